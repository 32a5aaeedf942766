package kodkod

import (
	"context"
	"errors"
	"sync"

	"assay/kodkod/internal/term"
	"assay/kodkod/sat"
	"assay/lang/core"
)

const (
	// inductionAfter is how many lengths are tried before induction is: most counterexamples are shorter.
	inductionAfter = 3
	// maxInductionDepth ends the attempts, which double in depth.
	maxInductionDepth = 16
)

var errNotInductive = errors.New("the goal is not an eventuality")

// proveBeside tries induction on another goroutine, until stop is called. If that rules out every
// trace, the context ends and stop says so. It can conclude nothing else, so no instance depends on timing.
func (s *Search) proveBeside(ctx context.Context) (_ context.Context, stop func() (proved bool)) {
	ctx, cancel := context.WithCancel(ctx)
	proved := make(chan bool, 1)
	go func() {
		ok := false
		defer func() {
			_ = recover() // a bug here must not end the shell, and costs only the proof
			proved <- ok
		}()
		if ok = s.provedByInduction(ctx); ok {
			cancel()
		}
	}()
	return ctx, sync.OnceValue(func() bool {
		cancel()
		return <-proved
	})
}

// provedByInduction reads only what never changes in s.
func (s *Search) provedByInduction(ctx context.Context) bool {
	deepest := maxInductionDepth
	if limit := s.tr.Bounds.MaxSteps; limit != core.Unset {
		deepest = min(deepest, limit/4) // or it is no easier than the lengths themselves
	}
	for k := 1; k <= deepest; k *= 2 {
		possible, err := s.possible(ctx, term.InductionCase{Step: true, K: k})
		if err == nil && !possible {
			possible, err = s.possible(ctx, term.InductionCase{K: k})
			return err == nil && !possible
		} else if err != nil {
			return false
		}
	}
	return false
}

// possible reports whether the first states of some path, which need not loop, meet a case of the induction.
func (s *Search) possible(ctx context.Context, c term.InductionCase) (bool, error) {
	side, err := newSearch(s.model, s.command, s.options, sat.New(), false)
	if err != nil {
		return false, err
	}
	tr := side.tr
	err = tr.Do(ctx, func() {
		tr.Declare()
		if side.terms = tr.InductionTerms(c); side.terms != nil {
			side.assertTerms()
			tr.Unroll(c.K + 2) // one more, for what the last state says of the next
		}
	})
	if err == nil && side.terms == nil {
		err = errNotInductive
	}
	if err != nil {
		return false, err
	}
	return side.solver.Solve(ctx)
}
