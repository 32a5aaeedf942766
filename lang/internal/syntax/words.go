package syntax

import (
	"runtime"
	"slices"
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

// IsNumber reports whether w starts with a digit.
func (w Word) IsNumber() bool { return w.Text != "" && '0' <= w.Text[0] && w.Text[0] <= '9' }

// FileWords splits a file, or the Alloy blocks of a Markdown file, into words that end with an empty one.
// It must run within an Attempt.
func FileWords(stop Stop, src *source.File) []Word { return split(stop, src, alloyText(src)) }

// EntryWords is like FileWords for shell input.
func EntryWords(stop Stop, src *source.File) []Word { return split(stop, src, src.Text) }

func split(stop Stop, src *source.File, text string) []Word {
	scanned := scan(stop, src, text, Alloy6)
	words := make([]Word, len(scanned))
	for i, w := range scanned {
		stop.Poll()
		words[i] = Word{Spelling(src.Text[w.start:w.end]), source.Span{File: src, Start: int(w.start), End: int(w.end)}}
	}
	return words
}

// LenientWords is like FileWords, but never fails, and has no empty word at the end.
// It also gives the text that it split, in which the prose of a Markdown file is blanked.
func LenientWords(stop Stop, src *source.File) (words []Word, text string) {
	Attempt(func() { text = alloyText(src) })
	text = text[:min(len(text), len(src.Text))]
	for w := range lenientWords(text) {
		stop.Poll()
		span := source.Span{File: src, Start: int(w.start), End: int(w.end)}
		words = AppendWord(words, Word{Spelling(text[w.start:w.end]), span})
	}
	return words, text
}

// FirstWords gives up to n words from the start of a file, without reading the rest.
func FirstWords(src *source.File, n int) (words []string) {
	Attempt(func() {
		s := scanner{file: src, text: alloyText(src)}
		for len(words) < n && s.hasWord() {
			start := s.at
			s.next()
			words = append(words, s.text[start:s.at])
		}
	})
	return words
}

// PlaceOfOpens is where an `open` can be added to a file that parses: before the first word after its header.
func PlaceOfOpens(src *source.File) (place source.Span) {
	Attempt(func() {
		p := &parser{file: &File{Source: src}, words: scan(nil, src, alloyText(src), Alloy4)}
		if p.is(Module) {
			p.header()
		}
		place = p.here()
	})
	return place
}

// AppendWord is append, but yields while it moves millions of words: one long copy would hold up Ctrl-C.
func AppendWord[W any](words []W, w W) []W {
	const piece = 1 << 14
	if len(words) == cap(words) && len(words) > piece {
		larger := make([]W, 0, 2*len(words))
		for part := range slices.Chunk(words, piece) {
			larger = append(larger, part...)
			runtime.Gosched()
		}
		words = larger
	}
	return append(words, w)
}
