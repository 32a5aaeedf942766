package repl

import (
	"context"
	"io"

	"assay/lang"
)

// linesAhead keeps the reader and the handler from waiting for each other at every line.
const linesAhead = 256

// eachLine reads on a goroutine of its own, so that an interruption ends a wait for input.
func eachLine(ctx context.Context, input io.Reader, handle func(line string) (more bool)) error {
	lines, done := make(chan string, linesAhead), make(chan struct{})
	defer close(done)
	var failure error
	go func() {
		defer close(lines)
		for line, err := range lang.ReadLines(input) {
			if failure = err; err != nil {
				return
			}
			select {
			case lines <- line:
			case <-done:
				return
			}
		}
	}()
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case line, more := <-lines:
			if !more {
				return failure
			} else if !handle(line) {
				return nil
			}
		}
	}
	return ctx.Err()
}
