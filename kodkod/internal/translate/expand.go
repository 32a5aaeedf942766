package translate

import (
	"encoding/binary"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// A constantBinding gives a constant to each variable of a quantifier over sets.
type constantBinding struct {
	values   []binding
	inBounds circuit.Lit
}

// expanded is the disjunction of the body of t under each of bindings.
func (tr *Translator) expanded(t *term.Term, s side, p position, bindings []constantBinding) circuit.Lit {
	outerCopies := tr.copies
	tr.copies *= len(bindings)
	var cases []circuit.Lit
	for _, b := range bindings {
		for i, v := range t.Vars {
			tr.env[v.ID] = b.values[i]
		}
		holds := tr.And(b.inBounds, tr.formula(t.Args[len(t.Vars)], s, p))
		cases = append(cases, holds)
		if holds == circuit.True {
			break
		}
	}
	tr.copies = outerCopies
	return tr.Any(cases)
}

// listBindings gives all the bindings of the variables of t, unless it has to try more than limit for any of them.
func (tr *Translator) listBindings(t *term.Term, s side, p position, limit int) (bindings []constantBinding, ok bool) {
	tried := make([]int, len(t.Vars))
	var bindFrom func(i int, values []binding, inBounds circuit.Lit) bool
	bindFrom = func(i int, values []binding, inBounds circuit.Lit) bool {
		if i == len(t.Vars) {
			bindings = append(bindings, constantBinding{slices.Clone(values), inBounds})
			return true
		}
		v := t.Vars[i]
		_, upper := tr.boundsOf(t, i, s, p)
		var keys []core.Key
		if !t.Args[i].TwoSided { // or the multiplicities may be undefined, and not false, of a set that breaks them
			keys = v.Keys
		}
		subsets, ok := tr.listSubsets(upper, v, keys, limit-tried[i])
		if !ok {
			return false
		}
		tried[i] += len(subsets)
		for _, value := range subsets {
			within := tr.And(inBounds, tr.And(tr.algebra.Subset(value, upper), tr.meetsDeclaration(v, value)))
			tr.env[v.ID] = binding{value, tr.stampOfConstant(value)}
			if within != circuit.False && !bindFrom(i+1, append(values, tr.env[v.ID]), within) {
				return false
			}
		}
		return true
	}
	ok = bindFrom(0, nil, circuit.True)
	return bindings, ok
}

// listSubsets gives the subsets of bound that have keys and are not too large for v, if they are at most limit.
func (tr *Translator) listSubsets(
	bound matrix.Matrix, v *term.Variable, keys []core.Key, limit int,
) (subsets []matrix.Matrix, ok bool) {
	if v.Mult == core.OneOf || v.Mult == core.LoneOf {
		keys = []core.Key{0}
	}
	subsets = []matrix.Matrix{nil}
	for _, cell := range bound {
		tr.work(len(subsets))
		clashes := func(member matrix.Cell) bool {
			return slices.ContainsFunc(keys, func(k core.Key) bool {
				return tr.agreeOn(k, member.Tuple, cell.Tuple, v.Type.Arity())
			})
		}
		for _, subset := range subsets { // those without cell
			if !slices.ContainsFunc(subset, clashes) {
				subsets = append(subsets, slices.Clip(subset).With(cell.Tuple, circuit.True))
			}
		}
		if len(subsets) > limit {
			return nil, false
		}
	}
	return subsets, true
}

func (tr *Translator) agreeOn(columns core.Key, a, b matrix.Tuple, arity int) bool {
	for column := range arity {
		if columns.Has(column) && tr.Packing.Atom(a, column, arity) != tr.Packing.Atom(b, column, arity) {
			return false
		}
	}
	return true
}

// stampOfConstant gives equal sets one stamp, so that their translations are shared.
func (tr *Translator) stampOfConstant(value matrix.Matrix) int32 {
	var key []byte
	for _, cell := range value {
		key = binary.AppendUvarint(key, uint64(cell.Tuple))
	}
	stamp, known := tr.constants[string(key)]
	if !known {
		stamp = tr.newStamp()
		tr.constants[string(key)] = stamp
	}
	return stamp
}
