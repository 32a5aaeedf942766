package sat

import (
	"context"
	"slices"

	"assay/kodkod/internal/grow"
)

const noLit Lit = -1

func positive(v int) Lit { return Lit(v << 1) }

// stats count what happened. Ticks approximate time, and keep budgets deterministic.
type stats struct {
	conflicts, ticks                 int64
	reductions, compactions, resumed int64
	eliminated, restored, gatesFound int64
	subsumed, strengthened           int64
	vivified, failedProbes           int64
	imported, helperWins, guided     int64
}

type solver struct {
	partialModel
	clauses
	watches
	stats
	options
	order
	phases
	schedule
	analysis
	elimination
	pairing
	progress
	straggler straggler

	variables int
	refuted   bool // the clauses alone are unsatisfiable

	ctx         context.Context
	nextPoll    int64
	assumptions []Lit
	model       []truth // by literal
	failed      []Lit
	adding      []Lit
}

func newSolver(o options) *solver {
	s := &solver{options: o}
	s.arena, s.watched = make([]Lit, firstRef, 1<<12), firstRef
	s.increment = 1
	s.schedule.init(o)
	return s
}

// NewVar only counts; grow makes room for all new variables at once.
func (s *solver) NewVar() Lit {
	s.straggler.wait()
	s.variables++
	return positive(s.variables - 1)
}

func (s *solver) grow() {
	n := s.variables
	if len(s.assignments) < n {
		s.makeRoomForValues()
	}
	s.lists = grow.To(s.lists, 2*n)
	s.saved, s.target, s.best = grow.To(s.saved, n), grow.To(s.target, n), grow.To(s.best, n)
	s.tried, s.removal, s.restorations = grow.To(s.tried, n), grow.To(s.removal, n), grow.To(s.restorations, n)
	s.order.grow(n)
}

func (s *solver) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	if err := s.straggler.await(ctx); err != nil {
		return false, err
	}
	s.failed, s.model, s.unextended = nil, s.model[:0], false
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if len(s.arena)+s.variables < s.detachedSize {
		return s.solve(ctx, assumptions)
	}
	own := slices.Clone(assumptions)
	return s.straggler.run(ctx, func() (bool, error) { return s.solve(ctx, own) })
}

func (s *solver) solve(ctx context.Context, assumptions []Lit) (bool, error) {
	s.ctx = ctx
	s.grow()
	s.restore(assumptions)
	s.assume(assumptions)
	s.targetSize = 0
	s.follow(ctx)
	s.planHelper()
	satisfiable, err := s.search()
	s.dismissHelper()
	s.report(s.conflicts)
	if satisfiable {
		s.keepModel()
	}
	s.ctx = nil
	return satisfiable, err
}

func (s *solver) keepModel() {
	s.model, s.unextended = append(s.model, s.values[:2*s.variables]...), true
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
	s.straggler.wait()
	if int(l) >= len(s.model) {
		return l.Negated()
	}
	if s.model[l] == unset {
		s.extendModel()
	}
	return s.model[l] == isTrue
}

func (s *solver) Failed() []Lit {
	s.straggler.wait()
	return s.failed
}

// interrupted looks at the context now and then. Once true, it stays so until the next Solve.
func (s *solver) interrupted() bool { return s.ticks >= s.nextPoll && s.poll() }

func (s *solver) poll() bool {
	s.report(s.conflicts)
	if s.ctx.Err() != nil || s.link != nil && !s.keepInStep() {
		return true
	}
	s.nextPoll = s.ticks + s.pollInterval
	return false
}

// search decides the assumptions first, one a level.
func (s *solver) search() (bool, error) {
	for !s.refuted {
		if s.interrupted() {
			if s.helperRefuted() {
				return false, nil
			}
			return false, s.ctx.Err()
		}
		if s.watched < s.end() {
			s.watchNewClauses()
			continue
		}
		switch conflict := s.propagate(); {
		case conflict != noRef && s.level() == 0:
			s.refuted = true
		case conflict != noRef:
			s.learnFrom(conflict)
		case s.maintain():
		case s.level() < len(s.assumptions):
			l := s.assumptions[s.level()]
			if s.values[l] == isFalse {
				s.failed = s.assumptionsBehind(l)
				return false, nil
			}
			s.decide(l)
		default:
			v := s.nextVariable()
			if v == noVar {
				return true, nil
			}
			s.decide(s.phased(v))
		}
	}
	return false, nil
}
