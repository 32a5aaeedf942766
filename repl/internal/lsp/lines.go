package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
)

// A lineTable converts between positions and byte offsets in a text whose lines end in LF, CRLF or CR.
type lineTable struct {
	text   string
	starts []int
	// indent is 1 if the editor has a byte-order mark before the text, and counts it as a character.
	indent int
}

func newLineTable(text string) *lineTable {
	t := &lineTable{text: text, starts: []int{0}}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n") {
			t.starts = append(t.starts, i+1)
		}
	}
	return t
}

// offset takes a position beyond its line for the end of the line, and one beyond the text for the end of that.
func (t *lineTable) offset(p position) int {
	switch {
	case p.Line < 0:
		return 0
	case p.Line >= len(t.starts):
		return len(t.text)
	case p.Line == 0:
		p.Character -= t.indent
	}
	start := t.starts[p.Line]
	units := 0
	for i, r := range t.text[start:] {
		units += utf16.RuneLen(r)
		if units > p.Character || r == '\n' || r == '\r' {
			return start + i
		}
	}
	return len(t.text)
}

func (t *lineTable) position(offset int) position {
	offset = min(offset, len(t.text))
	line := sort.SearchInts(t.starts, offset+1) - 1
	p := position{Line: line, Character: utf16Length(t.text[t.starts[line]:offset])}
	if line == 0 {
		p.Character += t.indent
	}
	return p
}

func utf16Length(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}
