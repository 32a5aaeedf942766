package task

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// A timeLimit is the cause of a context that ran out of time.
type timeLimit time.Duration

func (limit timeLimit) Error() string {
	return fmt.Sprintf("the time limit of %s ran out", time.Duration(limit))
}

func (timeLimit) Unwrap() error { return context.DeadlineExceeded }

// WithLimit gives a context that ends when limit has passed since start. A limit of 0 is none.
func WithLimit(ctx context.Context, start time.Time, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit <= 0 {
		return ctx, func() {}
	}
	return context.WithDeadlineCause(ctx, start.Add(limit), timeLimit(limit))
}

// Err is like ctx.Err, but names the time limit that ran out.
func Err(ctx context.Context) error {
	if cause := context.Cause(ctx); errors.Is(cause, context.DeadlineExceeded) {
		return cause
	}
	return ctx.Err()
}

// Stopped reports whether err is an interruption or the end of a time limit.
func Stopped(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
