package text

import (
	"errors"
	"fmt"
	"io"
	"iter"
)

// Lines yields each line of a stream as soon as it ends. Nothing follows an error.
func Lines(input io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		reader := asUTF8(input)
		var line []byte
		var previous byte
		for {
			b, err := reader.ReadByte()
			switch {
			case errors.Is(err, io.EOF):
				if len(line) > 0 {
					yield(validUTF8(line), nil)
				}
				return
			case len(line) > maxModelSize<<20:
				yield("", fmt.Errorf("a line of the input is longer than the limit of %d MB", maxModelSize))
				return
			case err != nil:
				yield("", err)
				return
			case b == '\n' && previous == '\r': // the line has been yielded
			case b == '\n' || b == '\r':
				if !yield(validUTF8(line), nil) {
					return
				}
				line = line[:0]
			default:
				line = append(line, b)
			}
			previous = b
		}
	}
}
