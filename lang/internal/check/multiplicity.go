package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/types"
)

// within is the formula `r in bound`, where bound may hold multiplicities.
func (c *Checker) within(b builder, r *core.Expr, bound *term) *core.Expr {
	return b.and(append(c.multiplicities(b, r, bound), b.formula(core.OpIn, r, c.lowerRelation(bound)))...)
}

// multiplicities gives what the multiplicities in bound say of r, a subset of it (section B.7.4 of the reference).
func (c *Checker) multiplicities(b builder, r *core.Expr, bound *term) []*core.Expr {
	bound = bound.ungrouped()
	if !bound.hasMultiplicity {
		return nil
	}
	counted := func(m core.Mult, e *core.Expr) []*core.Expr {
		if m == core.SetOf {
			return nil
		}
		return []*core.Expr{b.counted(m, e)}
	}
	if bound.op == opMultiplicity {
		return counted(bound.right, r)
	}
	var constraints []*core.Expr
	left, right := bound.args[0], bound.args[1]
	if bound.right != core.SetOf || right.hasMultiplicity {
		constraints = append(constraints, c.forEachTuple(b, left, func(atoms []*core.Expr) *core.Expr {
			image := r
			for _, atom := range atoms {
				image = b.join(atom, image)
			}
			return b.and(append(counted(bound.right, image), c.multiplicities(b, image, right)...)...)
		}))
	}
	if bound.left != core.SetOf || left.hasMultiplicity {
		constraints = append(constraints, c.forEachTuple(b, right, func(atoms []*core.Expr) *core.Expr {
			image := r
			for _, atom := range slices.Backward(atoms) {
				image = b.join(image, atom)
			}
			return b.and(append(counted(bound.left, image), c.multiplicities(b, image, left)...)...)
		}))
	}
	if bound.sequence { // the indexes have no gaps
		indexes := firstColumn(b, r)
		starts := b.relation(core.OpDifference, 1, indexes, b.join(indexes, b.relation(core.OpSuccessor, 2)))
		constraints = append(constraints, b.formula(core.OpIn, starts, toRelation(b.number(0))))
	}
	return constraints
}

func firstColumn(b builder, r *core.Expr) *core.Expr {
	for r.Arity > 1 {
		r = b.join(r, b.sig(core.Univ))
	}
	return r
}

// forEachTuple quantifies over the tuples of bound. As in the Analyzer, when
// bound has multiplicities, only a tuple that meets them on its own is counted.
func (c *Checker) forEachTuple(b builder, bound *term, body func(atoms []*core.Expr) *core.Expr) *core.Expr {
	var quantify func(factors, atoms []*core.Expr) *core.Expr
	quantify = func(factors, atoms []*core.Expr) *core.Expr {
		if len(factors) == 0 {
			tuple := atoms[0]
			for _, atom := range atoms[1:] {
				tuple = b.product(tuple, atom)
			}
			if guards := c.multiplicities(b, tuple, bound); len(guards) > 0 {
				return b.formula(core.OpImplies, b.and(guards...), body(atoms))
			}
			return body(atoms)
		}
		first, rest := factors[0], factors[1:]
		if first.Op == core.OpProduct {
			return quantify(slices.Concat(first.Args, rest), atoms)
		}
		return b.forAll(firstColumn(b, first), func(atom *core.Expr) *core.Expr {
			if first.Arity > 1 {
				rest = slices.Concat([]*core.Expr{b.join(atom, first)}, rest)
			}
			return quantify(rest, append(slices.Clone(atoms), atom))
		})
	}
	return quantify([]*core.Expr{c.lowerRelation(bound)}, nil)
}

// totalOrder spells out pred/totalOrder[elements, first, next].
func (c *Checker) totalOrder(t *term) *core.Expr {
	b := at(t.span)
	elements, first, next := c.lowerRelation(t.args[0]), c.lowerRelation(t.args[1]), c.lowerRelation(t.args[2])
	later := b.relation(core.OpClosure, 2, next)
	last := b.relation(core.OpDifference, 1, elements, b.join(next, elements))
	conjuncts := []*core.Expr{
		b.formula(core.OpIn, elements, b.relation(core.OpUnion, 1, first, b.join(first, later))),
		b.formula(core.OpNo, b.join(next, first)),
		b.forAll(elements, func(e *core.Expr) *core.Expr {
			return b.and(
				b.formula(core.OpOr, b.formula(core.OpEqual, e, first), b.formula(core.OpOne, b.join(next, e))),
				b.formula(core.OpOr, b.formula(core.OpEqual, e, last), b.formula(core.OpOne, b.join(e, next))),
				b.not(b.formula(core.OpIn, e, b.join(e, later))))
		}),
	}
	// On stored relations, the Analyzer's order also has a first element, and stays among the elements.
	if t.ordersStored() {
		conjuncts = append(conjuncts, b.formula(core.OpOne, first), b.formula(core.OpIn, first, elements),
			b.formula(core.OpIn, b.join(elements, next), elements))
	}
	return b.and(conjuncts...)
}

func (t *term) ordersStored() bool {
	return !slices.ContainsFunc(t.args, func(arg *term) bool {
		arg = arg.ungrouped()
		return !(arg.op == core.OpSig && len(arg.sig.Children) == 0 && !arg.sig.Builtin || arg.op == core.OpField || arg.fieldOfOneSig() != nil)
	})
}

// fieldOfOneSig is f if t is S.f for the `one sig` S that declares f.
func (t *term) fieldOfOneSig() *core.Field {
	if t = t.ungrouped(); t.op == core.OpJoin && t.args[0].op == core.OpSig && t.args[1].op == core.OpField {
		if s, f := t.args[0].sig, t.args[1].field; s == f.Owner && s.Mult == core.OneOf && !s.Var && f.value == nil {
			return f.Field
		}
	}
	return nil
}

// recordOrders notes the conjuncts of a fact that have the shape of util/ordering's.
func (c *Checker) recordOrders(t *term) {
	if t = t.ungrouped(); t.op == core.OpAnd {
		for _, conjunct := range t.args {
			c.recordOrders(conjunct)
		}
	}
	if t.op != opTotalOrder || t.args[0].op != core.OpSig {
		return
	}
	s, first, next := t.args[0].sig, t.args[1].fieldOfOneSig(), t.args[2].fieldOfOneSig()
	if first == nil || next == nil || first.Var || next.Var || s.Var || s.Builtin {
		return
	}
	elements := types.Of(s.Type)
	if t.args[1].typ.Within(elements) && t.args[2].typ.Within(elements.Product(elements)) && (t.ordersStored() || !s.IsSubset()) {
		c.Model.Orders = append(c.Model.Orders, core.Order{Elements: s, First: first, Next: next, Fills: t.ordersStored()})
	}
}
