// Package input reads lines in a way that an interruption can end.
package input

import (
	"context"
	"io"

	"assay/lang"
	"assay/repl/internal/task"
)

// linesAhead keeps the reader and the handler from waiting for each other at every line.
const linesAhead = 256

// EachLine gives handle each line, until there are no more, it returns false or ctx ends.
func EachLine(ctx context.Context, input io.Reader, handle func(line string) (more bool)) error {
	lines := make(chan string, linesAhead)
	done := make(chan struct{})
	defer close(done)
	var failure error
	go func() {
		defer close(lines)
		failure = task.Protect(func() error { return sendLines(input, lines, done) })
	}()
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case line, more := <-lines:
			if !more {
				return failure
			}
			if !handle(line) {
				return nil
			}
		}
	}
	return ctx.Err()
}

func sendLines(input io.Reader, lines chan<- string, done <-chan struct{}) error {
	for line, err := range lang.ReadLines(input) {
		if err != nil {
			return err
		}
		select {
		case lines <- line:
		case <-done:
			return nil
		}
	}
	return nil
}
