package translate

import (
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/lang/core"
	"assay/lang/source"
)

// A Stored is a signature, field or argument: a relation that an instance records.
type Stored struct {
	Sig   *core.Sig
	Field *core.Field
	Arity int
	Var   bool
	// Derived is set for an abstract signature, which is the union of its extensions and has no variables.
	Derived bool
	// Tuples are those that it may hold, in order.
	Tuples []matrix.Tuple

	required []matrix.Tuple
	cells    [][]circuit.Lit // by state, and then like Tuples; nil until asked for
	matrices []matrix.Matrix
	ever     []circuit.Lit // of a var signature whose scope must be counted: whether each atom is ever in it
}

func tuplesOf(atoms []int) []matrix.Tuple {
	tuples := make([]matrix.Tuple, len(atoms))
	for i, atom := range atoms {
		tuples[i] = matrix.Tuple(atom)
	}
	return tuples
}

// Declare bounds each signature and field.
func (tr *Translator) Declare() {
	b := tr.Bounds
	for _, sig := range slices.Concat(tr.model.Sigs, []*core.Sig{core.Int, core.SeqInt, core.String}) {
		r := &Stored{Sig: sig, Arity: 1, Var: sig.Var, Tuples: tuplesOf(b.Upper[sig]), required: tuplesOf(b.Lower[sig])}
		r.Derived = sig.Abstract && len(sig.Children) > 0 && !b.Exact[sig] &&
			(sig.Var || !slices.ContainsFunc(sig.Children, func(child *core.Sig) bool { return child.Var }))
		if tr.sigs[sig] = r; !sig.Builtin {
			tr.Relations = append(tr.Relations, r)
		}
	}
	for _, f := range tr.model.Fields {
		tr.checkArity(f.Type.Arity(), f.Span)
		t := f.Type
		if !f.Owner.IsSubset() && !t[0][0].Within(f.Owner) { // a member of an enum has the enum's type
			t = nil
			for _, product := range f.Type {
				t = append(t, slices.Concat(core.Product{f.Owner}, product[1:]))
			}
		}
		tr.fields[f] = &Stored{Field: f, Arity: t.Arity(), Var: f.Var}
		if !slices.ContainsFunc(b.Orders, func(o core.Order) bool { return o.First == f || o.Next == f }) {
			tr.fields[f].Tuples = tr.tuplesOfType(t, f.Span)
		}
		tr.Relations = append(tr.Relations, tr.fields[f])
	}
	for _, order := range b.Orders {
		tr.fixOrder(order)
	}
}

// HasHugeField reports whether one may hold hundreds of thousands of tuples.
func (tr *Translator) HasHugeField() bool {
	return slices.ContainsFunc(tr.Relations, func(r *Stored) bool { return len(r.Tuples) > 1<<18 })
}

// tuplesOfType lists those that the field or variable declared at a place may hold.
func (tr *Translator) tuplesOfType(t core.Type, declared source.Span) []matrix.Tuple {
	var all []matrix.Tuple
	for _, product := range t {
		tuples := []matrix.Tuple{0}
		for _, sig := range product {
			atoms := tr.Bounds.Upper[sig]
			if tr.work(len(tuples)); len(all)+len(tuples)*len(atoms) > maxStoredSize {
				fail(declared.Error(source.Limit, fmt.Sprintf("`%s` is too large to translate: it has over %d possible tuples; try a smaller scope, or fewer columns", declared.Text(), maxStoredSize)))
			}
			longer := make([]matrix.Tuple, 0, len(tuples)*len(atoms))
			for _, tuple := range tuples {
				for _, atom := range atoms {
					longer = append(longer, tr.Packing.Concat(tuple, matrix.Tuple(atom), 1))
				}
			}
			tuples = longer
		}
		if all == nil {
			all = tuples
		} else {
			all = append(all, tuples...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (tr *Translator) fixOrder(order core.Order) {
	owner := matrix.Tuple(tr.Bounds.Lower[order.First.Owner][0])
	atoms := tuplesOf(tr.Bounds.Upper[order.Elements])
	first, next := tr.fields[order.First], tr.fields[order.Next]
	for i, atom := range atoms {
		if i == 0 {
			first.Tuples = append(first.Tuples, tr.Packing.Concat(owner, atom, 1))
		} else {
			next.Tuples = append(next.Tuples, tr.Packing.Concat(tr.Packing.Concat(owner, atoms[i-1], 1), atom, 1))
		}
	}
	first.required, next.required = first.Tuples, next.Tuples
}

// Cells says when r holds each of its Tuples in a state.
func (tr *Translator) Cells(r *Stored, state int) []circuit.Lit {
	if !r.Var {
		state = 0
	}
	for len(r.cells) <= state {
		r.cells, r.matrices = append(r.cells, nil), append(r.matrices, nil)
	}
	if r.cells[state] == nil {
		r.cells[state] = tr.newCells(r, state)
	}
	return r.cells[state]
}

func (tr *Translator) newCells(r *Stored, state int) []circuit.Lit {
	cells := make([]circuit.Lit, len(r.Tuples))
	var extensions matrix.Matrix
	if r.Derived {
		for _, child := range r.Sig.Children {
			extensions = tr.algebra.Union(extensions, tr.matrixOf(tr.sigs[child], state))
		}
	}
	for i, tuple := range r.Tuples {
		tr.work(1)
		if _, required := slices.BinarySearch(r.required, tuple); required {
			cells[i] = circuit.True
		} else if r.Derived {
			cells[i] = extensions.At(tuple)
		} else {
			cells[i] = tr.Input()
		}
		if r.ever != nil {
			tr.Encoder.AssertIf(cells[i], r.ever[i])
		}
	}
	return cells
}

func (tr *Translator) matrixOf(r *Stored, state int) matrix.Matrix {
	cells := tr.Cells(r, state)
	if !r.Var {
		state = 0
	}
	if r.matrices[state] == nil {
		m := make(matrix.Matrix, 0, len(cells))
		for i, l := range cells {
			m = m.With(r.Tuples[i], l)
		}
		r.matrices[state] = m
	}
	return r.matrices[state]
}

// LimitSizes asserts the scope of each signature that could otherwise hold too many atoms.
// That of a var signature counts all the atoms that are ever in it.
func (tr *Translator) LimitSizes() {
	for _, r := range tr.Relations {
		limit, limited := tr.Bounds.Count[r.Sig]
		if !limited || len(r.Tuples) <= limit {
			continue
		}
		members := tr.Cells(r, 0)
		if r.Var {
			r.ever = make([]circuit.Lit, len(members))
			for i := range r.ever {
				r.ever[i] = tr.Input()
			}
			for _, cells := range r.cells { // Tighten may have reached later states already
				for i, l := range cells {
					tr.Encoder.AssertIf(l, r.ever[i])
				}
			}
			members = r.ever
		}
		tr.work(len(members) * limit)
		tr.Encoder.Assert(tr.Thresholds(members, limit+1)[limit+1].Not())
	}
}
