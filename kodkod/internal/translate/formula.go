package translate

import (
	"fmt"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

func (tr *Translator) freshFormula(t *term.Term, s side, p position) circuit.Lit {
	tr.work(1)
	implies := func(premise circuit.Lit, conclusion int) circuit.Lit {
		if premise == circuit.False {
			return circuit.True
		}
		return tr.Implies(premise, tr.formula(t.Args[conclusion], s, p))
	}
	switch t.Op {
	case core.OpAnd, core.OpOr:
		return tr.junction(t, s, p)
	case core.OpNot:
		return tr.formula(t.Args[0], s.flipped(), p).Not()
	case core.OpCertainly:
		return tr.formula(t.Args[0], under, p)
	case core.OpIff:
		if !t.TwoSided {
			return tr.Iff(tr.formula(t.Args[0], s, p), tr.formula(t.Args[1], s, p))
		}
		forward := implies(tr.formula(t.Args[0], s.flipped(), p), 1)
		backward := implies(tr.formula(t.Args[1], s.flipped(), p), 0)
		return tr.And(forward, backward)
	case core.OpIf:
		return tr.And(implies(tr.formula(t.Args[0], s.flipped(), p), 1), implies(tr.formula(t.Args[0], s, p).Not(), 2))
	case core.OpIn:
		r, bound := t.Args[0], t.Args[1]
		if bound.Op == core.OpDomain && bound.Args[1] == r && !t.TwoSided { // `f in Owner <: f`, a fact of every field
			return tr.algebra.StartsIn(tr.relation(r, s, p), r.Arity, tr.relation(bound.Args[0], s, p))
		}
		if l, ok := tr.reachesItself(r, bound, p); ok {
			return l
		}
		return tr.within(tr.relation(r, s.flipped(), p), bound, s, p)
	case core.OpEqual:
		return tr.equal(t.Args[0], t.Args[1], s, p)
	case core.OpSome:
		if l, ok := tr.cyclic(t.Args[0], s, p); ok {
			return l
		}
		return tr.algebra.Some(tr.relation(t.Args[0], s, p))
	case core.OpLone:
		return tr.AtMostOne(tr.relation(t.Args[0], s.flipped(), p).Lits())
	case core.OpOne:
		m := tr.relation(t.Args[0], s, p)
		some := tr.algebra.Some(m)
		if t.TwoSided {
			m = tr.relation(t.Args[0], s.flipped(), p)
		}
		return tr.And(some, tr.AtMostOne(m.Lits()))
	case core.OpLess:
		return tr.lessThan(t.Args[0], t.Args[1], s, p)
	case core.OpForAll:
		return tr.forAll(t, s, p)
	case core.OpForSome:
		return tr.forSome(t, s, p)
	case term.OpForAtom:
		return tr.formulaForAtom(t, s, p)
	case term.OpCutoff:
		return tr.cutoffFormula(t, s)
	case core.OpAfter:
		return tr.after(t.Args[0], s, p)
	case core.OpUntil, core.OpBefore, core.OpSince:
		return tr.temporal(t, s, p)
	}
	panic(fmt.Sprintf("translate: operator %d gives no formula", t.Op))
}

// conjunction pops the operands above base.
func (tr *Translator) conjunction(base int) circuit.Lit {
	all := tr.All(tr.lits[base:])
	tr.lits = tr.lits[:base]
	return all
}

// junction is an `and` or, by De Morgan's law, an `or`. It stops at an operand that decides it.
func (tr *Translator) junction(t *term.Term, s side, p position) circuit.Lit {
	base := len(tr.lits)
	isOr := t.Op == core.OpOr
	for _, arg := range t.Args {
		l := tr.formula(arg, s, p).Xor(isOr)
		tr.lits = append(tr.lits, l)
		if l == circuit.False {
			break
		}
	}
	return tr.conjunction(base).Xor(isOr)
}

// within is `m in bound`. It looks a product up factor by factor, since it may be far larger than m.
func (tr *Translator) within(m matrix.Matrix, bound *term.Term, s side, p position) circuit.Lit {
	if bound.Op != core.OpProduct {
		return tr.algebra.Subset(m, tr.relation(bound, s, p))
	}
	member := tr.membership(bound, s, p)
	base := len(tr.lits)
	for _, cell := range m {
		tr.work(1)
		tr.lits = append(tr.lits, tr.Implies(cell.Lit, member(cell.Tuple)))
	}
	return tr.conjunction(base)
}

func (tr *Translator) membership(t *term.Term, s side, p position) func(matrix.Tuple) circuit.Lit {
	if t.Op != core.OpProduct {
		return tr.relation(t, s, p).At
	}
	left, right := tr.membership(t.Args[0], s, p), tr.membership(t.Args[1], s, p)
	return func(tuple matrix.Tuple) circuit.Lit {
		a, b := tr.Packing.Split(tuple, t.Args[1].Arity)
		return tr.And(left(a), right(b))
	}
}

func (tr *Translator) lessThan(left, right *term.Term, s side, p position) circuit.Lit {
	if left.Op == core.OpTotal && right.Op == core.OpTotal {
		if l, ok := tr.compareByRows(core.OpLess, left.Args[0], right.Args[0], p); ok {
			return l
		}
	}
	a, b := tr.integer(left, p), tr.integer(right, p)
	return tr.ifDefined(tr.less(a, b), s, a, b)
}

func (tr *Translator) equal(left, right *term.Term, s side, p position) circuit.Lit {
	if left.Op == core.OpAtomOf && right.Op == core.OpAtomOf {
		a, b := tr.integer(left.Args[0], p), tr.integer(right.Args[0], p)
		return tr.ifDefined(tr.same(a, b), s, a, b)
	}
	if l, ok := tr.compareByRows(core.OpEqual, left, right, p); ok {
		return l
	}
	a, b := tr.relation(left, s, p), tr.relation(right, s, p)
	if left.TwoSided || right.TwoSided {
		leftInRight := tr.algebra.Subset(tr.relation(left, s.flipped(), p), b)
		rightInLeft := tr.algebra.Subset(tr.relation(right, s.flipped(), p), a)
		return tr.And(leftInRight, rightInLeft)
	}
	if left.Functional && right.Functional && left.Arity == 1 {
		return tr.sameAtom(a, b)
	}
	return tr.sameTuples(a, b)
}

func (tr *Translator) sameTuples(a, b matrix.Matrix) circuit.Lit {
	base := len(tr.lits)
	matrix.Zip(a, b, func(_ matrix.Tuple, x, y circuit.Lit) {
		tr.work(1)
		tr.lits = append(tr.lits, tr.Iff(x, y))
	})
	return tr.conjunction(base)
}
