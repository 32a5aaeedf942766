package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// isSpace takes in the no-break spaces, and the invisible marks that editors and web pages leave.
func isSpace(r rune) bool {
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

// spelling makes words that look the same the same: accents are composed and primes plain. A string stays as written.
func spelling(written string) string {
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

// foreignCharacter says what r is, and what was probably meant.
func foreignCharacter(r rune) string {
	kind, hint := "character", ""
	switch r {
	case '“', '”', '„', '‟', '«', '»', '″':
		kind, hint = "typographic quote", `; write a plain "`
	case '′', '´', '‚':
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
	return fmt.Sprintf("the %s %q is not part of Alloy%s", kind, r, hint)
}
