package sat

import "slices"

// An eliminator works on full occurrence lists of the clauses that are not learnt, while no clause is watched.
// This file keeps those lists free of units and of subsumed clauses; eliminate.go removes variables.
type eliminator struct {
	*solver
	occurs     [][]ref // by literal; may list garbage
	marked     []bool  // by literal
	uncompared []ref   // new and shortened clauses, which may subsume others
	resolvents clauseList
	deadline   int64 // in ticks
}

// listOccurrences reports whether it finished.
func (e *eliminator) listOccurrences() bool {
	counts := make([]int32, 2*e.variables)
	var total, clauses int
	for r := range e.from(firstRef) {
		e.ticks++
		if e.interrupted() {
			return false
		}
		if !e.isLearnt(r) {
			for _, l := range e.lits(r) {
				counts[l]++
			}
			total += e.size(r)
			clauses++
		}
	}
	e.uncompared = make([]ref, 0, clauses)
	block := make([]ref, total)
	e.occurs = make([][]ref, len(counts))
	for l, n := range counts {
		if e.cancelledAt(l) {
			return false
		}
		e.occurs[l] = block[:0:n]
		block = block[n:]
	}
	for r := range e.from(firstRef) {
		e.ticks++
		if e.interrupted() {
			return false
		}
		if !e.isLearnt(r) {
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
		e.uncompared = append(e.uncompared, r)
	}
}

// liveOccurrences gives the clauses with l, after dropping the garbage from their list.
func (e *eliminator) liveOccurrences(l Lit) []ref {
	e.ticks += int64(len(e.occurs[l]))
	e.occurs[l] = slices.DeleteFunc(e.occurs[l], func(r ref) bool { return e.has(r, garbageFlag) })
	return e.occurs[l]
}

func (e *eliminator) setMarks(r ref, to bool) {
	for _, l := range e.lits(r) {
		e.marked[l] = to
	}
}

func (e *eliminator) discard(r ref) {
	e.rescheduleVariables(r)
	e.setFlag(r, garbageFlag)
}

// strengthen takes l out of r. The caller takes r out of the occurrences of l.
func (e *eliminator) strengthen(r ref, l Lit) {
	e.rescheduleVariables(r)
	lits := e.lits(r)
	lits[slices.Index(lits, l)] = lits[len(lits)-1]
	e.clearFlag(r, comparedFlag)
	e.truncate(r, len(lits)-1)
	if e.size(r) == 1 {
		e.fix(lits[0])
		e.discard(r)
	} else {
		e.uncompared = append(e.uncompared, r)
	}
}

// propagateAndSubsume propagates every unit, and lets uncompared clauses subsume others until the deadline.
func (e *eliminator) propagateAndSubsume() {
	for !e.refuted {
		switch {
		case !e.fullyPropagated():
			e.propagateUnit(e.trail[e.propagated])
			e.propagated++
		case len(e.uncompared) > 0 && e.mayContinue(e.deadline):
			r := e.uncompared[len(e.uncompared)-1]
			e.uncompared = e.uncompared[:len(e.uncompared)-1]
			if !e.has(r, garbageFlag|comparedFlag) {
				e.setFlag(r, comparedFlag)
				e.subsumeWith(r)
			}
		default:
			return
		}
	}
}

func (e *eliminator) propagateUnit(unit Lit) {
	for _, r := range e.liveOccurrences(unit) {
		e.discard(r)
	}
	for _, r := range e.liveOccurrences(unit.Not()) {
		e.strengthen(r, unit.Not())
	}
	e.occurs[unit] = nil
	e.occurs[unit.Not()] = nil
}

// subsumeWith compares r with the clauses that share its rarest variable. It drops those that have all its literals.
// If one has them all but for one that is negated, their resolvent subsumes that clause, which loses the literal.
func (e *eliminator) subsumeWith(r ref) {
	lits := e.lits(r)
	occurrences := func(l Lit) int { return len(e.occurs[l]) + len(e.occurs[l.Not()]) }
	rarest := lits[0]
	for _, l := range lits[1:] {
		if occurrences(l) < occurrences(rarest) {
			rarest = l
		}
	}
	if occurrences(rarest) > e.maxSubsumeScan {
		return
	}
	type redundantLit struct {
		clause ref
		lit    Lit
	}
	var redundant []redundantLit
	e.setMarks(r, true)
	for _, side := range [2]Lit{rarest, rarest.Not()} {
		e.ticks += int64(len(e.occurs[side]))
		for _, other := range e.occurs[side] {
			if other == r || e.size(other) < len(lits) || e.has(other, garbageFlag) {
				continue
			}
			shared, opposite := e.compareWithMarks(other)
			if shared == len(lits) {
				e.subsumed++
				e.discard(other)
			} else if shared == len(lits)-1 && opposite != noLit {
				redundant = append(redundant, redundantLit{other, opposite})
			}
		}
	}
	e.setMarks(r, false)
	for _, found := range redundant {
		isClause := func(other ref) bool { return other == found.clause }
		e.occurs[found.lit] = slices.DeleteFunc(e.occurs[found.lit], isClause)
		e.strengthened++
		e.strengthen(found.clause, found.lit)
	}
}

// compareWithMarks counts the marked literals of r, and gives one whose negation is marked, or noLit.
func (e *eliminator) compareWithMarks(r ref) (shared int, opposite Lit) {
	e.ticks += int64(e.size(r) >> 4)
	opposite = noLit
	for _, l := range e.lits(r) {
		if e.marked[l] {
			shared++
		} else if e.marked[l.Not()] {
			opposite = l
		}
	}
	return shared, opposite
}
