package repl

import (
	"context"
	"io"

	"assay/lang"
)

// eachLine reads on a goroutine of its own, so that an interruption ends a wait for input. It reads no line ahead.
func eachLine(ctx context.Context, input io.Reader, handle func(line string) (more bool)) error {
	lines, wanted := make(chan string, 1), make(chan struct{})
	defer close(wanted)
	var failure error
	go func() {
		defer close(lines)
		for line, err := range lang.ReadLines(input) {
			if failure = err; err != nil {
				return
			}
			lines <- line
			if _, more := <-wanted; !more {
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
			wanted <- struct{}{}
		}
	}
	return ctx.Err()
}
