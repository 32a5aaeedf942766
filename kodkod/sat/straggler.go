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
	var failure error
	done := make(straggler)
	go func() {
		defer close(done)
		defer catchBug(func(err error) { failure = err })
		satisfiable, failure = search()
	}()
	*s = done
	if err := s.await(ctx); err != nil {
		return false, err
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

// catchBug, when deferred, keeps a panic on one of the solver's own goroutines from ending the program.
func catchBug(report func(error)) {
	if r := recover(); r != nil {
		report(fmt.Errorf("this is a bug in assay's solver, so please report it with the model: %v", r))
	}
}
