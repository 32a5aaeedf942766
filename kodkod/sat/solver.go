package sat

import (
	"context"
	"slices"
)

const noLit Lit = -1

type truth int8

const (
	isFalse truth = -1
	unset   truth = 0
	isTrue  truth = 1
)

type assignment struct {
	level  int32
	reason ref
}

// stats count what happened. Ticks approximate time, and keep budgets deterministic.
type stats struct {
	conflicts, ticks                           int64
	reductions, eliminated, restored, vivified int64
}

type solver struct {
	options
	stats
	clauses
	order
	phases
	schedule
	analysis
	elimination

	values      []truth // by literal
	assignments []assignment
	trail       []Lit
	levels      []int32 // where on the trail each level starts
	propagated  int
	refuted     bool // the clauses alone are unsatisfiable

	ctx         context.Context
	nextPoll    int64
	assumptions []Lit
	model       []bool
	failed      []Lit
	adding      []Lit
}

func newSolver(o options) *solver {
	s := &solver{options: o}
	s.arena = make([]Lit, 1, 1<<10) // so that no clause is at noRef
	s.order.init()
	s.schedule.init(o)
	return s
}

// NewVar only counts; grow makes room for all new variables at once.
func (s *solver) NewVar() Lit {
	s.values = append(s.values, unset, unset)
	s.removed = append(s.removed, present)
	return Lit(len(s.values) - 2)
}

func (s *solver) variables() int { return len(s.values) / 2 }

func extended[T assignment | []watch | truth | mark | bool | link | float64 | int32](s []T, n int) []T {
	return append(s, make([]T, n-len(s))...)
}

func (s *solver) grow() {
	old, n := len(s.assignments), s.variables()
	if old == n {
		return
	}
	s.assignments, s.watches, s.marks = extended(s.assignments, n), extended(s.watches, 2*n), extended(s.marks, n)
	s.saved, s.target, s.best = extended(s.saved, n), extended(s.target, n), extended(s.best, n)
	s.touched = extended(s.touched, n)
	s.order.grow(n)
	for v := old; v < n; v++ {
		s.touched[v] = true
	}
}

func (s *solver) Add(clause ...Lit) {
	s.backtrack(0)
	for _, l := range clause {
		s.restore(l.Var())
	}
	lits := append(s.adding[:0], clause...)
	s.adding = lits
	slices.Sort(lits)
	kept, previous := lits[:0], noLit
	for _, l := range lits {
		if s.values[l] == isTrue || l == previous.Not() {
			return
		}
		if s.values[l] == unset && l != previous {
			kept = append(kept, l)
		}
		previous = l
	}
	switch len(kept) {
	case 0:
		s.refuted = true
	case 1:
		s.values[kept[0]], s.values[kept[0].Not()] = isTrue, isFalse // its assignment is already that of level 0, or zero
		s.trail = append(s.trail, kept[0])
		if v := kept[0].Var(); v < len(s.assignments) {
			s.assignments[v] = assignment{}
		}
	default:
		s.allocate(kept, 0)
	}
}

func (s *solver) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	s.ctx, s.failed = ctx, nil
	s.assumptions = append(s.assumptions[:0], assumptions...)
	if err := ctx.Err(); err != nil {
		return false, err
	}
	s.backtrack(0)
	for _, l := range assumptions {
		s.restore(l.Var())
	}
	s.grow()
	s.watchNewClauses()
	s.targetSize = 0
	satisfiable, err := s.search()
	if satisfiable {
		s.model = extended(s.model[:0], s.variables())
		for _, l := range s.trail {
			s.model[l.Var()] = !l.Negated()
		}
		s.extendModel()
	}
	return satisfiable, err
}

func (s *solver) Value(l Lit) bool {
	return (l.Var() < len(s.model) && s.model[l.Var()]) != l.Negated()
}

func (s *solver) Failed() []Lit { return s.failed }

// interrupted looks at the context now and then.
func (s *solver) interrupted() bool {
	if s.ticks < s.nextPoll {
		return false
	}
	if s.ctx.Err() != nil {
		return true
	}
	s.nextPoll = s.ticks + 1<<14
	return false
}

func (s *solver) search() (bool, error) {
	for !s.refuted {
		if conflict := s.propagate(); conflict != noRef {
			if s.level() == 0 {
				s.refuted = true
			} else {
				s.learnFrom(conflict)
			}
			continue
		}
		switch {
		case s.interrupted():
			return false, s.ctx.Err()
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
			if v < 0 {
				return true, nil
			}
			s.decide(s.phased(v))
		}
	}
	return false, nil
}

func (s *solver) level() int { return len(s.levels) }

// decide opens a level, which is empty if l already holds.
func (s *solver) decide(l Lit) {
	if s.levels = append(s.levels, int32(len(s.trail))); s.values[l] == unset {
		s.assign(l, noRef)
	}
}

func (s *solver) assign(l Lit, reason ref) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	s.assignments[l.Var()] = assignment{int32(len(s.levels)), reason}
	s.trail = append(s.trail, l)
}

func (s *solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	start := int(s.levels[level])
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unset, unset
		if !s.probing {
			s.saved[l.Var()] = phaseOf(l)
		}
		s.order.release(int32(l.Var()))
	}
	s.trail, s.levels, s.propagated = s.trail[:start], s.levels[:level], start
}
