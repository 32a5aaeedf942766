package alloyxml

// XML cannot hold most control characters, even as character references, and a string in a model
// can. Each is written as escapeMark and four hexadecimal digits, so that strings stay distinct
// and any XML parser reads the file.

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"
)

// escapeMark is a noncharacter: XML allows it, and Unicode keeps it out of texts.
const escapeMark = '\ufdd0'

func needsEscape(r rune) bool {
	switch r {
	case '\t', '\n', '\r':
		return false
	case escapeMark, '\ufffe', '\uffff':
		return true
	}
	return r < ' '
}

func escape(text string) string {
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if needsEscape(r) {
			fmt.Fprintf(&escaped, "%c%04x", escapeMark, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func unescape(text string) string {
	if !strings.ContainsRune(text, escapeMark) {
		return text
	}
	return regexp.MustCompile(string(escapeMark)+"[0-9a-f]{4}").ReplaceAllStringFunc(text, func(escaped string) string {
		return string(rune(parseHex(strings.TrimPrefix(escaped, string(escapeMark)))))
	})
}

// parseHex takes four hexadecimal digits.
func parseHex(digits string) uint16 {
	n, _ := strconv.ParseUint(digits, 16, 16)
	return uint16(n)
}

// escapeSource also turns the control characters that separate words into blanks, so that the text still parses.
func escapeSource(text string) string {
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	stringOrSeparator := regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|[\f\v\x1a]`)
	return escape(stringOrSeparator.ReplaceAllStringFunc(text, func(match string) string {
		if isString(match) {
			return match
		}
		return " "
	}))
}

// repairReferences makes well-formed XML of the Analyzer's, which has a character reference
// for each UTF-16 unit outside printable ASCII, even a control character or half of a pair.
func repairReferences(document string) string {
	const start, length = "&#x", len("&#x0000;")
	if !strings.Contains(document, start) {
		return document
	}
	return regexp.MustCompile(`(?:&#x[0-9a-f]{4};)+`).ReplaceAllStringFunc(document, func(references string) string {
		var units []uint16
		for ; references != ""; references = references[length:] {
			units = append(units, parseHex(references[len(start):length-1]))
		}
		var repaired strings.Builder
		xml.EscapeText(&repaired, []byte(escape(string(utf16.Decode(units))))) // a Builder cannot fail
		return repaired.String()
	})
}

func isString(name string) bool { return len(name) >= 2 && name[0] == '"' }

// labelOfAtom and nameOfAtom convert between the two spellings of a string atom:
// its name keeps the backslashes of the literal, and its label in the XML does not.
func labelOfAtom(name string) string {
	return escape(replaceInString(name, `\\`, `\`, `\"`, `"`, `\n`, "\n"))
}

func nameOfAtom(label string) string {
	return replaceInString(unescape(label), `\`, `\\`, `"`, `\"`, "\n", `\n`)
}

// replaceInString replaces between the quotes of a string, and leaves any other name as it is.
func replaceInString(name string, oldAndNew ...string) string {
	if !isString(name) {
		return name
	}
	return `"` + strings.NewReplacer(oldAndNew...).Replace(name[1:len(name)-1]) + `"`
}

// composeAccents spells the names in s as a model does. The Analyzer keeps them as they were typed.
func (s xmlState) composeAccents() {
	compose := func(atoms []xmlAtom) {
		for i, atom := range atoms {
			if !isString(atom.Label) {
				atoms[i].Label = norm.NFC.String(atom.Label)
			}
		}
	}
	for i, sig := range s.Sigs {
		s.Sigs[i].Label = norm.NFC.String(sig.Label)
		compose(sig.Atoms)
	}
	for _, relations := range [][]xmlRelation{s.Fields, s.Skolems} {
		for i, relation := range relations {
			relations[i].Label = norm.NFC.String(relation.Label)
			for _, tuple := range relation.Tuples {
				compose(tuple.Atoms)
			}
		}
	}
}
