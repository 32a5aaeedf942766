package sat

import (
	"cmp"
	"slices"
)

// Bounded variable elimination (Eén and Biere) replaces the clauses of a variable
// by their resolvents, where those are hardly more. The clauses are put aside:
// they give the variable its value in a model, and they come back if a later
// clause or assumption mentions it (Fazekas, Biere and Scholl).

type presence uint8

const (
	present presence = iota
	eliminated
	restored // and so likely to be needed again
)

type elimination struct {
	removed []presence
	touched []bool          // lost a clause since it was last tried
	history []int32         // the variables eliminated, in order
	aside   map[int32][]Lit // their clauses, each followed by noLit
	growth  int
}

func (s *solver) touch(r ref) {
	if s.glue(r) == 0 {
		for _, l := range s.lits(r) {
			s.touched[l.Var()] = true
		}
	}
}

// An eliminator works on the clauses that are not learnt, through full occurrence lists.
type eliminator struct {
	*solver
	occurs  [][]ref // by literal; may list garbage
	marked  []bool  // by literal
	fresh   []ref   // clauses that may subsume others
	scratch []Lit
	end     int64 // in ticks
}

func (s *solver) eliminate(searched int64) {
	s.compact()
	e := &eliminator{solver: s, marked: make([]bool, len(s.values)), end: s.ticks + searched + 40*int64(len(s.arena))}
	e.listOccurrences()
	for round := 0; round < 3 && e.round(); round++ {
	}
	if !slices.Contains(s.touched, true) && s.growth < s.maxGrowth {
		s.growth = max(2*s.growth, 1)
		for v := range s.touched {
			s.touched[v] = true
		}
	}
	e.dropSpentLearnts()
	if !s.refuted {
		s.compact()
		s.watchNewClauses()
	}
}

func (e *eliminator) listOccurrences() {
	counts, total := make([]int32, len(e.values)), 0
	original := func(visit func(r ref)) {
		e.each(0, func(r ref) {
			if e.glue(r) == 0 {
				visit(r)
			}
		})
	}
	original(func(r ref) {
		for _, l := range e.lits(r) {
			counts[l]++
			total++
		}
	})
	block := make([]ref, total)
	e.occurs = make([][]ref, len(counts))
	for l, n := range counts {
		e.occurs[l], block = block[:0:n], block[n:]
	}
	original(func(r ref) {
		if e.connect(r); e.simplifications == 1 {
			e.fresh = append(e.fresh, r)
		}
	})
}

func (e *eliminator) connect(r ref) {
	for _, l := range e.lits(r) {
		e.occurs[l] = append(e.occurs[l], r)
	}
}

func (e *eliminator) live(l Lit) []ref {
	e.ticks += int64(len(e.occurs[l]))
	e.occurs[l] = slices.DeleteFunc(e.occurs[l], func(r ref) bool { return e.has(r, garbageFlag) })
	return e.occurs[l]
}

func (e *eliminator) goesOn() bool { return !e.refuted && e.ticks < e.end && !e.interrupted() }

// round tries each touched variable, cheapest first, and reports whether there was any.
func (e *eliminator) round() bool {
	e.settle()
	var candidates []Lit
	for v, touched := range e.touched {
		if touched {
			candidates = append(candidates, Lit(v<<1))
		}
	}
	cost := func(l Lit) int { return len(e.occurs[l]) * len(e.occurs[l.Not()]) }
	slices.SortFunc(candidates, func(a, b Lit) int { return cmp.Or(cmp.Compare(cost(a), cost(b)), cmp.Compare(b, a)) })
	for _, l := range candidates {
		if !e.goesOn() {
			return false
		}
		assumed := slices.Contains(e.assumptions, l) || slices.Contains(e.assumptions, l.Not())
		if e.removed[l.Var()] == present && e.values[l] == unset && !assumed {
			e.try(l)
			e.settle()
		}
		e.touched[l.Var()] = false
	}
	return len(candidates) > 0
}

func (e *eliminator) try(pivot Lit) {
	positive, negative := e.live(pivot), e.live(pivot.Not())
	total := len(positive) + len(negative)
	if total == 0 || total > e.maxOccurrences && min(len(positive), len(negative)) > 1 {
		return
	}
	resolvents, count := e.scratch[:0], 0
	for _, p := range positive {
		e.mark(p, true)
		for _, n := range negative {
			start, ok := len(resolvents), false
			if resolvents, ok = e.appendResolvent(resolvents, p, n, pivot); ok {
				count++
			}
			if count > total+e.growth || len(resolvents)-start > e.maxResolvent {
				e.mark(p, false)
				return
			}
		}
		e.mark(p, false)
	}
	e.scratch = resolvents
	e.putAside(pivot, slices.Concat(positive, negative))
	eachClause(resolvents, e.addResolvent)
}

func (e *eliminator) mark(r ref, to bool) {
	for _, l := range e.lits(r) {
		e.marked[l] = to
	}
}

// appendResolvent resolves the marked clause p with n, unless that gives a tautology.
func (e *eliminator) appendResolvent(lits []Lit, p, n ref, pivot Lit) ([]Lit, bool) {
	start := len(lits)
	e.ticks++
	for _, l := range e.lits(n) {
		if l == pivot.Not() || e.marked[l] {
			continue
		}
		if e.marked[l.Not()] {
			return lits[:start], false
		}
		lits = append(lits, l)
	}
	for _, l := range e.lits(p) {
		if l != pivot {
			lits = append(lits, l)
		}
	}
	return append(lits, noLit), true
}

func eachClause(lits []Lit, visit func(clause []Lit)) {
	for len(lits) > 0 {
		end := slices.Index(lits, noLit)
		visit(lits[:end])
		lits = lits[end+1:]
	}
}

func (e *eliminator) addResolvent(lits []Lit) {
	if len(lits) == 1 {
		e.assert(lits[0])
		return
	}
	r := e.allocate(lits, 0)
	e.connect(r)
	e.fresh = append(e.fresh, r)
}

func (e *eliminator) putAside(pivot Lit, clauses []ref) {
	var lits []Lit
	for _, r := range clauses {
		lits = append(append(lits, e.lits(r)...), noLit)
		e.discard(r)
	}
	if e.aside == nil {
		e.aside = map[int32][]Lit{}
	}
	v := int32(pivot.Var())
	e.removed[v], e.aside[v], e.history = eliminated, lits, append(e.history, v)
	e.eliminated++
}

func (s *solver) restore(v int) {
	if s.removed[v] != eliminated {
		return
	}
	lits := s.aside[int32(v)]
	delete(s.aside, int32(v))
	s.removed[v] = restored
	s.restored++
	s.order.release(int32(v))
	eachClause(lits, func(clause []Lit) { s.Add(clause...) })
}

// extendModel gives each eliminated variable the value that its clauses need, the latest first.
func (s *solver) extendModel() {
	for _, v := range slices.Backward(s.history) {
		if s.removed[v] == eliminated {
			eachClause(s.aside[v], func(clause []Lit) {
				if !slices.ContainsFunc(clause, s.Value) {
					s.model[v] = !s.model[v]
				}
			})
		}
	}
}
