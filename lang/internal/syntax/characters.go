package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// IsSpace takes in the no-break spaces, and the invisible marks that editors and web pages leave.
func IsSpace(r rune) bool {
	switch r {
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060', '\x1a':
		return true
	}
	return unicode.IsSpace(r)
}

func isPrime(r rune) bool { return r == '\'' || r == '’' || r == '‘' }

func startsName(r rune) bool {
	return unicode.IsLetter(r) || r == '_' || r == '$' || r >= utf8.RuneSelf && unicode.In(r, unicode.Sc, unicode.Nl, unicode.Pc)
}

// Spelling makes words that look the same the same: accents are composed and primes plain. A string stays as written.
func Spelling(written string) string {
	if strings.HasPrefix(written, `"`) || !strings.ContainsFunc(written, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return written
	}
	return strings.Map(func(r rune) rune {
		if isPrime(r) {
			return '\''
		}
		return r
	}, norm.NFC.String(written))
}

// ForeignCharacter says what r is, which a language has no use for, and what was probably meant.
func ForeignCharacter(r rune, language string) string {
	kind, hint := "character", ""
	switch r {
	case '“', '”', '„', '‟', '«', '»', '″':
		kind, hint = "typographic quote", `; write a plain "`
	case '‘', '’', '′', '´', '‚':
		kind, hint = "typographic quote", "; write a plain '"
	case '–', '—', '―':
		kind, hint = "typographic dash", "; write a plain -, or -- to start a comment"
	case '−', '‐', '‑', '‒':
		kind, hint = "typographic dash", "; write a plain -"
	case '\u00ad':
		kind, hint = "invisible soft hyphen", "; delete it"
	case '…':
		kind, hint = "typographic ellipsis", "; a range is written .."
	case '→':
		hint = "; write ->"
	case '%':
		hint = "; for a remainder, write rem[a, b]"
	case '\\':
		hint = "; set difference is written -"
	case '`':
		hint = "; to read fenced blocks, give the file a name that ends in .md"
	}
	return fmt.Sprintf("the %s %q is not part of %s%s", kind, r, language, hint)
}
