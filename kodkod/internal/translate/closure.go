package translate

import (
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// maxAtomsForSharedClosure is the largest universe in which a few walks are better served by one whole closure.
const maxAtomsForSharedClosure = 1 << 10

// variesInLoop reports whether t has a variable that takes each atom in turn.
func (tr *Translator) variesInLoop(t *term.Term) bool {
	return slices.ContainsFunc(t.Free, func(v *term.Variable) bool { return tr.env[v.ID].stamp >= 0 })
}

// reachesItself gives `x in x.^r` or `x in ^r.x`, for a variable of one atom, if the cycles of r are constant.
func (tr *Translator) reachesItself(x, join *term.Term, p position) (l circuit.Lit, ok bool) {
	if x.Op != core.OpVar || !x.Functional || join.Op != core.OpJoin || join.TwoSided {
		return l, false
	}
	for i, closure := range join.Args {
		if closure.Op != core.OpClosure || join.Args[1-i] != x || !tr.terms.Uses(term.PartialClosure) {
			continue
		}
		cycles := cached(tr, &tr.cycles, closure, under, p, (*Translator).freshCycles)
		if cycles.areConstant {
			return tr.algebra.Subset(tr.relation(x, under, p), cycles.atoms), true
		}
	}
	return l, false
}

// cycles has the atoms that a closure relates to themselves, if those are constant.
type cycles struct {
	atoms       matrix.Matrix
	areConstant bool
}

func (tr *Translator) freshCycles(closure *term.Term, s side, p position) cycles {
	atoms, areConstant := tr.algebra.OnCycles(tr.relation(closure.Args[0], s, p))
	return cycles{atoms, areConstant}
}

// reached gives x.^r or ^r.x without the whole closure, if nothing else will ask for that.
func (tr *Translator) reached(join *term.Term, s side, p position) (m matrix.Matrix, ok bool) {
	if !tr.terms.Uses(term.PartialClosure) {
		return nil, false
	}
	for i, closure := range join.Args {
		starts := join.Args[1-i]
		if closure.Op != core.OpClosure || starts.Arity != 1 {
			continue
		}
		if closure.Cached && (tr.Bounds.Size() <= maxAtomsForSharedClosure || tr.variesInLoop(starts)) {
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
