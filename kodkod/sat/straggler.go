package sat

import (
	"context"
	"fmt"
)

// On millions of clauses, one allocation or one pass over the arena takes longer than a
// cancellation may. So such a search runs on a goroutine, and a cancelled Solve returns
// without it. It stops at its next look at the context, and the next call waits for that.

// A straggler is closed once such a search has stopped. It is nil if there is none to wait for.
type straggler chan struct{}

func (s *straggler) run(ctx context.Context, search func() (bool, error)) (bool, error) {
	var satisfiable bool
	var failure, crash error
	done := make(straggler)
	go func() {
		defer close(done)
		defer catchPanic(func(err error) { crash = err })
		satisfiable, failure = search()
	}()
	*s = done
	if err := s.await(ctx); err != nil {
		return false, err
	}
	if crash != nil {
		panic(crash)
	}
	return satisfiable, failure
}

func (s *straggler) await(ctx context.Context) error {
	if *s == nil {
		return nil
	}
	select {
	case <-*s:
		*s = nil
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s *straggler) wait() {
	if *s != nil {
		<-*s
		*s = nil
	}
}

// catchPanic is deferred on the solver's own goroutines, where a panic would end the program. The caller's goroutine raises it again.
func catchPanic(pass func(error)) {
	if r := recover(); r != nil {
		pass(fmt.Errorf("in the solver: %v", r))
	}
}
