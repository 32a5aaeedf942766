package syntax

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"assay/lang/source"
)

// A word is a token at a range of bytes. It is small, because a large file has millions.
type word struct {
	token      Token
	start, end int32
}

// A scanner splits text into words. The text has the offsets of file.Text, but Markdown's prose is blanked.
type scanner struct {
	file    *source.File
	text    string
	version Version
	at      int
}

// scan splits text, which has the offsets of file.Text, into words that end with EOF.
func scan(stop Stop, file *source.File, text string, version Version) []word {
	s := scanner{file: file, text: text, version: version}
	words := make([]word, 0, len(text)/3+1)
	var end int32
	for s.hasWord() {
		stop.Poll()
		start := int32(s.at)
		token := s.next()
		end = int32(s.at)
		words = AppendWord(words, word{token, start, end})
	}
	words = append(words, word{EOF, end, end})
	if version == Alloy3 {
		respellMultiplicities(words, text)
	}
	return words
}

// lenientWords yields the words of any text. What cannot be scanned, such as the /* of a comment that is
// never closed, is a word whose token is EOF.
func lenientWords(text string) iter.Seq[word] {
	return func(yield func(word) bool) {
		s := scanner{file: &source.File{Text: text}, text: text}
		for {
			token := EOF
			start := -1
			problem, _ := Attempt(func() {
				if s.hasWord() {
					start = s.at
					token = s.next()
				}
			})
			switch {
			case problem == nil && start < 0:
				return
			case start < 0:
				start = s.at
				s.at += len("/*")
			case problem != nil:
				_, size := utf8.DecodeRuneInString(text[start:])
				s.at = max(s.at, start+size)
			}
			if !yield(word{token, int32(start), int32(s.at)}) {
				return
			}
		}
	}
}

func (s *scanner) fail(start, end int, message string) {
	panic(s.span(start, end).Error(source.Syntax, message))
}

func (s *scanner) span(start, end int) source.Span {
	return source.Span{File: s.file, Start: start, End: end}
}

// hasWord skips blanks and comments, and reports whether anything follows them.
func (s *scanner) hasWord() bool {
	s.skipSpace()
	return s.at < len(s.text)
}

func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		rest := s.text[s.at:]
		if c := rest[0]; c == ' ' || c == '\n' || c == '\t' {
			s.at++
			continue
		}
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case IsSpace(r):
			s.at += size
		case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			s.at += len(line)
		case strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				span := s.span(s.at, s.at+2)
				panic(Unfinished{span.Error(source.Syntax, "this comment is never closed with */")})
			}
			s.at += len(comment) + 4
		default:
			return
		}
	}
}

func (s *scanner) skipName() {
	for s.at < len(s.text) && isASCIILetter(s.text[s.at]) {
		s.at++
	}
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !ContinuesName(r) && !(isPrime(r) && s.version != Alloy6) {
			return
		}
		s.at += size
	}
}

// longestSymbol is the length in bytes of >>>, <=> and the typographic primes.
const longestSymbol = 3

// next takes one word.
func (s *scanner) next() Token {
	start := s.at
	r, size := utf8.DecodeRuneInString(s.text[start:])
	switch {
	case startsName(r):
		return s.name()
	case '0' <= r && r <= '9':
		s.skipName()
		if _, ok := parseNumber(s.text[start:s.at]); !ok {
			if strings.Trim(s.text[start:s.at], "0123456789_") == "" {
				s.fail(start, s.at, "this number is too large")
			}
			s.fail(start, s.at, "a name cannot start with a digit")
		}
		return Number
	case r == '"':
		s.stringLiteral()
		return StringLit
	}
	if strings.HasPrefix(s.text[start:], "==") {
		span := s.span(start, start+2)
		panic(span.Error(source.Syntax, "equality is written with a single =").WithFix(Replacement(span, "=")))
	}
	for length := min(longestSymbol, len(s.text)-start); length > 0; length-- {
		if token, ok := tokenOf(s.text[start : start+length]); ok {
			s.at += length
			return token
		}
	}
	span := s.span(start, start+size)
	problem := span.Error(source.Syntax, ForeignCharacter(r, "Alloy"))
	if plain := foreignKindOf(r).plain; plain != "" {
		problem = problem.WithFix(Replacement(span, plain))
	}
	panic(problem)
}

func (s *scanner) name() Token {
	start := s.at
	s.skipName()
	token, reserved := tokenOf(s.text[start:s.at])
	if !reserved || token >= After && s.version != Alloy6 {
		return Ident
	}
	if (token == Fun || token == Pred) && strings.HasPrefix(s.text[s.at:], "/") {
		keywordEnd := s.at
		s.at++
		s.skipName()
		if primitive, ok := tokenOf(s.text[start:s.at]); ok {
			return primitive
		}
		s.at = keywordEnd
	}
	return token
}

func (s *scanner) stringLiteral() {
	start := s.at
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		switch s.text[s.at] {
		case '"':
			s.at++
			if s.at == start+2 {
				s.fail(start, s.at, "a string cannot be empty; use none for no string")
			}
			return
		case '\\':
			if s.at+1 == len(s.text) || !strings.ContainsRune(`n\"`, rune(s.text[s.at+1])) {
				s.fail(s.at, s.at+1, `the only escapes in a string are \n, \\ and \"`)
			}
			s.at++
		}
	}
	s.fail(start, s.at, `this string has no closing " on its line`)
}

func parseNumber(text string) (int64, bool) {
	base := 10
	if digits, ok := strings.CutPrefix(text, "0x"); ok {
		text, base = digits, 16
	} else if digits, ok := strings.CutPrefix(text, "0b"); ok {
		text, base = digits, 2
	}
	n, err := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), base, 32)
	return n, err == nil
}
