package translate

import (
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
	"assay/lang/source"
)

// A Stored is a signature, field or argument: a relation that an instance records.
type Stored struct {
	Sig   *core.Sig
	Field *core.Field
	Arity int
	Var   bool
	// Derived is set if it has no variables: for an abstract signature, which is the union of its extensions,
	// and for a field in the key of a table, whose cells are those of its owner.
	Derived bool
	// Tuples are those that it may hold, in order.
	Tuples []matrix.Tuple

	required []matrix.Tuple
	wholeKey matrix.Matrix   // of a field in the key of a table: all its Tuples
	cells    [][]circuit.Lit // by state, and then like Tuples; nil until asked for
	matrices []matrix.Matrix
	ever     []circuit.Lit // of a var signature whose scope must be counted: whether each atom is ever in it
}

// IsInKey reports whether r is a field in the key of a table.
func (r *Stored) IsInKey() bool { return r.wholeKey != nil }

func (r *Stored) isInteger() bool { return r.Field != nil && givesOneInteger(r.Field) }

func tuplesOf(atoms []int) []matrix.Tuple {
	tuples := make([]matrix.Tuple, len(atoms))
	for i, atom := range atoms {
		tuples[i] = matrix.Tuple(atom)
	}
	return tuples
}

// Declare bounds each signature and field. It may rely on facts, which the caller must then assert.
func (tr *Translator) Declare(facts []*term.Term) {
	for _, sig := range slices.Concat(tr.model.Sigs, []*core.Sig{core.Int, core.SeqInt, core.String}) {
		r := &Stored{
			Sig:      sig,
			Arity:    1,
			Var:      sig.Var,
			Derived:  tr.isDerived(sig),
			Tuples:   tuplesOf(tr.Bounds.Upper[sig]),
			required: tuplesOf(tr.Bounds.Lower[sig]),
		}
		tr.sigs[sig] = r
		if !sig.Builtin {
			tr.Relations = append(tr.Relations, r)
		}
	}
	fixed := map[*core.Field][]matrix.Tuple{}
	for _, order := range tr.Bounds.Orders {
		fixed[order.First], fixed[order.Next] = tr.tuplesOfOrder(order)
	}
	for _, f := range tr.model.Fields {
		tr.checkArity(f.Type.Arity(), f.Span)
	}
	limits := tr.findRowLimits(facts)
	for _, f := range tr.model.Fields {
		r := &Stored{Field: f, Arity: f.Type.Arity(), Var: f.Var}
		if tuples, isFixed := fixed[f]; isFixed {
			r.Tuples, r.required = tuples, tuples
		} else if tuples := tr.keyTuples(f); tuples != nil {
			r.Tuples = tuples
			r.Derived = true
			for _, tuple := range tuples {
				r.wholeKey = r.wholeKey.With(tuple, circuit.True)
			}
		} else {
			r.Tuples = limits.tuplesOf(f)
		}
		tr.fields[f] = r
		tr.Relations = append(tr.Relations, r)
	}
}

// isDerived reports whether sig can be the union of its extensions. A static one cannot if any of them is var.
func (tr *Translator) isDerived(sig *core.Sig) bool {
	if !tr.terms.Uses(term.DerivedSigs) || !sig.Abstract || len(sig.Children) == 0 || tr.Bounds.Exact[sig] {
		return false
	}
	return sig.Var || !slices.ContainsFunc(sig.Children, func(child *core.Sig) bool { return child.Var })
}

// narrowedToOwner is the type of f with its owner as the first column. A member of an enum has the enum's type.
func narrowedToOwner(f *core.Field) core.Type {
	if f.Owner.IsSubset() || f.Type[0][0].Within(f.Owner) {
		return f.Type
	}
	var narrowed core.Type
	for _, product := range f.Type {
		narrowed = append(narrowed, slices.Concat(core.Product{f.Owner}, product[1:]))
	}
	return narrowed
}

// MostTuples counts the tuples of a field that Tighten has not ruled out.
func (tr *Translator) MostTuples(f *core.Field) int {
	r := tr.fields[f]
	most := len(r.Tuples)
	if !r.Var && len(r.cells) > 0 {
		for _, cell := range r.cells[0] {
			if cell == circuit.False {
				most--
			}
		}
	}
	return most
}

// HasHugeField reports whether some field may hold hundreds of thousands of tuples.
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
			tr.work(len(tuples))
			checkStoredSize(len(all)+len(tuples)*len(atoms), declared)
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

func checkStoredSize(tuples int, declared source.Span) {
	if tuples > maxStoredSize {
		message := fmt.Sprintf("`%s` is too large to translate: it has over %d possible tuples; "+
			"try a smaller scope, or fewer columns", declared.Text(), maxStoredSize)
		fail(declared.Error(source.Limit, message))
	}
}

// tuplesOfOrder gives the values of an order's two fields when it follows the numbers of its atoms.
func (tr *Translator) tuplesOfOrder(order core.Order) (first, next []matrix.Tuple) {
	owner := matrix.Tuple(tr.Bounds.Lower[order.First.Owner][0])
	atoms := tuplesOf(tr.Bounds.Upper[order.Elements])
	for i, atom := range atoms {
		if i == 0 {
			first = append(first, tr.Packing.Concat(owner, atom, 1))
		} else {
			next = append(next, tr.Packing.Concat(tr.Packing.Concat(owner, atoms[i-1], 1), atom, 1))
		}
	}
	return first, next
}

// AssumeOrder asserts, where guard holds, what Bounds.WithRetractableOrders left out for an order.
func (tr *Translator) AssumeOrder(order core.Order, guard circuit.Lit) {
	equate := func(r *Stored, tuples []matrix.Tuple) {
		for i, cell := range tr.Cells(r, 0) {
			_, isMember := slices.BinarySearch(tuples, r.Tuples[i])
			tr.Encoder.AssertIf(guard, cell.Xor(!isMember))
		}
	}
	if tr.Bounds.Filled[order.Elements] {
		if !order.Fills {
			return // the fact that fills it may be left out
		}
		elements := tr.sigs[order.Elements]
		equate(elements, elements.Tuples)
	}
	if slices.Contains(tr.Bounds.Conditional, order) {
		first, next := tr.tuplesOfOrder(order)
		equate(tr.fields[order.First], first)
		equate(tr.fields[order.Next], next)
	}
}

// Cells says when r holds each of its Tuples in a state.
func (tr *Translator) Cells(r *Stored, state int) []circuit.Lit {
	if !r.Var {
		state = 0
	}
	for len(r.cells) <= state {
		r.cells = append(r.cells, nil)
		r.matrices = append(r.matrices, nil)
	}
	if r.cells[state] == nil {
		r.cells[state] = tr.newCells(r, state)
	}
	return r.cells[state]
}

func (tr *Translator) newCells(r *Stored, state int) []circuit.Lit {
	if r.IsInKey() {
		return slices.Clone(tr.Cells(tr.sigs[r.Field.Owner], state))
	}
	cells := make([]circuit.Lit, len(r.Tuples))
	var extensions matrix.Matrix
	if r.Derived {
		var parts []matrix.Matrix
		for _, child := range r.Sig.Children {
			parts = append(parts, tr.matrixOf(tr.sigs[child], state))
		}
		extensions = tr.algebra.UnionOf(parts)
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
		if r.Field != nil && r.Field.Functional && tr.terms.TrustDeclarations {
			tr.noteFunctional(m)
		}
	}
	return r.matrices[state]
}

// LimitSizes asserts the scope of each signature that could otherwise hold too many atoms, or too few.
// That of a var signature counts all the atoms that are ever in it.
func (tr *Translator) LimitSizes() {
	for _, r := range tr.Relations {
		limit, limited := tr.Bounds.Count[r.Sig]
		mayFallShort := tr.Bounds.Exact[r.Sig] && len(r.required) < limit
		if !limited || len(r.Tuples) <= limit && !mayFallShort {
			continue
		}
		members := tr.Cells(r, 0)
		if r.Var {
			members = tr.trackEverMembers(r)
		}
		tr.work(len(members) * limit)
		atLeast := tr.thresholds(members, limit+1)
		tr.Encoder.Assert(atLeast[limit+1].Not())
		if mayFallShort {
			tr.Encoder.Assert(atLeast[limit])
		}
	}
}

// trackEverMembers gives, for each atom, a literal that holds if the atom is in r in any state.
func (tr *Translator) trackEverMembers(r *Stored) []circuit.Lit {
	r.ever = make([]circuit.Lit, len(r.Tuples))
	for i := range r.ever {
		r.ever[i] = tr.Input()
	}
	for _, cells := range r.cells { // Tighten may have reached later states already
		for i, l := range cells {
			tr.Encoder.AssertIf(l, r.ever[i])
		}
	}
	return r.ever
}
