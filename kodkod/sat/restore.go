package sat

import "slices"

// The clauses of an eliminated variable are put aside, not lost: together with
// the active ones they always mean just what the caller added. They give the
// variable its value in a model, and they come back if a later clause or
// assumption mentions it (Fazekas, Biere and Scholl). They may mention variables
// that were eliminated later, which then come back too.

// A removal is an eliminated variable and the clauses that went with it.
type removal struct {
	pivot   Lit
	clauses clauseList // nil once restored
}

func (s *solver) isEliminated(v int) bool { return v < len(s.removal) && s.removal[v] != 0 }

func (s *solver) hasEliminated(lits []Lit) bool {
	return slices.ContainsFunc(lits, func(l Lit) bool { return s.isEliminated(l.Var()) })
}

// restore brings back the eliminated variables among lits.
func (s *solver) restore(lits []Lit) {
	pending := s.reactivate(lits, nil)
	for i := 0; i < len(pending); i++ {
		pending = s.reactivate(pending[i], pending)
		for clause := range pending[i].all() {
			s.addActive(clause, 0)
		}
	}
}

// reactivate undoes the elimination of any variable in lits, and appends the clauses that went with it to pending.
func (s *solver) reactivate(lits []Lit, pending []clauseList) []clauseList {
	for _, l := range lits {
		v := l.Var()
		if l == noLit || !s.isEliminated(v) {
			continue
		}
		s.extendModel() // while its clauses are still here
		entry := &s.removals[s.removal[v]-1]
		pending = append(pending, entry.clauses)
		entry.clauses = nil
		s.removal[v] = 0
		s.tried[v] = false
		s.restorations[v]++
		s.restored++
		s.release(l)
	}
	return pending
}

// extendModel gives each eliminated variable a value, the latest first: false, unless one of its clauses needs it true.
// It is put off until such a value is asked for, which in an enumeration is seldom.
func (s *solver) extendModel() {
	if !s.modelIsPartial {
		return
	}
	s.modelIsPartial = false
	holds := func(l Lit) bool { return s.model[l] == isTrue }
	makeTrue := func(l Lit) { s.model[l], s.model[l.Not()] = isTrue, isFalse }
	for _, entry := range slices.Backward(s.removals) {
		if entry.clauses == nil {
			continue
		}
		makeTrue(entry.pivot.Not())
		for clause := range entry.clauses.all() {
			if !slices.ContainsFunc(clause, holds) {
				makeTrue(entry.pivot)
				break
			}
		}
	}
}
