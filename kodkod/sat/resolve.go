package sat

import "slices"

// Where some clauses of a variable define it as a gate, only the resolvents of
// one of those with one of the others are needed: the rest follow (Eén and Biere).
// An equivalence is a gate with one input, so this also substitutes equal literals.

// resolveAll lists the resolvents on pivot, and reports whether they are within bounds.
func (e *eliminator) resolveAll(pivot Lit) bool {
	with, against := e.live(pivot), e.live(pivot.Not())
	total := len(with) + len(against)
	if total == 0 || total > e.maxOccurrences && min(len(with), len(against)) > 1 {
		return false
	}
	e.resolvents = e.resolvents[:0]
	room := total + e.growth
	gateWith, gateAgainst := e.findGate(pivot)
	if gateWith == 0 {
		gateAgainst, gateWith = e.findGate(pivot.Not())
	}
	for i, p := range with {
		partners := against
		if i < gateWith {
			partners = against[gateAgainst:]
		} else if gateWith > 0 {
			partners = against[:gateAgainst]
		}
		e.mark(p, true)
		for _, n := range partners {
			if start := len(e.resolvents); e.resolve(p, n, pivot) {
				if room--; room < 0 || len(e.resolvents)-start > e.maxResolvent {
					e.mark(p, false)
					return false
				}
			}
		}
		e.mark(p, false)
	}
	return true
}

func (e *eliminator) mark(r ref, to bool) {
	for _, l := range e.lits(r) {
		e.marked[l] = to
	}
}

// resolve lists the resolvent of the marked clause p with n, unless it is a tautology.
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
func (e *eliminator) findGate(output Lit) (with, against int) {
	binaries := e.occurs[output.Not()]
	implied := func(r ref) Lit { return e.lits(r)[0] ^ e.lits(r)[1] ^ output.Not() }
	markImplied := func(to bool) {
		for _, r := range binaries {
			if e.size(r) == 2 {
				e.marked[implied(r)] = to
			}
		}
	}
	markImplied(true)
	long := e.occurs[output]
	found := slices.IndexFunc(long, func(r ref) bool {
		return !slices.ContainsFunc(e.lits(r), func(l Lit) bool { return l != output && !e.marked[l.Not()] })
	})
	markImplied(false)
	if found < 0 {
		return 0, 0
	}
	long[0], long[found] = long[found], long[0]
	e.mark(long[0], true)
	for i, r := range binaries {
		if e.size(r) == 2 && e.marked[implied(r).Not()] {
			binaries[against], binaries[i] = r, binaries[against]
			against++
		}
	}
	e.mark(long[0], false)
	e.gatesFound++
	return 1, against
}
