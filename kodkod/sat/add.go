package sat

import (
	"slices"

	"assay/kodkod/internal/grow"
)

// Adding a clause does not undo the last model. The clause waits in the arena
// until the next Solve, which backtracks only as far as the clause requires. So
// an enumeration pays for the part of the model that changes, and not for all of it.

func (s *solver) Add(clause ...Lit) {
	if len(s.removals) > 0 {
		s.restore(clause)
	}
	s.addActive(clause, 0)
}

// addActive adds a clause that has no eliminated variable, without its duplicate and fixed literals.
func (s *solver) addActive(clause []Lit, glue int32) {
	if len(s.assignments) < s.variables {
		s.makeRoomForValues()
	}
	lits := grow.Room(s.scratch[:0], len(clause))
	s.scratch = lits
	satisfied := false
	for _, l := range clause {
		switch {
		case s.isFixed(l):
			satisfied = satisfied || s.values[l] == isTrue
		case s.marks[l.Var()] == 0:
			s.marks[l.Var()] = signMark(l)
			lits = append(lits, l)
		case s.marks[l.Var()] != signMark(l):
			satisfied = true
		}
	}
	for _, l := range lits {
		s.marks[l.Var()] = 0
	}
	switch {
	case satisfied:
	case len(lits) == 0:
		s.refuted = true
	case len(lits) == 1:
		s.backtrack(0)
		s.fix(lits[0])
	default:
		r := s.allocate(lits, glue)
		if glue > 0 {
			s.markUsed(r)
		}
	}
}

func signMark(l Lit) mark {
	if l.Negated() {
		return addedNegative
	}
	return addedPositive
}

// makeRoomForValues grows only the tables that adding a clause needs, and leaves room for variables to come.
func (s *solver) makeRoomForValues() {
	n := max(s.variables, 2*len(s.assignments), 256)
	s.values = grow.To(s.values, 2*n)
	s.assignments = grow.To(s.assignments, n)
	s.marks = grow.To(s.marks, n)
	s.trail = grow.Room(s.trail, n-len(s.trail))
}

// fitToTrail prepares a new clause for being watched above level 0. It moves to the front the two literals that became
// false last, if at all, and backtracks to the level where the clause would have forced one of them.
// The clause has no literal of level 0, since addActive drops those.
func (s *solver) fitToTrail(r ref) {
	s.shortenIfFalse(r)
	lits := s.lits(r)
	falseSince := func(l Lit) int {
		if s.values[l] == isFalse {
			return s.levelOf(l)
		}
		return s.level() + 1
	}
	for front := range 2 {
		latest := falseSince(lits[front])
		for i := front + 1; i < len(lits) && latest <= s.level(); i++ {
			if since := falseSince(lits[i]); since > latest {
				latest = since
				lits[front], lits[i] = lits[i], lits[front]
			}
		}
	}
	first, second := lits[0], lits[1]
	if s.values[second] != isFalse {
		return
	}
	level := s.levelOf(second)
	switch {
	case s.values[first] == isTrue && s.levelOf(first) <= level:
	case falseSince(first) > level:
		s.backtrack(level)
		s.assign(first, r)
	default:
		s.backtrack(level - 1)
	}
}

// shortenIfFalse minimises a clause that blocks the last model, as if it were learnt.
// Most of a model follows from the rest, and a long clause would slow every later search.
func (s *solver) shortenIfFalse(r ref) {
	lits := s.lits(r)
	if slices.ContainsFunc(lits, func(l Lit) bool { return s.values[l] != isFalse }) {
		return
	}
	for _, l := range lits {
		s.markSeen(l.Var())
	}
	s.stampLevels(lits)
	size := len(lits)
	for i := size - 1; i >= 0 && size > 2; i-- {
		if s.reasonIsImplied(lits[i].Var(), 0) {
			size--
			lits[i] = lits[size]
		}
	}
	s.clearMarks()
	s.truncate(r, size)
}
