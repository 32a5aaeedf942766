// Package source holds the text of models, places in that text, and the
// diagnostics that point at those places.
package source

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A File is a model file or one entry typed at the shell. Its Text is UTF-8
// with "\n" line ends.
type File struct {
	Name    string
	Text    string
	Library bool // one of the embedded util/ modules
}

// A Span is a range of bytes in a File. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// To extends s to cover other, if both are in the same file.
func (s Span) To(other Span) Span {
	if s.File == nil {
		return other
	}
	if s.File != other.File {
		return s
	}
	return Span{s.File, min(s.Start, other.Start), max(s.End, other.End)}
}

// Contains reports whether other lies within s.
func (s Span) Contains(other Span) bool {
	return s.File == other.File && s.Start <= other.Start && other.End <= s.End
}

// Text is the source that s covers, with each run of white space outside strings made one blank.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return strings.Join(Words(s.File.Text[s.Start:s.End]), " ")
}

// Position is where s starts, counting lines and characters from 1. It is 0, 0 for nowhere.
func (s Span) Position() (line, column int) {
	if s.File == nil {
		return 0, 0
	}
	before := s.File.Text[:s.Start]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}

// String gives the place as file:line:column.
func (s Span) String() string {
	if s.File == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, line, column)
}
