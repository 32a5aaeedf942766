package check

import (
	"slices"

	"assay/lang/core"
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
