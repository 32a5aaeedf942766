package sat

import "slices"

type truth int8

const (
	isFalse truth = -1
	unset   truth = 0
	isTrue  truth = 1
)

// An assignment says how a variable got its value. At level 0 the reason means nothing.
type assignment struct {
	level  int32
	reason ref // noRef for a decision
}

// A partialModel is the values that the search has given so far.
type partialModel struct {
	values      []truth      // by literal
	assignments []assignment // by variable
	trail       []Lit        // the true literals, in order; has room for every variable
	levels      []int32      // where on the trail each level starts, from level 1
	propagated  int          // how much of the trail has been propagated
}

func (m *partialModel) level() int { return len(m.levels) }

func (m *partialModel) levelOf(l Lit) int { return int(m.assignments[l.Var()].level) }

func (m *partialModel) fullyPropagated() bool { return m.propagated == len(m.trail) }

// isFixed reports whether l has a value for good.
func (m *partialModel) isFixed(l Lit) bool { return m.values[l] != unset && m.levelOf(l) == 0 }

// fixedLits gives the literals that are true for good.
func (m *partialModel) fixedLits() []Lit {
	if m.level() == 0 {
		return m.trail
	}
	return m.trail[:m.levels[0]]
}

func (m *partialModel) isSatisfied(lits []Lit) bool {
	return slices.ContainsFunc(lits, func(l Lit) bool { return m.values[l] == isTrue })
}

// decide opens a level, which is empty if l already holds.
func (m *partialModel) decide(l Lit) {
	m.levels = append(m.levels, int32(len(m.trail)))
	if m.values[l] == unset {
		m.assign(l, noRef)
	}
}

func (m *partialModel) assign(l Lit, reason ref) {
	m.values[l], m.values[l.Not()] = isTrue, isFalse
	m.assignments[l.Var()] = assignment{int32(len(m.levels)), reason}
	n := len(m.trail)
	m.trail = m.trail[:n+1]
	m.trail[n] = l
}

// fix makes l hold for good. It needs level 0.
func (s *solver) fix(l Lit) {
	if s.values[l] == unset {
		s.assign(l, noRef)
	}
	s.refuted = s.refuted || s.values[l] == isFalse
}

// fixAndPropagate needs all clauses to be watched.
func (s *solver) fixAndPropagate(l Lit) {
	s.backtrack(0)
	s.fix(l)
	s.refuted = s.refuted || s.propagate() != noRef
}

func (s *solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	start := int(s.levels[level])
	undone := s.trail[start:]
	values := s.values
	for _, l := range undone {
		values[l], values[l.Not()] = unset, unset
	}
	if !s.probing {
		saved := s.saved
		for _, l := range undone {
			saved[l.Var()] = phaseOf(l)
		}
		s.release(undone...)
	}
	s.trail = s.trail[:start]
	s.levels = s.levels[:level]
	s.propagated = min(s.propagated, start)
}
