package syntax

import (
	"unicode/utf8"

	"assay/lang/source"
)

// A Word is a name, keyword, number or symbol, for a dialect that shares Alloy's comments and characters.
type Word struct {
	Text string // empty at the end
	Span source.Span
}

// IsName reports whether w is spelt like a name, which a keyword is too.
func (w Word) IsName() bool {
	first, _ := utf8.DecodeRuneInString(w.Text)
	return startsName(first)
}

// FileWords splits a file, or the Alloy blocks of a Markdown file, into words that end with an empty one.
func FileWords(src *source.File) ([]Word, *source.Diagnostic) {
	words, failed := split(src, alloyText)
	return words, failed.Error
}

// EntryWords is like FileWords for shell input. The Entry has the error, if any.
func EntryWords(src *source.File) ([]Word, Entry) {
	return split(src, func(src *source.File) string { return src.Text })
}

func split(src *source.File, text func(*source.File) string) ([]Word, Entry) {
	p := &parser{file: &File{Source: src}}
	if failed := p.attempt(func() { p.words = scan(src, text(src), Alloy6) }); failed != nil {
		return nil, Entry{Error: failed.diagnostic, Unfinished: failed.unfinished}
	}
	words := make([]Word, len(p.words))
	for i, w := range p.words {
		words[i] = Word{p.textOf(w), p.spanOf(w)}
	}
	return words, Entry{}
}

// FirstWords gives up to n words from the start of a file, without reading the rest.
func FirstWords(src *source.File, n int) (words []string) {
	new(parser).attempt(func() {
		s := scanner{file: src, text: alloyText(src)}
		for s.skipSpace(); s.at < len(s.text) && len(words) < n; s.skipSpace() {
			start := s.at
			s.next()
			words = append(words, s.text[start:s.at])
		}
	})
	return words
}
