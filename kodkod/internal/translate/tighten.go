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
	var simple []*term.Term
	var gather func(t *term.Term, holds bool)
	gather = func(t *term.Term, holds bool) {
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
	for range maxTighteningRounds {
		forced := map[circuit.Lit]circuit.Lit{}
		for _, t := range simple {
			tr.Forced(tr.Holds(t), func(l circuit.Lit) { forced[l], forced[l.Not()] = circuit.True, circuit.False })
		}
		if len(forced) == 0 {
			return
		}
		tr.substitute(forced)
	}
}

func (tr *Translator) substitute(constants map[circuit.Lit]circuit.Lit) {
	tr.cache.clear()
	for _, r := range tr.Relations {
		if clear(r.matrices); r.Derived {
			clear(r.cells)
		}
		for _, cells := range r.cells {
			for i, l := range cells {
				if constant, ok := constants[l]; ok {
					cells[i] = constant
				}
			}
		}
	}
}
