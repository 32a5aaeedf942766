package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

const maxTighteningRounds = 4

// Tighten turns into constants the cells that simple facts decide outright, as
// `next = A->B + B->C` does. They then never reach the solver, and simplify
// all that is built on them. It must come before any other translation.
func (tr *Translator) Tighten(facts []*term.Term) {
	if !tr.terms.Uses(term.Tightening) {
		return
	}
	simple := tr.simpleConjuncts(facts)
	for range maxTighteningRounds {
		claims := make([]circuit.Lit, len(simple))
		for i, t := range simple {
			claims[i] = tr.Holds(t)
		}
		forced := tr.Forced(claims)
		if forced == nil {
			return
		}
		tr.substitute(forced)
	}
}

// simpleConjuncts lists the conjuncts of facts that are cheap to translate and hold in the first state.
func (tr *Translator) simpleConjuncts(facts []*term.Term) (simple []*term.Term) {
	gathered := map[claim]bool{}
	var gather func(t *term.Term, holds bool)
	gather = func(t *term.Term, holds bool) {
		if t.Cached { // lets can share a formula exponentially often
			if gathered[claim{formula: t, holds: holds}] {
				return
			}
			gathered[claim{formula: t, holds: holds}] = true
		}
		switch {
		case t.Op == core.OpNot:
			gather(t.Args[0], !holds)
		case t.Op == core.OpAnd && holds, t.Op == core.OpOr && !holds:
			for _, arg := range t.Args {
				gather(arg, holds)
			}
		case t.Op == core.OpUntil && !holds: // `always F` holds now
			gather(t.Args[1], false)
		case t.Flat && !t.TwoSided:
			simple = append(simple, tr.terms.Signed(t, holds))
		}
	}
	for _, fact := range facts {
		gather(fact, true)
	}
	return simple
}

func (tr *Translator) substitute(forced circuit.Assignment) {
	tr.cache.clear()
	for _, r := range tr.Relations {
		clear(r.matrices)
		if r.Derived {
			clear(r.cells)
		}
		for _, cells := range r.cells {
			for i, l := range cells {
				cells[i] = forced.Of(l)
			}
		}
	}
}
