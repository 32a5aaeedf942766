package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// reached gives x.^r or ^r.x without the whole closure, if nothing else will ask for that.
func (tr *Translator) reached(join *term.Term, s side, p position) (m matrix.Matrix, ok bool) {
	if !tr.terms.Uses(term.PartialClosure) {
		return nil, false
	}
	for i, closure := range join.Args {
		starts := join.Args[1-i]
		if closure.Op != core.OpClosure || closure.Cached || starts.Arity != 1 {
			continue
		}
		steps := tr.relation(closure.Args[0], s, p)
		if i == 0 {
			steps = tr.algebra.Transpose(steps)
		}
		return tr.algebra.Reached(tr.algebra.Join(tr.relation(starts, s, p), steps, 2), steps), true
	}
	return nil, false
}

// cyclic gives `some ^r & iden` without the whole closure.
func (tr *Translator) cyclic(t *term.Term, s side, p position) (l circuit.Lit, ok bool) {
	if t.Op != core.OpIntersect || !tr.terms.Uses(term.PartialClosure) {
		return l, false
	}
	if t.TwoSided || tr.terms.MutableUniverse || !tr.terms.TrustDeclarations {
		return l, false // r might have an atom that iden lacks
	}
	for i, closure := range t.Args {
		if closure.Op == core.OpClosure && t.Args[1-i].Op == core.OpIden {
			return tr.algebra.Cyclic(tr.relation(closure.Args[0], s, p)), true
		}
	}
	return l, false
}
