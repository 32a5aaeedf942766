package sat

import "slices"

// Bounded variable elimination (Eén and Biere) replaces the clauses of a variable
// by their resolvents, where those are hardly more. Once no variable is left to
// try, the bound on the extra clauses is raised. Learnt clauses take no part.

type elimination struct {
	tried        []bool  // and none of its clauses has gone since
	removal      []int32 // by variable: its position in removals, plus 1
	restorations []uint8 // one that keeps coming back is left alone
	removals     []removal
	growth       int  // the clauses that an elimination may add
	unextended   bool // the model lacks the eliminated variables
}

// touch has the variables of r, which is about to go or shrink, tried again.
func (s *solver) touch(r ref) {
	if s.glue(r) == 0 {
		for _, l := range s.lits(r) {
			s.tried[l.Var()] = false
		}
	}
}

// An eliminator works through full occurrence lists, while no clause is watched.
type eliminator struct {
	*solver
	occurs     [][]ref // by literal; may list garbage
	marked     []bool  // by literal
	fresh      []ref   // clauses that may subsume others
	resolvents clauseList
	deadline   int64 // in ticks
}

func (s *solver) eliminate(budget int64) {
	s.compact()
	e := &eliminator{solver: s, marked: make([]bool, 2*s.variables), deadline: s.ticks + budget}
	if !s.reserve(len(s.arena)) || !e.listOccurrences() {
		return
	}
	progress := true
	for round := 0; round < s.eliminationRounds && progress; round++ {
		progress = e.round()
	}
	if !progress && e.goesOn() && s.growth < s.maxGrowth {
		s.growth = max(2*s.growth, 1)
		clear(s.tried)
	}
	if !s.refuted {
		e.dropSpentLearnts()
		s.compact()
	}
}

// listOccurrences reports whether it finished.
func (e *eliminator) listOccurrences() bool {
	counts, total := make([]int32, 2*e.variables), 0
	for r := range e.from(firstRef) {
		if e.ticks++; e.interrupted() {
			return false
		}
		if e.glue(r) == 0 {
			for _, l := range e.lits(r) {
				counts[l]++
			}
			total += e.size(r)
		}
	}
	block := make([]ref, total)
	e.occurs = make([][]ref, len(counts))
	for l, n := range counts {
		e.occurs[l], block = block[:0:n], block[n:]
	}
	for r := range e.from(firstRef) {
		if e.ticks++; e.interrupted() {
			return false
		}
		if e.glue(r) == 0 {
			e.connect(r)
		}
	}
	return true
}

func (e *eliminator) connect(r ref) {
	for _, l := range e.lits(r) {
		e.occurs[l] = append(e.occurs[l], r)
	}
	if !e.has(r, comparedFlag) {
		e.fresh = append(e.fresh, r)
	}
}

func (e *eliminator) live(l Lit) []ref {
	e.ticks += int64(len(e.occurs[l]))
	e.occurs[l] = slices.DeleteFunc(e.occurs[l], func(r ref) bool { return e.has(r, garbageFlag) })
	return e.occurs[l]
}

func (e *eliminator) goesOn() bool { return !e.refuted && e.ticks < e.deadline && !e.interrupted() }

// round tries the variables that are worth it, cheapest first, and reports whether there was any.
// They wait in buckets by cost, and one that has become dearer meanwhile moves on.
func (e *eliminator) round() (progress bool) {
	e.settle()
	for _, l := range e.assumptions {
		e.tried[l.Var()] = true
	}
	var waiting [1 << 10][]Lit
	bucket := func(l Lit) int { return min(len(e.occurs[l])*len(e.occurs[l.Not()]), len(waiting)-1) }
	for v, tried := range slices.Backward(e.tried) {
		if l := positive(v); !tried && !e.isEliminated(v) && e.values[l] == unset && e.restorations[v] <= e.maxRestorations {
			waiting[bucket(l)] = append(waiting[bucket(l)], l)
		}
	}
	for cost := range waiting {
		for _, pivot := range waiting[cost] {
			if e.ticks++; !e.goesOn() {
				return false
			}
			e.live(pivot)
			e.live(pivot.Not())
			if now := bucket(pivot); now > cost {
				waiting[now] = append(waiting[now], pivot)
			} else {
				e.try(pivot)
				progress = true
			}
		}
	}
	return progress
}

func (e *eliminator) try(pivot Lit) {
	e.tried[pivot.Var()] = true
	if e.values[pivot] == unset && e.resolveAll(pivot) {
		e.putAside(pivot)
		for lits := range e.resolvents.all() {
			e.addResolvent(lits)
		}
		e.settle()
	}
}

func (e *eliminator) addResolvent(lits []Lit) {
	if len(lits) == 1 {
		e.fix(lits[0])
	} else {
		e.connect(e.allocate(lits, 0))
	}
}

func (e *eliminator) putAside(pivot Lit) {
	lits := e.adding[:0]
	for _, side := range [2]Lit{pivot, pivot.Not()} {
		for _, r := range e.occurs[side] {
			lits = append(append(lits, e.lits(r)...), noLit)
			e.discard(r)
		}
		e.occurs[side] = nil
	}
	e.adding = lits
	e.removals = append(e.removals, removal{pivot, slices.Clone(lits)})
	e.removal[pivot.Var()] = int32(len(e.removals))
	e.eliminated++
}
