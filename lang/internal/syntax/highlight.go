package syntax

import (
	"strings"
	"unicode/utf8"

	"assay/lang/source"
)

// Highlights classes the words of text. It goes on after an error.
func Highlights(text string) (found []source.Highlight) {
	s := scanner{file: &source.File{Text: text}, text: text}
	scans := func(step func()) bool {
		problem, _ := Attempt(step)
		return problem == nil
	}
	mark := func(class source.Class, start int) {
		found = append(found, source.Highlight{Class: class, Start: start, End: s.at})
	}
	for s.at < len(text) {
		start := s.at
		if !scans(s.skipSpace) { // a comment that is still open
			s.at = len(text)
		}
		if strings.TrimSpace(text[start:s.at]) != "" {
			mark(source.Comment, start)
		}
		start = s.at
		if start == len(text) {
			break
		}
		token := EOF
		if !scans(func() { token = s.next() }) {
			_, size := utf8.DecodeRuneInString(text[start:])
			s.at = max(s.at, start+size)
		}
		first, _ := utf8.DecodeRuneInString(text[start:])
		switch {
		case token == Number || first == '"':
			mark(source.Literal, start)
		case token >= FunAdd && startsName(first):
			mark(source.Keyword, start)
		}
	}
	return found
}
