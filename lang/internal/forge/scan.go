package forge

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

type wordKind uint8

const (
	endWord  wordKind = iota
	nameWord          // an atom's name starts with its backquote
	numberWord
	stringWord
	fixedWord // a keyword or symbol
)

type word struct {
	kind       wordKind
	text       string // of a fixedWord, its usual spelling
	span       source.Span
	startsLine bool
}

// symbols lists each one before its own prefixes, so that the longest matches first.
var symbols = strings.Fields("<=> => =< <= >= -> <: :> ++ && || ( ) [ ] { } , : | . # ~ ^ * ' + - & = < > ! /")

// synonyms maps the other spellings of an operator to the one that the parser looks for.
var synonyms = map[string]string{"<=>": "iff", "=>": "implies", "=<": "<=", "&&": "and", "||": "or", "!": "not"}

var keywords = strings.Fields(`abstract all always and as assert but check disj else eventually exactly example expect
	extends fact for fun func historically iff implies in inst is let lone next_state ni no not once one open option
	or pfunc pred prev_state releases run set sig since some test triggered until var xor`)

// Keywords lists the words that cannot be names.
func Keywords() []string { return keywords }

var languages = []string{"forge", "forge/froglet", "forge/bsl", "forge/temporal", "froglet"}

const languageMark = "#lang"

// HasHeader reports whether text opens with a #lang line.
func HasHeader(text string) bool {
	return strings.HasPrefix(strings.TrimLeftFunc(text, syntax.IsSpace), languageMark+" ")
}

func (p *parser) scan() {
	text := p.src.Text
	startsLine := true
	for at := 0; at < len(text); {
		p.stop.Poll()
		rest := text[at:]
		size := p.skipped(at)
		if size > 0 {
			startsLine = startsLine || strings.Contains(rest[:size], "\n")
			at += size
			continue
		}
		kind, size := p.wordAt(at)
		w := word{kind, syntax.Spelling(rest[:size]), p.span(at, size), startsLine}
		if usual, ok := synonyms[w.text]; ok {
			w.text = usual
		}
		p.words = syntax.AppendWord(p.words, w)
		at += size
		startsLine = false
	}
	p.words = append(p.words, word{span: p.span(len(strings.TrimRightFunc(text, syntax.IsSpace)), 0)})
}

func (p *parser) span(at, size int) source.Span {
	return source.Span{File: p.src, Start: at, End: at + size}
}

// skipped is the length of the blank, comment or #lang line at a place.
func (p *parser) skipped(at int) int {
	rest := p.src.Text[at:]
	starts := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(rest, mark) })
	}
	switch {
	case starts("<$>", "--$", "//$", "/*$"):
		p.refuse(p.span(at, 3), "embedded Racket code")
	case starts("--", "//"):
		return prefixLength(rest, func(r rune) bool { return r != '\n' })
	case starts(languageMark + " "):
		line, _, _ := strings.Cut(rest, "\n")
		name := strings.TrimLeft(line[len(languageMark):], " \t")
		name = name[:prefixLength(name, func(r rune) bool { return r == '/' || isNamePart(r) })]
		if !slices.Contains(languages, strings.TrimSuffix(name, "//")) {
			p.refuse(p.span(at, len(line)), "`#lang "+name+"`, which is Racket code")
		}
		return len(line)
	case starts("/*"):
		length := strings.Index(rest[2:], "*/")
		if length < 0 {
			p.failUnfinished(p.span(at, 2), "this comment is never closed")
		}
		return length + len("/**/")
	}
	return prefixLength(rest, syntax.IsSpace)
}

func (p *parser) wordAt(at int) (wordKind, int) {
	rest := p.src.Text[at:]
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case isDigit(first):
		return numberWord, prefixLength(rest, isDigit)
	case first == '"':
		length := strings.IndexByte(rest[1:], '"')
		if length < 0 {
			p.fail(p.span(at, 1), "this string is never closed")
		}
		return stringWord, length + len(`""`)
	case first == '$': // a witness, which may be named after an atom
		return nameWord, prefixLength(rest, func(r rune) bool { return r == '`' || isNamePart(r) })
	case first == '`' || first == '@' || isNamePart(first):
		size += prefixLength(rest[size:], func(r rune) bool { return r == '"' || isNamePart(r) })
		if slices.Contains(keywords, rest[:size]) {
			return fixedWord, size
		}
		return nameWord, size
	}
	i := slices.IndexFunc(symbols, func(symbol string) bool { return strings.HasPrefix(rest, symbol) })
	if i < 0 && first >= utf8.RuneSelf {
		p.fail(p.span(at, size), syntax.ForeignCharacter(first, "Forge"))
	} else if i < 0 {
		p.fail(p.span(at, size), "Forge has no use for this character")
	}
	return fixedWord, len(symbols[i])
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNamePart(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isAtom(name string) bool { return strings.HasPrefix(name, "`") }

func prefixLength(text string, holds func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, holds))
}
