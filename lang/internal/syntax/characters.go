package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// IsSpace reports whether r is blank. So are no-break spaces, and the invisible marks that editors and web pages leave.
func IsSpace(r rune) bool {
	switch r {
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060', '\x1a':
		return true
	}
	return unicode.IsSpace(r)
}

func isPrime(r rune) bool { return r == '\'' || r == '’' || r == '‘' }

func isASCIILetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return isASCIILetter(byte(r)) || r == '_' || r == '$'
	}
	return unicode.In(r, unicode.Letter, unicode.Sc, unicode.Nl, unicode.Pc)
}

// ContinuesName reports whether r can follow the first character of a name in Alloy 6.
func ContinuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || r == '"' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Spelling normalises a word, so that words that look alike are equal: accents are composed, and primes made plain.
// A string stays as written.
func Spelling(written string) string {
	if strings.HasPrefix(written, `"`) || isASCII(written) {
		return written
	}
	return strings.Map(func(r rune) rune {
		if isPrime(r) {
			return '\''
		}
		return r
	}, norm.NFC.String(written))
}

// A foreignKind is a group of characters that the languages have no use for.
type foreignKind struct {
	characters string
	name       string
	hint       string
	plain      string // what to write in its place, if that is known
}

var foreignKinds = []foreignKind{
	{"“”„‟«»″", "typographic quote", `; write a plain "`, `"`},
	{"‘’′´‚", "typographic quote", "; write a plain '", "'"},
	{"–—―", "typographic dash", "; write a plain -, or -- to start a comment", "-"},
	{"−‐‑‒", "typographic dash", "; write a plain -", "-"},
	{"\u00ad", "invisible soft hyphen", "; delete it", ""},
	{"…", "typographic ellipsis", "; a range is written ..", ".."},
	{"→", "character", "; write ->", "->"},
	{"%", "character", "; for a remainder, write rem[a, b]", ""},
	{`\`, "character", "; set difference is written -", "-"},
	{"`", "character", "; to read fenced blocks, give the file a name that ends in .md", ""},
}

func foreignKindOf(r rune) foreignKind {
	for _, kind := range foreignKinds {
		if strings.ContainsRune(kind.characters, r) {
			return kind
		}
	}
	return foreignKind{name: "character"}
}

// ForeignCharacter is the message about a character that is not part of a language, with what was probably meant.
func ForeignCharacter(r rune, language string) string {
	kind := foreignKindOf(r)
	return fmt.Sprintf("the %s %q is not part of %s%s", kind.name, r, language, kind.hint)
}
