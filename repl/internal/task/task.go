// Package task runs work that may be cancelled, and is the one place where work is abandoned or a panic is caught.
//
// Long work looks at its context often, but some steps cannot be divided: a read from a pipe, or the move of a table
// of gigabytes. So work runs on a goroutine of its own, and the caller stops waiting soon after the context ends.
package task

import (
	"context"
	"errors"
	"fmt"
	"time"
)

const (
	// gracePeriod is how long work is given to notice that its context has ended.
	gracePeriod = 25 * time.Millisecond
	// tickInterval is how often a caller that waits can report progress.
	tickInterval = 200 * time.Millisecond
)

// Run gives the result of work, or an *Abandoned error if work goes on after ctx has ended.
// While it waits, it calls tick at intervals, unless that is nil.
func Run[T any](ctx context.Context, tick func(), work func() (T, error)) (T, error) {
	var value T
	running := &Abandoned{done: make(chan struct{})}
	go func() {
		growStack()
		defer close(running.done)
		running.result = Protect(func() (err error) {
			value, err = work()
			return err
		})
	}()
	if !Wait(ctx, running.done, tick) {
		select {
		case <-running.done:
		case <-time.After(gracePeriod):
			var zero T
			running.cause = Err(ctx)
			return zero, running
		}
	}
	if errors.Is(running.result, context.DeadlineExceeded) && ctx.Err() != nil {
		return value, Err(ctx)
	}
	return value, running.result
}

// Wait reports whether done was closed before ctx ended. Meanwhile it calls tick at intervals, unless that is nil.
func Wait(ctx context.Context, done <-chan struct{}, tick func()) bool {
	var ticks <-chan time.Time
	if tick != nil {
		ticker := time.NewTicker(tickInterval)
		defer ticker.Stop()
		ticks = ticker.C
	}
	for {
		select {
		case <-done:
			return true
		case <-ctx.Done():
			return false
		case <-ticks:
			tick()
		}
	}
}

// Abandoned is the error of work that was still running when its caller stopped waiting. It wraps that of the context.
type Abandoned struct {
	cause  error
	done   chan struct{}
	result error // set before done is closed
}

func (a *Abandoned) Error() string { return a.cause.Error() }

func (a *Abandoned) Unwrap() error { return a.cause }

// Done is closed when the work has ended. Until then, what it uses must be left alone.
func (a *Abandoned) Done() <-chan struct{} { return a.done }

// Result is the work's own error. It may be called once Done is closed.
func (a *Abandoned) Result() error { return a.result }

// Protect gives the error of work, or a Bug if it panics.
func Protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = Bug{fmt.Sprint(cause)}
		}
	}()
	return work()
}

// A Bug is a fault of assay's own: a panic, or a disagreement between the two engines.
type Bug struct{ Cause string }

func (b Bug) Error() string {
	return "this is a bug in assay, so please report it with the model: " + b.Cause
}
