package sat

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
)

// In a Solve that lasts, a solver with several threads starts helpers: copies of itself with other
// tuning, each on a goroutine. All trade good clauses through their exchanges. A helper may
// conclude that there is no model. If it finds one, that only sets the phases of the
// main solver, which then gets there itself. How far the helpers have run when the
// Solve ends is a matter of timing, so they are thrown away then.

type portfolio struct {
	followsModel               bool // the phases are a model, so nothing is left to do but decide
	isHelper                   bool
	startConflicts, startTicks int64     // when to start the helpers
	exchange                   *exchange // nil while a solver works alone
	cancelAndWait              func()    // for the helpers
}

// scheduleHelpers has the helpers wait for enough work to pay for the copies.
func (s *solver) scheduleHelpers() {
	s.followsModel = false
	s.startConflicts = s.conflicts + s.helperWait
	s.startTicks = s.ticks + s.simplifyDelay*int64(s.end())
}

func (s *solver) helpersAreDue() bool {
	return s.helpers > 0 && s.conflicts >= s.startConflicts && s.ticks >= s.startTicks
}

func (s *solver) startHelpers() {
	s.startConflicts = math.MaxInt64
	s.backtrack(0)
	solvers := []*solver{s}
	for i := range s.helpers {
		helper := s.copyWith(s.forHelper(i))
		if helper == nil {
			return
		}
		solvers = append(solvers, helper)
	}
	connect(solvers)

	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	s.cancelAndWait = func() {
		cancel()
		running.Wait()
	}
	for _, helper := range solvers[1:] {
		running.Go(func() { helper.runAsHelper(ctx) })
	}
}

func (s *solver) stopHelpers() {
	if s.exchange != nil {
		s.cancelAndWait()
		s.exchange = nil
		s.cancelAndWait = nil
	}
}

// copyWith makes a helper, or gives nil if it is cancelled. It needs level 0, with nothing left to propagate.
func (s *solver) copyWith(o options) *solver {
	h := &solver{options: o, stats: s.stats, schedule: s.schedule, variables: s.variables}
	h.arena = s.copyOfArena(len(s.arena) + 1)
	if h.arena == nil {
		return nil
	}
	h.isHelper = true
	h.grow()
	h.learnts = slices.Clone(s.learnts)
	h.firstUnwatched = firstRef
	h.assumptions = slices.Clone(s.assumptions)
	for _, l := range s.trail {
		h.fix(l)
	}
	copy(h.saved, s.saved)
	copy(h.heap.activity, s.heap.activity)
	copy(h.heap.slot, s.heap.slot)
	h.heap.vars = slices.Clone(s.heap.vars)
	h.heap.increment = s.heap.increment
	copy(h.tried, s.tried)
	copy(h.removal, s.removal) // only as marks: a helper never restores
	copy(h.restorations, s.restorations)
	h.growth = s.growth
	h.newestFirst = s.newestFirst
	h.enterMode(false)
	h.scheduleColdRestarts()
	return h
}

// runAsHelper is the whole of a helper's goroutine, and the solver's one boundary for panics.
func (s *solver) runAsHelper(ctx context.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			s.exchange.broadcast(message{result: &result{panicked: fmt.Errorf("in the solver: %v", cause)}})
		}
	}()
	s.ctx = ctx
	satisfiable, err := s.search()
	if err != nil || s.exchange.result != nil {
		return // the main solver stops reading in the round that brought that result
	}
	found := &result{failed: s.failed}
	if satisfiable {
		s.keepModel()
		s.extendModel()
		found = &result{model: s.model}
	}
	s.exchange.broadcast(message{result: found})
}

// adoptRefutation reports whether a helper has shown that there is no model, and if so takes over its core.
func (s *solver) adoptRefutation() bool {
	if s.exchange == nil || s.exchange.result == nil || s.exchange.result.model != nil {
		return false
	}
	if s.exchange.result.panicked != nil {
		panic(s.exchange.result.panicked)
	}
	s.helperCores++
	s.failed = s.exchange.result.failed
	s.backtrack(0)
	s.addActive(negations(s.failed), 1)
	return true
}

// adoptModel reports whether a helper has found a model, and if so makes the next decisions follow it.
func (s *solver) adoptModel() bool {
	if s.isHelper || s.exchange == nil || s.exchange.result == nil || s.exchange.result.model == nil {
		return false
	}
	model := s.exchange.result.model
	s.helperModels++
	s.stopHelpers()
	s.backtrack(0)
	for v := range s.saved {
		s.saved[v] = model[positive(v)]
		s.target[v] = model[positive(v)]
	}
	s.followsModel = true
	return true
}
