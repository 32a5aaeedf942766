package sat

import "slices"

// Each clause is compared once, and again if it shrinks, with those that share its
// rarest variable. It subsumes one that has all its literals. If just one of them is
// there negated, the resolvent subsumes the other clause, which loses that literal.

func (e *eliminator) discard(r ref) {
	e.touch(r)
	e.setFlag(r, garbageFlag)
}

// strengthen takes l out of r, though not r out of the occurrences of l.
func (e *eliminator) strengthen(r ref, l Lit) {
	e.touch(r)
	lits := e.lits(r)
	lits[slices.Index(lits, l)] = lits[len(lits)-1]
	e.clearFlag(r, comparedFlag)
	if e.truncate(r, len(lits)-1); e.size(r) == 1 {
		e.fix(lits[0])
		e.discard(r)
	} else {
		e.fresh = append(e.fresh, r)
	}
}

// settle propagates every unit, and lets fresh clauses subsume others while there is time.
func (e *eliminator) settle() {
	for !e.refuted {
		switch {
		case e.propagated < len(e.trail):
			unit := e.trail[e.propagated]
			e.propagated++
			for _, r := range e.live(unit) {
				e.discard(r)
			}
			for _, r := range e.live(unit.Not()) {
				e.strengthen(r, unit.Not())
			}
			e.occurs[unit], e.occurs[unit.Not()] = nil, nil
		case len(e.fresh) > 0 && e.goesOn():
			r := e.fresh[len(e.fresh)-1]
			if e.fresh = e.fresh[:len(e.fresh)-1]; !e.has(r, garbageFlag|comparedFlag) {
				e.setFlag(r, comparedFlag)
				e.subsumeWith(r)
			}
		default:
			return
		}
	}
}

// subsumeWith drops the clauses that contain r, and strengthens those that do but for one negated literal.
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
	type weakness struct {
		clause ref
		lit    Lit
	}
	var weak []weakness
	e.mark(r, true)
	for _, side := range [2]Lit{rarest, rarest.Not()} {
		e.ticks += int64(len(e.occurs[side]))
		for _, other := range e.occurs[side] {
			if other == r || e.size(other) < len(lits) || e.has(other, garbageFlag) {
				continue
			}
			e.ticks += int64(e.size(other) >> 4)
			shared, opposite := 0, noLit
			for _, l := range e.lits(other) {
				if e.marked[l] {
					shared++
				} else if e.marked[l.Not()] {
					opposite = l
				}
			}
			if shared == len(lits) {
				e.subsumed++
				e.discard(other)
			} else if shared == len(lits)-1 && opposite != noLit {
				weak = append(weak, weakness{other, opposite})
			}
		}
	}
	e.mark(r, false)
	for _, w := range weak {
		e.occurs[w.lit] = slices.DeleteFunc(e.occurs[w.lit], func(other ref) bool { return other == w.clause })
		e.strengthened++
		e.strengthen(w.clause, w.lit)
	}
}

// dropSpentLearnts drops the learnt clauses that have an eliminated variable, or that units found here leave with under two literals.
func (e *eliminator) dropSpentLearnts() {
	for _, r := range e.learnts {
		open := 0
		for _, l := range e.lits(r) {
			if e.isEliminated(l.Var()) {
				open = 0
				break
			}
			if e.values[l] != isFalse {
				open++
			}
		}
		if open < 2 {
			e.setFlag(r, garbageFlag)
		}
	}
}
