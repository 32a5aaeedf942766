package source

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Words splits text at white space, except within a string literal.
func Words(text string) []string {
	if !strings.Contains(text, `"`) {
		return strings.Fields(text)
	}
	var words []string
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		if text == "" {
			return words
		}
		end := wordLength(text)
		words = append(words, text[:end])
		text = text[end:]
	}
}

func wordLength(text string) int {
	inName := false // where a quote is a character of the name, as in x"
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case unicode.IsSpace(r):
			return i
		case r == '"' && !inName:
			size = max(literalLength(text[i:]), 1)
		case r != '"':
			inName = unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
		}
		i += size
	}
	return len(text)
}

// literalLength is 0 if the string that text starts with does not end on its line.
func literalLength(text string) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return 0
}
