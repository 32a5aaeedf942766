package translate

import (
	"math"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
	"assay/lang/source"
)

// noAtom is the stamp of a variable that is bound to the empty set.
const noAtom = math.MinInt32

func (tr *Translator) recursionSettings(options Options) term.Recursion {
	b := tr.Bounds
	r := term.Recursion{Depth: options.Recursion, GuessCutoffs: options.GuessCutoffs, MaxSteps: b.MaxSteps}
	if b.MaxSteps == core.Unset {
		r.MaxSteps = core.DefaultSteps
	}
	r.MostAtoms = func(sig *core.Sig) int {
		if count, limited := b.Count[sig]; limited && !sig.Builtin {
			return min(count, len(b.Upper[sig]))
		}
		return len(b.Upper[sig])
	}
	return r
}

// eachCase binds the variable of a term.OpForAtom to each value that it can have, and says when it has that one.
func (tr *Translator) eachCase(t *term.Term, p position, visit func(when circuit.Lit)) {
	v := t.Vars[0]
	outer := tr.env[v.ID]
	atoms := tr.relation(t.Args[0], under, p)
	for _, cell := range atoms {
		tr.work(1)
		tr.bind(v, cell.Tuple)
		visit(cell.Lit)
	}
	if empty := tr.algebra.Some(atoms).Not(); empty != circuit.False {
		tr.env[v.ID] = binding{stamp: noAtom}
		visit(empty)
	}
	tr.env[v.ID] = outer
}

func (tr *Translator) formulaForAtom(t *term.Term, s side, p position) circuit.Lit {
	var cases []circuit.Lit
	tr.eachCase(t, p, func(when circuit.Lit) {
		cases = append(cases, tr.And(when, tr.formula(t.Args[1], s, p)))
	})
	return tr.Any(cases)
}

func (tr *Translator) relationForAtom(t *term.Term, s side, p position) matrix.Matrix {
	var all matrix.Matrix
	tr.eachCase(t, p, func(when circuit.Lit) {
		value := tr.relation(t.Args[1], s, p)
		all = tr.algebra.Union(all, tr.algebra.Filter(value, func(matrix.Tuple) circuit.Lit { return when }))
	})
	return all
}

// cutoffFormula is a term.OpCutoff that is a formula, or one cell of one that is a relation.
func (tr *Translator) cutoffFormula(t *term.Term, s side) circuit.Lit {
	if tr.Cutoff == nil {
		tr.Cutoff = t.Cutoff
	}
	switch {
	case t.Cutoff != nil && tr.terms.Recursion.GuessCutoffs:
		return tr.guess(t)
	case s == under:
		return circuit.False
	}
	return circuit.True
}

func (tr *Translator) cutoffRelation(t *term.Term, s side) matrix.Matrix {
	if tr.cutoffFormula(t, s) == circuit.False {
		return nil
	}
	atoms := make(matrix.Matrix, tr.Bounds.Size())
	for i := range atoms {
		atoms[i] = matrix.Cell{Tuple: matrix.Tuple(i), Lit: circuit.True}
	}
	tuples := atoms
	for range t.Arity - 1 {
		if len(tuples)*len(atoms) > maxMatrixSize {
			message := "the result of a recursive function has too many columns for this scope"
			fail(tr.command.Span.Error(source.Limit, message))
		}
		tuples = tr.algebra.Product(tuples, atoms, 1)
	}
	return tr.algebra.Filter(tuples, func(matrix.Tuple) circuit.Lit { return tr.cutoffFormula(t, s) })
}
