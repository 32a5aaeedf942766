package translate

import (
	"slices"

	"assay/eval/rel"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/lang/core"
)

// DeclareFixed takes the place of Declare. It makes each signature and field the constant that it is in instance, and
// lets terms name its atoms and witnesses. atoms gives the universe's atom for each of those of instance.
func (tr *Translator) DeclareFixed(instance *rel.Instance, atoms []int) {
	constant := func(s rel.TupleSet) matrix.Matrix { return tr.constantMatrix(s, atoms) }
	inEachState := func(r *Stored, value func(rel.State) rel.TupleSet) *Stored {
		states := instance.States
		if !r.Var {
			states = states[:1]
		}
		var ever matrix.Matrix
		for _, state := range states {
			r.matrices = append(r.matrices, constant(value(state)))
			ever = tr.algebra.Union(ever, r.matrices[len(r.matrices)-1])
		}
		for _, cell := range ever {
			r.Tuples = append(r.Tuples, cell.Tuple)
		}
		for _, m := range r.matrices {
			cells := make([]circuit.Lit, len(r.Tuples))
			for i, tuple := range r.Tuples {
				cells[i] = m.At(tuple)
			}
			r.cells = append(r.cells, cells)
		}
		tr.Relations = append(tr.Relations, r)
		return r
	}
	for _, sig := range append(slices.Clone(tr.model.Sigs), core.String) {
		r := &Stored{Sig: sig, Arity: 1, Var: sig.Var}
		tr.sigs[sig] = inEachState(r, func(state rel.State) rel.TupleSet { return state.Sigs[sig] })
	}
	for _, sig := range []*core.Sig{core.Int, core.SeqInt} {
		tuples := tuplesOf(tr.Bounds.Upper[sig])
		tr.sigs[sig] = &Stored{Sig: sig, Arity: 1, Tuples: tuples, required: tuples}
	}
	for _, f := range tr.model.Fields {
		tr.checkArity(f.Type.Arity(), f.Span)
		r := &Stored{Field: f, Arity: f.Type.Arity(), Var: f.Var}
		tr.fields[f] = inEachState(r, func(state rel.State) rel.TupleSet { return state.Fields[f] })
	}
	tr.named = map[string]matrix.Matrix{}
	for i, atom := range instance.Atoms {
		tr.named[atom.Name] = tr.atom(matrix.Tuple(atoms[i]))
	}
	for _, w := range instance.Witnesses {
		tr.checkArity(w.Tuples.Arity(), tr.command.Span)
		tr.named[w.Name] = constant(w.Tuples)
	}
}

func (tr *Translator) constantMatrix(s rel.TupleSet, atoms []int) matrix.Matrix {
	tr.work(s.Len())
	var tuples []matrix.Tuple
	for tuple := range s.All() {
		var packed matrix.Tuple
		for _, atom := range tuple {
			packed = tr.Packing.Concat(packed, matrix.Tuple(tr.universeAtom(atom, atoms)), 1)
		}
		tuples = append(tuples, packed)
	}
	slices.Sort(tuples)
	m := make(matrix.Matrix, 0, len(tuples))
	for _, tuple := range slices.Compact(tuples) {
		m = m.With(tuple, circuit.True)
	}
	return m
}

func (tr *Translator) universeAtom(atom rel.Atom, atoms []int) int {
	n, isInt := atom.Int()
	switch {
	case !isInt:
		return atoms[atom]
	case tr.Bounds.NoInts || n < tr.terms.Least || n > tr.terms.Greatest:
		return tr.Bounds.Beyond
	}
	return tr.Bounds.IntAtom(n)
}
