package lang

import (
	"io"
	"iter"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// ReadFile reads a text file in any encoding that editors save, with any line ends.
func ReadFile(path string) (*source.File, error) { return text.ReadFile(path) }

// ReadLines is like ReadFile for a stream. It yields each line as soon as it ends, and nothing after an error.
func ReadLines(input io.Reader) iter.Seq2[string, error] { return text.Lines(input) }

// Suggestion is the end of a message about an unknown name: the candidates that it could be a slip for, if any.
func Suggestion(name string, candidates []string) string { return syntax.Suggestion(name, candidates) }

// Highlights finds the parts of a line that are worth a colour, in order. It may be unfinished or wrong.
func Highlights(line string) []source.Highlight { return syntax.Highlights(line) }
