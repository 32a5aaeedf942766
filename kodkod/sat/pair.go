package sat

import (
	"context"
	"math"
	"slices"
)

// In a Solve that lasts, a pair starts a helper: a copy of the solver with other
// tuning, on a goroutine. The two trade good clauses over a link. The helper may
// conclude that there is no model. If it finds one, that only sets the phases of the
// main solver, which has to get there itself. How far the helper has run when the
// Solve ends is a matter of timing, so it is thrown away then.

type pairing struct {
	paired                       bool
	helperConflicts, helperTicks int64 // when to start it
	link                         *link // nil while a solver works alone
	stopHelper                   func()
}

// planHelper waits for enough work to pay for the copy.
func (s *solver) planHelper() {
	s.helperConflicts, s.helperTicks = s.conflicts+s.helperWait, s.ticks+s.simplifyDelay*int64(s.end())
}

func (s *solver) helperIsDue() bool {
	return s.paired && s.conflicts >= s.helperConflicts && s.ticks >= s.helperTicks
}

func (s *solver) startHelper() {
	s.helperConflicts = math.MaxInt64
	s.backtrack(0)
	helper := s.copyForHelper()
	if helper == nil {
		return
	}
	// Neither gets more than lag+1 rounds ahead, or leaves more than lag messages unread, so sending never blocks.
	down, up := make(chan message, 2*lag+2), make(chan message, 2*lag+2)
	s.link = &link{send: down, receive: up, roundEnd: s.ticks + s.roundTicks, sharedUnits: len(s.trail)}
	helper.link = &link{send: up, receive: down, roundEnd: s.ticks + s.roundTicks, sharedUnits: len(s.trail)}

	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	s.stopHelper = func() { cancel(); <-done }
	go func() {
		defer close(done)
		defer catchPanic(func(err error) { up <- message{crash: err} })
		helper.ctx = ctx
		if satisfiable, err := helper.search(); err == nil {
			up <- message{ending: helper.conclusion(satisfiable)}
		}
	}()
}

// copyForHelper needs level 0, with nothing left to propagate. It gives nil if it is interrupted.
func (s *solver) copyForHelper() *solver {
	h := &solver{options: s.forHelper(), stats: s.stats, schedule: s.schedule, variables: s.variables}
	h.ctx, h.arena = s.ctx, slices.Clip(s.arena)
	if !h.reserve(len(s.arena) + 1) { // which moves it to an arena of its own
		return nil
	}
	h.grow()
	h.learnts, h.watched, h.stable = slices.Clone(s.learnts), firstRef, false
	h.assumptions = slices.Clone(s.assumptions)
	for _, l := range s.trail {
		h.fix(l)
	}
	copy(h.saved, s.saved)
	copy(h.activity, s.activity)
	copy(h.slot, s.slot)
	h.heap, h.increment = slices.Clone(s.heap), s.increment
	copy(h.tried, s.tried)
	copy(h.removal, s.removal) // only as marks: the helper never restores
	copy(h.restorations, s.restorations)
	h.growth = s.growth
	return h
}

func (s *solver) conclusion(satisfiable bool) *ending {
	if !satisfiable {
		return &ending{failed: s.failed}
	}
	s.keepModel()
	s.extendModel()
	return &ending{model: s.model}
}

// helperRefuted reports whether the helper has shown that there is no model, and if so takes over its result.
func (s *solver) helperRefuted() bool {
	if s.link == nil || s.link.ending == nil || s.link.ending.model != nil {
		return false
	}
	s.helperWins++
	s.failed = s.link.ending.failed
	lemma := make([]Lit, len(s.failed))
	for i, l := range s.failed {
		lemma[i] = l.Not()
	}
	s.backtrack(0)
	s.addActive(lemma, 1)
	return true
}

// steerTo makes the next decisions follow a model.
func (s *solver) steerTo(model []truth) {
	s.guided++
	s.backtrack(0)
	for v := range s.saved {
		s.saved[v], s.target[v] = model[positive(v)], model[positive(v)]
	}
}

func (s *solver) dismissHelper() {
	if s.link != nil {
		s.stopHelper()
		s.link, s.stopHelper = nil, nil
	}
}
