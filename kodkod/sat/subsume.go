package sat

import "slices"

// maxSubsumeScan bounds the clauses that one clause is compared with.
const maxSubsumeScan = 500

func (e *eliminator) discard(r ref) {
	e.touch(r)
	e.setFlag(r, garbageFlag)
}

func (e *eliminator) assert(l Lit) {
	if e.values[l] == unset {
		e.assign(l, noRef)
	}
	e.refuted = e.refuted || e.values[l] == isFalse
}

// strengthen takes l out of r, though not r out of the occurrences of l.
func (e *eliminator) strengthen(r ref, l Lit) {
	e.touch(r)
	if e.shorten(r, slices.Index(e.lits(r), l)); len(e.lits(r)) == 1 {
		e.assert(e.lits(r)[0])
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
			if e.fresh = e.fresh[:len(e.fresh)-1]; !e.has(r, garbageFlag) {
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
	if occurrences(rarest) > maxSubsumeScan {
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
			if other == r || len(e.lits(other)) < len(lits) || e.has(other, garbageFlag) {
				continue
			}
			shared, opposite := 0, noLit
			for _, l := range e.lits(other) {
				if e.marked[l] {
					shared++
				} else if e.marked[l.Not()] {
					opposite = l
				}
			}
			if shared == len(lits) {
				e.discard(other)
			} else if shared == len(lits)-1 && opposite != noLit {
				weak = append(weak, weakness{other, opposite})
			}
		}
	}
	e.mark(r, false)
	for _, w := range weak {
		e.occurs[w.lit] = slices.DeleteFunc(e.occurs[w.lit], func(other ref) bool { return other == w.clause })
		e.strengthen(w.clause, w.lit)
	}
}

// dropSpentLearnts drops the learnt clauses that units found here would leave with under two literals.
func (e *eliminator) dropSpentLearnts() {
	for _, r := range e.learnts {
		open := 0
		for _, l := range e.lits(r) {
			if e.values[l] != isFalse {
				open++
			}
		}
		if open < 2 {
			e.setFlag(r, garbageFlag)
		}
	}
}
