package syntax

import (
	"strings"
	"unicode/utf8"

	"assay/lang/source"
)

// Highlights classes the words of text. It goes on after an error.
func Highlights(text string) (found []source.Highlight) {
	mark := func(class source.Class, start, end int) {
		found = append(found, source.Highlight{Class: class, Start: start, End: end})
	}
	gap := 0 // where the blanks and comments before the next word start
	for w := range lenientWords(text) {
		start, end := int(w.start), int(w.end)
		if strings.HasPrefix(text[start:], "/*") { // a comment that is still open
			break
		}
		if strings.TrimSpace(text[gap:start]) != "" {
			mark(source.Comment, gap, start)
		}
		gap = end
		first, _ := utf8.DecodeRuneInString(text[start:])
		switch {
		case w.token == Number || first == '"':
			mark(source.Literal, start, end)
		case w.token >= FunAdd && startsName(first):
			mark(source.Keyword, start, end)
		}
	}
	if strings.TrimSpace(text[gap:]) != "" {
		mark(source.Comment, gap, len(text))
	}
	return found
}
