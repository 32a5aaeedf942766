package sat

import (
	"iter"
	"slices"
)

// The clauses of an eliminated variable are put aside, not lost: together with
// the active ones they always mean just what the caller added. They give the
// variable its value in a model, and they come back if a later clause or
// assumption mentions it (Fazekas, Biere and Scholl). They may mention variables
// that were eliminated later, which then come back too.

// A removal is a variable and the clauses that went with it.
type removal struct {
	pivot   Lit
	clauses clauseList // nil once restored
}

// A clauseList is clauses, each followed by noLit.
type clauseList []Lit

func (list clauseList) all() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for rest := list; len(rest) > 0; {
			end := slices.Index(rest, noLit)
			if !yield(rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

func (s *solver) isEliminated(v int) bool { return v < len(s.removal) && s.removal[v] != 0 }

// restore brings back the eliminated variables among lits.
func (s *solver) restore(lits []Lit) {
	var pending []clauseList
	revive := func(lits []Lit) {
		for _, l := range lits {
			if v := l.Var(); l != noLit && s.isEliminated(v) {
				s.extendModel() // while its clauses are still here
				entry := &s.removals[s.removal[v]-1]
				pending, entry.clauses = append(pending, entry.clauses), nil
				s.removal[v], s.tried[v] = 0, false
				s.restorations[v]++
				s.restored++
				s.order.release(v)
			}
		}
	}
	revive(lits)
	for i := 0; i < len(pending); i++ {
		revive(pending[i])
		for clause := range pending[i].all() {
			s.addActive(clause, 0)
		}
	}
}

// extendModel gives each eliminated variable a value, the latest first: false, unless one of its clauses needs it true.
// It waits until such a value is asked for, which in an enumeration is seldom.
func (s *solver) extendModel() {
	if !s.unextended {
		return
	}
	s.unextended = false
	holds := func(l Lit) bool { return s.model[l] == isTrue }
	for _, entry := range slices.Backward(s.removals) {
		if entry.clauses == nil {
			continue
		}
		s.model[entry.pivot], s.model[entry.pivot.Not()] = isFalse, isTrue
		for clause := range entry.clauses.all() {
			if !slices.ContainsFunc(clause, holds) {
				s.model[entry.pivot], s.model[entry.pivot.Not()] = isTrue, isFalse
				break
			}
		}
	}
}
