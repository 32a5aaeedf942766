package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"assay/repl/internal/enumerate"
)

// limited applies the time limit.
func (s *Session) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.config.Timeout > 0 {
		return context.WithTimeout(ctx, s.config.Timeout)
	}
	return context.WithCancel(ctx)
}

// patience is how long work is given to notice that its context has ended.
const patience = 25 * time.Millisecond

// promptly runs work on a goroutine, and returns soon after ctx ends even if work does not. Work looks at its
// context often, but a read from a pipe, or the move of a table of gigabytes, is one step. A panic becomes an error.
func promptly[T any](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var value T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if r := recover(); r != nil {
				err = bug(r)
			}
		}()
		value, err = work()
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(patience):
			return none, abandoned{ctx.Err(), done}
		}
	}
	return value, err
}

// promptlyUnlessQuick spares a goroutine, which costs more than a small expression does. It first
// tries work under a context that has ended, where it gets only as far as its first look at that.
func promptlyUnlessQuick[T any](ctx context.Context, work func(context.Context) (T, error)) (T, error) {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	if value, err := work(ended); !errors.Is(err, context.Canceled) {
		return value, err
	}
	return promptly(ctx, func() (T, error) { return work(ctx) })
}

// abandoned is the error of work that is still running.
type abandoned struct {
	error
	done <-chan struct{}
}

func (a abandoned) Unwrap() error { return a.error }

func bug(cause any) error { return enumerate.Bug{Cause: fmt.Sprint(cause)} }

// settle waits for an abandoned search, which shares the instances seen, and reports whether it has ended.
func (s *Session) settle(ctx context.Context) bool {
	if s.straggler != nil {
		select {
		case <-s.straggler:
			s.straggler = nil
		case <-ctx.Done():
			s.fail(ctx.Err())
		}
	}
	return s.straggler == nil
}

// lastWords is how many bytes may follow an interruption: enough to tell of it, and too few to go on with a long listing.
const lastWords = 4 << 10

// A valve ends the work that writes results, soon after an interruption.
type valve struct {
	io.Writer
	ctx  context.Context
	late int
}

// cutOff is the panic of a valve.
type cutOff struct{}

func (v *valve) Write(p []byte) (int, error) {
	if v.ctx.Err() != nil {
		if v.late > lastWords {
			panic(cutOff{})
		}
		v.late += len(p) // a write is never cut, since it may be a line of JSON
	}
	return v.Writer.Write(p)
}
