package outline

import (
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Repairs lists texts in which the paragraph with an error at offset has lost more and more of its words: the line of
// the error, the line before it, the body, and at last all. Words are blanked, so every other one keeps its offset.
// The span has the offsets at which a further error is still the fault of that paragraph.
func (o *Outline) Repairs(offset int) (texts []string, blamed source.Span) {
	index := o.paragraphToBlame(offset)
	if index < 0 {
		return nil, source.Span{}
	}
	p := o.Paragraphs[index]
	words := p.own()
	blamed = p.Span()
	blamed.End = len(blamed.File.Text)
	if index+1 < len(o.Paragraphs) {
		next := o.Paragraphs[index+1]
		blamed.End = next.Words[next.Keyword].Span.End
	}
	last := len(words) - 1
	for last > 0 && words[last].Span.Start > offset {
		last--
	}
	lineStart, lineEnd := o.lineAround(words, last)
	if lineStart > p.Keyword {
		texts = append(texts, blankKeepingBraces(words, lineStart, lineEnd))
		if previousStart, _ := o.lineAround(words, lineStart-1); previousStart > p.Keyword {
			texts = append(texts, blankKeepingBraces(words, previousStart, lineStart))
		}
	}
	body := slices.IndexFunc(words, func(w syntax.Word) bool { return w.Text == "{" })
	if 0 <= body && body < len(words)-1 {
		texts = append(texts, blank(words[body+1:], "}"))
	}
	if index == len(o.Paragraphs)-1 && Depth(o.Words) > Depth(words) { // what encloses the paragraphs is not closed
		texts = append(texts, blank(words, "}"))
	}
	return append(texts, blank(words, "")), blamed
}

// paragraphToBlame is the paragraph at offset or, if the error is at its very start, an unfinished one before it.
func (o *Outline) paragraphToBlame(offset int) int {
	index := o.ParagraphAt(offset)
	if index <= 0 {
		return min(0, len(o.Paragraphs)-1)
	}
	p := o.Paragraphs[index]
	before := o.Paragraphs[index-1].Words
	isUnfinished := Depth(before) > 0 || before[len(before)-1].Text != "}"
	if isUnfinished && offset <= p.Words[p.Keyword].Span.Start {
		return index - 1
	}
	return index
}

// lineAround gives the range of the words that are on the line of word i.
func (o *Outline) lineAround(words []syntax.Word, i int) (start, end int) {
	start = i
	for start > 0 && !o.StartsLine(words[start]) {
		start--
	}
	end = i + 1
	for end < len(words) && !o.StartsLine(words[end]) {
		end++
	}
	return start, end
}

// blankKeepingBraces blanks a range of the words of a paragraph, less the braces that match one outside it.
// If the range is the paragraph's end, it closes the paragraph's open braces instead.
func blankKeepingBraces(words []syntax.Word, start, end int) string {
	if end == len(words) {
		return blank(words[start:], strings.Repeat("}", max(Depth(words[:start]), 0)))
	}
	var opened, closed int
	for _, w := range words[start:end] {
		switch {
		case w.Text == "{":
			opened++
		case w.Text == "}" && opened > 0:
			opened--
		case w.Text == "}":
			closed++
		}
	}
	return blank(words[start:end], strings.Repeat("}", closed)+strings.Repeat("{", opened))
}

// blank gives the text of the file with blanks for words, and replacement over the first of them, as far as it fits.
func blank(words []syntax.Word, replacement string) string {
	text := []byte(words[0].Span.File.Text)
	for _, w := range words {
		for i := w.Span.Start; i < w.Span.End; i++ {
			text[i] = ' '
			if replacement != "" {
				text[i] = replacement[0]
				replacement = replacement[1:]
			}
		}
	}
	return string(text)
}
