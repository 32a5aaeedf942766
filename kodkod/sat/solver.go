package sat

import (
	"context"
	"slices"

	"assay/kodkod/internal/grow"
)

// A solver is the built-in back end. Each embedded part has a file of its own.
type solver struct {
	options
	stats
	partialModel
	clauses
	watches
	order
	phases
	schedule
	analysis
	elimination
	portfolio
	polling

	variables   int
	refuted     bool // the clauses alone are unsatisfiable
	assumptions []Lit
	model       []truth // by literal
	failed      []Lit
	scratch     []Lit
}

// stats count what happened. Ticks are roughly clauses visited: they stand in for time, and keep budgets deterministic.
type stats struct {
	conflicts, ticks                    int64
	reductions, compactions, resumed    int64
	eliminated, restored, gatesFound    int64
	subsumed, strengthened              int64
	coldRestarts                        int64
	vivified, failedProbes              int64
	imported, helperCores, helperModels int64
}

func newSolver(o options) *solver {
	s := &solver{options: o, schedule: newSchedule(o)}
	s.arena = make([]Lit, firstRef, 1<<12)
	s.firstUnwatched = firstRef
	s.heap.increment = 1
	s.enterMode(false)
	return s
}

// NewVar only counts; grow makes room for all new variables at once.
func (s *solver) NewVar() Lit {
	s.variables++
	return positive(s.variables - 1)
}

func (s *solver) grow() {
	n := s.variables
	if len(s.assignments) < n {
		s.makeRoomForValues()
	}
	s.lists = grow.To(s.lists, 2*n)
	s.phases.grow(n)
	s.elimination.grow(n)
	s.order.grow(n)
}

func (s *solver) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	s.failed = nil
	s.model = s.model[:0]
	s.modelIsPartial = false
	if err := ctx.Err(); err != nil {
		return false, err
	}
	s.startPolling(ctx)
	defer s.stopPolling()
	s.setDirection(false)
	s.grow()
	s.restore(assumptions)
	s.assume(assumptions)
	s.targetSize = 0
	s.scheduleColdRestarts()
	s.scheduleHelpers()
	defer s.stopHelpers()
	satisfiable, err := s.search()
	if satisfiable {
		s.keepModel()
	}
	return satisfiable, err
}

func (s *solver) keepModel() {
	s.model = append(s.model, s.values[:2*s.variables]...)
	s.modelIsPartial = true
}

// assume keeps the levels of the last search that the new assumptions would lead to again.
func (s *solver) assume(assumptions []Lit) {
	if !slices.Equal(assumptions, s.assumptions) {
		same := 0
		for same < min(len(assumptions), len(s.assumptions)) && assumptions[same] == s.assumptions[same] {
			same++
		}
		s.backtrack(same)
		s.assumptions = append(s.assumptions[:0], assumptions...)
	}
	if s.level() > 0 {
		s.resumed++
	}
}

func (s *solver) Value(l Lit) bool {
	if int(l) >= len(s.model) {
		return l.Negated()
	}
	if s.model[l] == unset {
		s.extendModel()
	}
	return s.model[l] == isTrue
}

func (s *solver) Failed() []Lit { return s.failed }

// search is the main loop of conflict-driven clause learning. It decides the assumptions first, one on each level.
func (s *solver) search() (bool, error) {
	for !s.refuted {
		if s.interrupted() {
			if s.adoptModel() {
				continue
			}
			if s.adoptRefutation() {
				return false, nil
			}
			return false, s.ctx.Err()
		}
		if s.firstUnwatched < s.end() {
			s.watchNewClauses()
			continue
		}
		conflict := s.propagate()
		switch {
		case conflict != noRef && s.level() == 0:
			s.refuted = true
		case conflict != noRef:
			s.learnFrom(conflict)
		case !s.fullyPropagated(): // cancelled
		case s.runDueTask():
		case s.level() < len(s.assumptions):
			l := s.assumptions[s.level()]
			if s.values[l] == isFalse {
				s.failed = append(s.decisionsBehind(l), l)
				return false, nil
			}
			s.decide(l)
		case s.isComplete(): // sooner than the order would tell, which has to drop each variable
			return true, nil
		default:
			v := s.nextVariable()
			if v == noVar {
				return true, nil
			}
			s.decide(s.withPhase(v))
		}
	}
	return false, nil
}

// isComplete reports whether each variable has a value or is eliminated.
func (s *solver) isComplete() bool {
	if int64(len(s.trail))+s.eliminated-s.restored < int64(s.variables) {
		return false
	}
	for v := range s.variables {
		if s.isFree(v) {
			return false
		}
	}
	return true
}
