package translate

import (
	"cmp"
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
	"assay/lang/source"
)

func (tr *Translator) freshRelation(t *term.Term, s side, p position) matrix.Matrix {
	m := tr.applyOperator(t, s, p)
	if t.Functional && !t.TwoSided && len(t.Args) > 0 {
		tr.noteFunctional(m)
	}
	return m
}

func (tr *Translator) applyOperator(t *term.Term, s side, p position) matrix.Matrix {
	g := tr.algebra
	operand := func(i int) matrix.Matrix { return tr.relation(t.Args[i], s, p) }
	tr.checkArity(t.Arity, t.Span)
	switch t.Op {
	case core.OpVar:
		return tr.env[t.Var.ID].value
	case core.OpSig:
		return tr.sig(t.Sig, p)
	case core.OpField:
		return tr.matrixOf(tr.fields[t.Field], int(p.state))
	case core.OpString:
		return tr.atom(matrix.Tuple(tr.Bounds.StringAtom(t.Text)))
	case core.OpNamed:
		return tr.named[t.Text]
	case core.OpEmpty:
		return nil
	case core.OpIden:
		return tr.paired(tr.sig(core.Univ, p), 0)
	case core.OpSuccessor:
		integers := tr.sig(core.Int, p)
		return tr.paired(integers[:max(len(integers)-1, 0)], 1)
	case core.OpPrime:
		return tr.relation(t.Args[0], s, p.next())
	case core.OpAtomOf:
		return tr.atomOf(tr.integer(t.Args[0], p), s)
	case core.OpUnion:
		return tr.union(t, s, p)
	case core.OpIntersect:
		return g.Intersect(operand(0), operand(1))
	case core.OpDifference:
		return g.Difference(operand(0), tr.relation(t.Args[1], s.flipped(), p))
	case core.OpOverride:
		return g.Union(g.Without(operand(0), tr.relation(t.Args[1], s.flipped(), p), t.Arity), operand(1))
	case core.OpJoin:
		if m, ok := tr.reached(t, s, p); ok {
			return m
		}
		if values := tr.keyOfVariable(t); values != nil {
			return g.Join(operand(0), values, 2)
		}
		return g.Join(operand(0), operand(1), t.Args[1].Arity)
	case core.OpProduct:
		a, b := operand(0), operand(1)
		if len(a)*len(b) > maxMatrixSize {
			message := fmt.Sprintf("this product is too large to translate: it has %d possible tuples, "+
				"and the limit is %d; use fewer columns or a smaller scope", len(a)*len(b), maxMatrixSize)
			fail(cmp.Or(t.Span, tr.command.Span).Error(source.Limit, message))
		}
		return g.Product(a, b, t.Args[1].Arity)
	case core.OpDomain:
		return tr.restricted(operand(1), operand(0), 0, t.Arity)
	case core.OpRange:
		return tr.restricted(operand(0), operand(1), t.Arity-1, t.Arity)
	case core.OpTranspose:
		return g.Transpose(operand(0))
	case core.OpClosure:
		return g.Closure(operand(0))
	case core.OpIf:
		return tr.chosen(t, s, p)
	case term.OpForAtom:
		return tr.relationForAtom(t, s, p)
	case term.OpCutoff:
		return tr.cutoffRelation(t, s)
	case core.OpComprehension:
		var m matrix.Matrix
		tr.eachBinding(t, s, p, func(tuple matrix.Tuple, inBounds circuit.Lit) {
			m = m.With(tuple, tr.And(inBounds, tr.formula(t.Args[len(t.Vars)], s, p)))
		})
		return m
	}
	panic(fmt.Sprintf("translate: operator %d gives no relation", t.Op))
}

func (tr *Translator) union(t *term.Term, s side, p position) matrix.Matrix {
	if t.Args[0].Op != core.OpUnion {
		return tr.algebra.Union(tr.relation(t.Args[0], s, p), tr.relation(t.Args[1], s, p))
	}
	var parts []matrix.Matrix
	for _, operand := range unionOperands(t) {
		parts = append(parts, tr.relation(operand, s, p))
	}
	return tr.algebra.UnionOf(parts)
}

// unionOperands lists those of `a + b + c`. A chain that others share counts as one.
func unionOperands(t *term.Term) []*term.Term {
	operands := []*term.Term{t.Args[1]}
	for t.Args[0].Op == core.OpUnion && !t.Args[0].Cached {
		t = t.Args[0]
		operands = append(operands, t.Args[1])
	}
	operands = append(operands, t.Args[0])
	slices.Reverse(operands)
	return operands
}

func (tr *Translator) sig(sig *core.Sig, p position) matrix.Matrix {
	if sig != core.Univ {
		return tr.matrixOf(tr.sigs[sig], int(p.state))
	}
	var all matrix.Matrix
	for _, top := range tr.model.Sigs {
		if top.IsTop() {
			all = append(all, tr.sig(top, p)...) // their atoms are laid out in this order
		}
	}
	return slices.Concat(all, tr.sig(core.String, p), tr.sig(core.Int, p))
}

// paired relates each atom of set to the one that comes offset after it.
func (tr *Translator) paired(set matrix.Matrix, offset matrix.Tuple) matrix.Matrix {
	pairs := make(matrix.Matrix, len(set))
	for i, cell := range set {
		pairs[i] = matrix.Cell{Tuple: tr.Packing.Concat(cell.Tuple, cell.Tuple+offset, 1), Lit: cell.Lit}
	}
	return pairs
}

func (tr *Translator) restricted(m, set matrix.Matrix, column, arity int) matrix.Matrix {
	return tr.algebra.Filter(m, func(t matrix.Tuple) circuit.Lit {
		return set.At(matrix.Tuple(tr.Packing.Atom(t, column, arity)))
	})
}

// chosen is `c implies a else b`. Where c is undefined, it surely has what both have, and may have what either has.
func (tr *Translator) chosen(t *term.Term, s side, p position) matrix.Matrix {
	surely, possibly := tr.formula(t.Args[0], under, p), tr.formula(t.Args[0], over, p)
	switch {
	case surely == circuit.True:
		return tr.relation(t.Args[1], s, p)
	case possibly == circuit.False:
		return tr.relation(t.Args[2], s, p)
	}
	then, otherwise := tr.relation(t.Args[1], s, p), tr.relation(t.Args[2], s, p)
	return tr.algebra.Pointwise(then, otherwise, func(x, y circuit.Lit) circuit.Lit {
		switch {
		case surely == possibly:
			return tr.If(surely, x, y)
		case s == under:
			return tr.And(tr.Implies(possibly, x), tr.Or(surely, y))
		}
		return tr.Or(tr.And(possibly, x), tr.And(surely.Not(), y))
	})
}
