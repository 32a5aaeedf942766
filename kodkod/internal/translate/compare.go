package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// In `v.source.slot < v.target.slot`, a few atoms each have an integer of many values. Comparing the two joins would
// make the solver learn one clause for each value. So the rows of `slot` are compared instead, once for each pair of
// atoms, and the joins only select among those gates. What is learnt of one pair then serves every comparison.

// maxRowComparisonCost limits the pairs of rows times the number of integers.
const maxRowComparisonCost = 1 << 15

// An alternative is the value that a set has where a condition holds.
type alternative struct {
	condition circuit.Lit
	value     matrix.Matrix
	name      key // equal names mean equal values; the zero one is that of the empty set
}

// A rowComparison is OpEqual or OpLess on two alternatives.
type rowComparison struct {
	op          core.Op
	left, right key
}

// isSelection reports whether t is x.f, where x has at most one atom, and the field f gives it at most one integer.
func isSelection(t *term.Term) bool {
	return t.Op == core.OpJoin && t.Functional && t.Args[1].Op == core.OpField && givesOneInteger(t.Args[1].Field) &&
		t.Arity == 1
}

func givesOneInteger(f *core.Field) bool {
	return f.Functional && len(f.Type) == 1 && f.Type.Arity() == 2 && f.Type[0][1] == core.Int
}

// countAlternatives counts those that can hold.
func (tr *Translator) countAlternatives(t *term.Term, p position) int {
	if !isSelection(t) {
		return 1
	}
	selector := tr.relation(t.Args[0], under, p)
	if len(selector) == 1 && selector[0].Lit == circuit.True {
		return 1
	}
	return len(selector) + 1
}

// alternatives splits the set t, so that exactly one condition holds.
func (tr *Translator) alternatives(t *term.Term, p position) []alternative {
	if !isSelection(t) {
		return []alternative{{circuit.True, tr.relation(t, under, p), tr.keyOf(t, under, p)}}
	}
	selector := tr.relation(t.Args[0], under, p)
	field := tr.relation(t.Args[1], under, p)
	all := []alternative{{condition: tr.algebra.Some(selector).Not()}}
	for _, cell := range selector {
		name := tr.keyOf(t.Args[1], under, p)
		name.stamps[0] = int32(cell.Tuple)
		all = append(all, alternative{cell.Lit, tr.algebra.Join(tr.atom(cell.Tuple), field, 2), name})
	}
	return all
}

// compareByRows applies OpEqual or OpLess to two sets. It reports false unless each has at most one atom,
// and the solver selects the row of one from among few.
func (tr *Translator) compareByRows(op core.Op, left, right *term.Term, p position) (l circuit.Lit, ok bool) {
	if !isSelection(left) && !isSelection(right) || !tr.terms.Uses(term.RowComparisons) {
		return l, false
	}
	if left.TwoSided || right.TwoSided || !left.Functional || !right.Functional {
		return l, false
	}
	integers := len(tr.Bounds.Upper[core.Int])
	m, n := tr.countAlternatives(left, p), tr.countAlternatives(right, p)
	if m*n == 1 || max(m, n) > integers || m*n*integers > maxRowComparisonCost {
		return l, false
	}
	rights := tr.alternatives(right, p)
	var outer []circuit.Lit
	for _, a := range tr.alternatives(left, p) {
		var inner []circuit.Lit
		for _, b := range rights {
			inner = append(inner, tr.Implies(b.condition, tr.compareRows(op, a, b)))
		}
		outer = append(outer, tr.Implies(a.condition, tr.All(inner)))
	}
	return tr.All(outer), true
}

func (tr *Translator) compareRows(op core.Op, a, b alternative) circuit.Lit {
	tr.work(1)
	comparison := rowComparison{op, a.name, b.name}
	l, ok := tr.comparisons[comparison]
	switch {
	case ok:
		return l
	case op == core.OpEqual:
		l = tr.sameTuples(a.value, b.value)
	default:
		l = tr.less(tr.total(a.value, true), tr.total(b.value, true))
	}
	tr.comparisons[comparison] = l
	return l
}
