// Package outline finds the paragraphs and comments of a file from its words alone.
//
// It needs no grammar, because in each dialect a paragraph starts at one of a few keywords. So it works the same for
// all of them, and on text that does not parse, which is what an editor has most of the time.
package outline

import (
	"slices"
	"sort"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// The keywords that start a paragraph, in each dialect.
var (
	Alloy     = []string{"module", "open", "sig", "enum", "fact", "pred", "fun", "let", "assert", "run", "check"}
	Forge     = []string{"open", "option", "sig", "pred", "fun", "inst", "run", "check", "assert", "example", "test"}
	Alloy2001 = []string{"model", "domain", "state", "inv", "def", "cond", "op", "assert", "run", "check"}
)

// An Outline is a file as words and paragraphs.
type Outline struct {
	Words      []syntax.Word
	Paragraphs []Paragraph

	src  *source.File
	text string // of the file, less any prose of Markdown
}

// A Paragraph is a run of words up to the next paragraph.
type Paragraph struct {
	Words   []syntax.Word
	Keyword int // its index in Words, after any qualifiers or label; -1 for the words before the first paragraph

	enclosing int // the brackets that earlier paragraphs leave open, as `model M {` does
}

// Of outlines src, in a dialect whose paragraphs start with keywords.
func Of(stop syntax.Stop, src *source.File, keywords []string) *Outline {
	o := &Outline{src: src}
	o.Words, o.text = syntax.LenientWords(stop, src)
	start := 0
	keyword := -1
	depth := 0 // of the brackets since start
	for i, w := range o.Words {
		depth += bracketChange(w)
		isLocalLet := w.Text == "let" && (depth > 0 || i > 0 && !o.endsParagraph(i-1))
		if !slices.Contains(keywords, w.Text) || isLocalLet {
			continue
		}
		next := max(o.firstQualifier(i), start+keyword+1)
		if next > start {
			o.addParagraph(o.Words[start:next], keyword)
		}
		start = next
		keyword = i - next
		depth = 0
	}
	if start < len(o.Words) {
		o.addParagraph(o.Words[start:], keyword)
	}
	return o
}

func (o *Outline) addParagraph(words []syntax.Word, keyword int) {
	p := Paragraph{Words: words, Keyword: keyword}
	if len(o.Paragraphs) > 0 {
		last := o.Paragraphs[len(o.Paragraphs)-1]
		p.enclosing = max(last.enclosing+Depth(last.Words), 0)
	}
	o.Paragraphs = append(o.Paragraphs, p)
}

// endsParagraph reports whether word i can be the last of a paragraph, as an operator cannot.
func (o *Outline) endsParagraph(i int) bool {
	w := o.Words[i]
	return bracketChange(w) < 0 || w.IsName() || w.IsNumber()
}

// firstQualifier is the index of the first word of the paragraph whose keyword is word i.
func (o *Outline) firstQualifier(i int) int {
	qualifiers := []string{"private"}
	if o.Words[i].Text == "sig" {
		qualifiers = []string{"private", "abstract", "var", "one", "lone", "some"}
	}
	if i >= 2 && o.Words[i-1].Text == ":" && o.Words[i-2].IsName() && o.StartsLine(o.Words[i-2]) {
		return i - 2 // a label
	}
	for i > 0 && slices.Contains(qualifiers, o.Words[i-1].Text) {
		i--
	}
	return i
}

func bracketChange(w syntax.Word) int {
	switch w.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// StartsLine reports whether only blanks come before w on its line.
func (o *Outline) StartsLine(w syntax.Word) bool {
	before := strings.TrimRight(o.text[:w.Span.Start], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// Text is what span covers, with any prose of Markdown blanked.
func (o *Outline) Text(span source.Span) string { return o.text[span.Start:span.End] }

// IsCode reports whether the line of offset is of the language, and not prose in Markdown.
func (o *Outline) IsCode(offset int) bool {
	start := strings.LastIndexByte(o.src.Text[:offset], '\n') + 1
	return offset <= len(o.text) && o.text[start:offset] == o.src.Text[start:offset]
}

// HasOpenComment reports whether a comment is never closed, so that the words after its start are none.
func (o *Outline) HasOpenComment() bool {
	return slices.ContainsFunc(o.Words, func(w syntax.Word) bool { return w.Text == "/*" })
}

// OneLine gives the words of span, with one blank wherever there is space or a comment between them.
func (o *Outline) OneLine(span source.Span) string {
	var line strings.Builder
	for i := o.WordAt(span.Start); i < o.WordAt(span.End); i++ {
		if line.Len() > 0 && o.gapBefore(i) != "" {
			line.WriteByte(' ')
		}
		line.WriteString(o.Text(o.Words[i].Span))
	}
	return line.String()
}

// Line covers the words that are on the line of the word at offset.
func (o *Outline) Line(offset int) source.Span {
	start, end := o.lineAround(o.Words, o.WordAt(offset))
	return o.Words[start].Span.To(o.Words[end-1].Span)
}

// WordAt is the index of the first word that ends after offset, or else the number of words.
func (o *Outline) WordAt(offset int) int {
	return sort.Search(len(o.Words), func(i int) bool { return o.Words[i].Span.End > offset })
}

// ParagraphAt is the index of the last paragraph that starts at or before offset, or -1.
func (o *Outline) ParagraphAt(offset int) int {
	return sort.Search(len(o.Paragraphs), func(i int) bool { return o.Paragraphs[i].Words[0].Span.Start > offset }) - 1
}

// Kind is the keyword of p, or empty.
func (p Paragraph) Kind() string {
	if p.Keyword < 0 {
		return ""
	}
	return p.Words[p.Keyword].Text
}

// Span covers p, less any closing brackets of something that encloses it.
func (p Paragraph) Span() source.Span {
	words := p.own()
	return words[0].Span.To(words[len(words)-1].Span)
}

// own gives the words that Span covers.
func (p Paragraph) own() []syntax.Word {
	words := p.Words
	for range min(-Depth(words), p.enclosing) {
		if len(words) > 1 && words[len(words)-1].Text == "}" {
			words = words[:len(words)-1]
		}
	}
	return words
}

// Header covers p up to its first brace outside other brackets.
func (p Paragraph) Header() source.Span {
	header := p.Words[0].Span
	depth := 0
	for _, w := range p.own() {
		if w.Text == "{" && depth == 0 {
			break
		}
		depth += bracketChange(w)
		header = header.To(w.Span)
	}
	return header
}

// Depth is the number of brackets that words open and do not close.
func Depth(words []syntax.Word) (depth int) {
	for _, w := range words {
		depth += bracketChange(w)
	}
	return depth
}

// Comment gives the comment on a declaration, without its marks: the one directly above it, or else the one
// at the end of its line, if the declaration ends on the line on which it starts.
func (o *Outline) Comment(declaration source.Span) string {
	if above := o.commentAbove(o.WordAt(declaration.Start)); above != "" {
		return above
	}
	if strings.Contains(o.Text(declaration), "\n") {
		return ""
	}
	after := o.WordAt(declaration.End)
	if after < len(o.Words) && o.Words[after].Text == "," {
		after++
	}
	restOfLine, _, _ := strings.Cut(o.gapBefore(after), "\n")
	return withoutMarks(restOfLine)
}

// gapBefore gives the blanks and comments before word i, or at the end of the text.
func (o *Outline) gapBefore(i int) string {
	start, end := 0, len(o.text)
	if i > 0 {
		start = o.Words[i-1].Span.End
	}
	if i < len(o.Words) {
		end = o.Words[i].Span.Start
	}
	return o.text[start:end]
}

// commentAbove gives the comments that end on the line before word i, back to a blank line.
func (o *Outline) commentAbove(i int) string {
	var comments []string
	gap := o.gapBefore(i)
	isOwnLine := i == 0
	for gap != "" {
		rest := strings.TrimLeftFunc(gap, syntax.IsSpace)
		lineEnds := strings.Count(gap[:len(gap)-len(rest)], "\n")
		isOwnLine = isOwnLine || lineEnds > 0
		if lineEnds > 1 {
			comments = nil
		}
		length := commentLength(rest)
		if isOwnLine && length > 0 {
			comments = append(comments, withoutMarks(rest[:length]))
		}
		gap = rest[length:]
	}
	return strings.TrimSpace(strings.Join(comments, "\n"))
}

// commentLength is the length of the comment that text starts with.
func commentLength(text string) int {
	if inner, isBlock := strings.CutPrefix(text, "/*"); isBlock {
		_, after, _ := strings.Cut(inner, "*/")
		return len(text) - len(after)
	}
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// withoutMarks is the text of one comment. A line of only dashes or stars becomes empty.
func withoutMarks(comment string) string {
	comment = strings.TrimSpace(comment)
	inner, isBlock := strings.CutPrefix(comment, "/*")
	if !isBlock {
		return strings.TrimSpace(strings.TrimLeft(comment, "-/"))
	}
	var lines []string
	for line := range strings.Lines(strings.TrimSuffix(inner, "*/")) {
		lines = append(lines, strings.TrimSpace(strings.Trim(strings.TrimSpace(line), "*")))
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
