package sat

import (
	"slices"

	"assay/kodkod/internal/grow"
)

// Bounded variable elimination (Eén and Biere) replaces the clauses of a variable
// by their resolvents, where those are hardly more. Once no variable is left to
// try, the bound on the extra clauses is raised. Learnt clauses take no part.
//
// Where some clauses of a variable define it as a gate, only the resolvents of
// one of those with one of the others are needed: the rest follow.
// An equivalence is a gate with one input, so this also substitutes equal literals.

// elimination is the state that lasts from one elimination to the next.
type elimination struct {
	tried          []bool  // by variable: it was tried, and none of its clauses has gone since
	removal        []int32 // by variable: its position in removals, plus 1
	restorations   []uint8 // by variable; one that keeps being restored is left alone
	removals       []removal
	growth         int  // the clauses that an elimination may add
	modelIsPartial bool // the model lacks the eliminated variables
}

func (e *elimination) grow(n int) {
	e.tried = grow.To(e.tried, n)
	e.removal = grow.To(e.removal, n)
	e.restorations = grow.To(e.restorations, n)
}

// rescheduleVariables has the variables of r, which is about to go or shrink, tried again.
func (s *solver) rescheduleVariables(r ref) {
	if !s.isLearnt(r) {
		for _, l := range s.lits(r) {
			s.tried[l.Var()] = false
		}
	}
}

func (s *solver) eliminate(budget int64) {
	if !s.compact() || !s.reserve(len(s.arena)) {
		return
	}
	s.removals = grow.Room(s.removals, max(s.variables-len(s.removals), 0)) // now, while it is short
	e := &eliminator{solver: s, marked: make([]bool, 2*s.variables), deadline: s.ticks + budget}
	if !e.listOccurrences() {
		return
	}
	progress := true
	for round := 0; round < s.eliminationRounds && progress; round++ {
		progress = e.round()
	}
	if !progress && s.mayContinue(e.deadline) && s.growth < s.maxGrowth {
		s.growth = max(2*s.growth, 1)
		clear(s.tried)
	}
	if !s.refuted {
		e.dropInvalidLearnts()
		s.compact()
	}
}

// round tries the variables that are worth it, cheapest first, and reports whether there was any.
// They wait in buckets by cost, and one whose cost has risen meanwhile moves to a later bucket.
func (e *eliminator) round() (progress bool) {
	e.propagateAndSubsume()
	for _, l := range e.assumptions {
		e.tried[l.Var()] = true
	}
	var buckets [1 << 10][]Lit
	costOf := func(l Lit) int { return min(len(e.occurs[l])*len(e.occurs[l.Not()]), len(buckets)-1) }
	for v, tried := range slices.Backward(e.tried) {
		if e.cancelledAt(v) {
			return false
		}
		if !tried && e.isFree(v) && e.restorations[v] <= e.maxRestorations {
			cost := costOf(positive(v))
			buckets[cost] = append(buckets[cost], positive(v))
		}
	}
	for cost := range buckets {
		for _, pivot := range buckets[cost] {
			e.ticks++
			if !e.mayContinue(e.deadline) {
				return false
			}
			e.liveOccurrences(pivot)
			e.liveOccurrences(pivot.Not())
			if now := costOf(pivot); now > cost {
				buckets[now] = append(buckets[now], pivot)
			} else {
				e.tryToEliminate(pivot)
				progress = true
			}
		}
	}
	return progress
}

func (e *eliminator) tryToEliminate(pivot Lit) {
	e.tried[pivot.Var()] = true
	if e.values[pivot] != unset || !e.resolveAll(pivot) {
		return
	}
	e.putAside(pivot)
	for lits := range e.resolvents.all() {
		if len(lits) == 1 {
			e.fix(lits[0])
		} else {
			e.connect(e.allocate(lits, 0))
		}
	}
	e.propagateAndSubsume()
}

// putAside moves the clauses of pivot from the arena to a removal.
func (e *eliminator) putAside(pivot Lit) {
	list := clauseList(e.scratch[:0])
	for _, side := range [2]Lit{pivot, pivot.Not()} {
		for _, r := range e.occurs[side] {
			list.add(e.lits(r)...)
			e.discard(r)
		}
		e.occurs[side] = nil
	}
	e.scratch = list
	e.removals = append(e.removals, removal{pivot, slices.Clone(list)})
	e.removal[pivot.Var()] = int32(len(e.removals))
	e.eliminated++
}

// resolveAll lists the resolvents on pivot, and reports whether they are within bounds.
func (e *eliminator) resolveAll(pivot Lit) bool {
	positives := e.liveOccurrences(pivot)
	negatives := e.liveOccurrences(pivot.Not())
	total := len(positives) + len(negatives)
	if total == 0 || total > e.maxOccurrences && min(len(positives), len(negatives)) > 1 {
		return false
	}
	e.resolvents = e.resolvents[:0]
	room := total + e.growth
	gatePositives, gateNegatives := e.findGate(pivot)
	if gatePositives == 0 {
		gateNegatives, gatePositives = e.findGate(pivot.Not())
	}
	for i, p := range positives {
		partners := negatives
		if i < gatePositives {
			partners = negatives[gateNegatives:]
		} else if gatePositives > 0 {
			partners = negatives[:gateNegatives]
		}
		e.setMarks(p, true)
		for _, n := range partners {
			start := len(e.resolvents)
			if !e.resolve(p, n, pivot) {
				continue
			}
			room--
			if room < 0 || len(e.resolvents)-start > e.maxResolvent {
				e.setMarks(p, false)
				return false
			}
		}
		e.setMarks(p, false)
	}
	return true
}

// resolve lists the resolvent of the marked clause p with n, unless it is a tautology, and reports whether it did.
func (e *eliminator) resolve(p, n ref, pivot Lit) bool {
	lits := e.resolvents
	e.ticks += int64(1 + (e.size(p)+e.size(n))>>4)
	for _, l := range e.lits(n) {
		if l == pivot.Not() || e.marked[l] {
			continue
		}
		if e.marked[l.Not()] {
			return false
		}
		lits = append(lits, l)
	}
	for _, l := range e.lits(p) {
		if l != pivot {
			lits = append(lits, l)
		}
	}
	e.resolvents = append(lits, noLit)
	return true
}

// findGate looks for clauses that define output as a conjunction. It moves them to the front
// of the occurrences of output and of its negation, and says how many there are in each.
func (e *eliminator) findGate(output Lit) (withOutput, withNegation int) {
	negatives := e.occurs[output.Not()]
	otherLit := func(binary ref) Lit { return e.lits(binary)[0] ^ e.lits(binary)[1] ^ output.Not() }
	markImplied := func(to bool) {
		for _, r := range negatives {
			if e.size(r) == 2 {
				e.marked[otherLit(r)] = to
			}
		}
	}
	markImplied(true)
	positives := e.occurs[output]
	found := slices.IndexFunc(positives, func(r ref) bool {
		return !slices.ContainsFunc(e.lits(r), func(l Lit) bool { return l != output && !e.marked[l.Not()] })
	})
	markImplied(false)
	if found < 0 {
		return 0, 0
	}
	positives[0], positives[found] = positives[found], positives[0]
	e.setMarks(positives[0], true)
	for i, r := range negatives {
		if e.size(r) == 2 && e.marked[otherLit(r).Not()] {
			negatives[withNegation], negatives[i] = r, negatives[withNegation]
			withNegation++
		}
	}
	e.setMarks(positives[0], false)
	e.gatesFound++
	return 1, withNegation
}

// dropInvalidLearnts drops the learnt clauses that have an eliminated variable,
// or that the units found here leave with under two literals.
func (e *eliminator) dropInvalidLearnts() {
	for _, r := range e.learnts {
		open := 0
		for _, l := range e.lits(r) {
			if e.values[l] != isFalse {
				open++
			}
		}
		if open < 2 || e.hasEliminated(e.lits(r)) {
			e.setFlag(r, garbageFlag)
		}
	}
}
