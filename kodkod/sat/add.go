package sat

import (
	"slices"

	"assay/kodkod/internal/grow"
)

// Adding a clause does not undo the last model. The clause waits in the arena
// until the next Solve, which goes back only as far as the clause requires. So
// an enumeration pays for the part of the model that changes, and not for all of it.

func (s *solver) Add(clause ...Lit) {
	s.straggler.wait()
	if len(s.removals) > 0 {
		s.restore(clause)
	}
	s.addActive(clause, 0)
}

// addActive adds a clause that has no eliminated variable.
func (s *solver) addActive(clause []Lit, glue int32) {
	if len(s.assignments) < s.variables {
		s.makeRoomForValues()
	}
	lits := grow.Room(s.adding[:0], len(clause))
	s.adding = lits
	satisfied := false
	for _, l := range clause {
		if s.isFixed(l) {
			satisfied = satisfied || s.values[l] == isTrue
		} else if sign := signMark(l); s.marks[l.Var()] == 0 {
			s.marks[l.Var()], lits = sign, append(lits, l)
		} else if s.marks[l.Var()] != sign {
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
		if r := s.allocate(lits, glue); glue > 0 {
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

// makeRoomForValues is the part of growing that adding a clause needs. It runs ahead of the number of variables.
func (s *solver) makeRoomForValues() {
	n := max(s.variables, 2*len(s.assignments), 256)
	s.values, s.assignments, s.marks = grow.To(s.values, 2*n), grow.To(s.assignments, n), grow.To(s.marks, n)
	s.trail = grow.Room(s.trail, n-len(s.trail))
}

// fitToTrail prepares a new clause for being watched while variables have values: it
// moves the literals that became false last, if at all, to the front, and goes back
// to the level where the clause would have forced one of them. Adding it dropped any of level 0.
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
				latest, lits[front], lits[i] = since, lits[i], lits[front]
			}
		}
	}
	first, second := lits[0], lits[1]
	if s.values[second] != isFalse {
		return
	}
	switch level := s.levelOf(second); {
	case s.values[first] == isTrue && s.levelOf(first) <= level:
	case falseSince(first) > level:
		s.backtrack(level)
		s.assign(first, r)
	default:
		s.backtrack(level - 1)
	}
}

// shortenIfFalse minimises a clause that blocks the last model as if it were learnt.
// Most of a model follows from the rest, and every later search has to step over what stays.
func (s *solver) shortenIfFalse(r ref) {
	lits := s.lits(r)
	if slices.ContainsFunc(lits, func(l Lit) bool { return s.values[l] != isFalse }) {
		return
	}
	for _, l := range lits {
		s.see(l.Var())
	}
	s.countLevels(lits)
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
