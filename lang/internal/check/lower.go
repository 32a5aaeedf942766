package check

import (
	"math/bits"
	"slices"

	"assay/lang/core"
)

func (c *Checker) lowerRelation(t *term) *core.Expr { return toRelation(c.lower(t)) }

// lower turns a resolved term that has no errors into core. A macro's argument stays shared.
func (c *Checker) lower(t *term) *core.Expr {
	if t.lowered == nil {
		t.lowered = c.lowerAnew(t)
	}
	return t.lowered
}

func (c *Checker) lowerAnew(t *term) *core.Expr {
	b := at(t.span)
	switch t.op {
	case opGroup, opMultiplicity:
		return c.lower(t.args[0])
	case core.OpSig:
		return b.sig(t.sig)
	case core.OpField:
		if t.field.value != nil {
			return t.field.value
		}
		return b.field(t.field.Field)
	case core.OpNumber:
		return toRelation(b.number(t.number))
	case opExplicitSum:
		return toRelation(toInteger(c.lower(t.args[0])))
	case opReflexiveClosure:
		closure := b.relation(core.OpClosure, 2, c.lower(t.args[0]))
		return b.relation(core.OpUnion, 2, closure, b.relation(core.OpIden, 2))
	case opTotalOrder:
		return c.totalOrder(t)
	case core.OpIn:
		return c.within(b, c.lowerRelation(t.args[0]), t.args[1])
	case core.OpLet:
		value := c.lower(t.args[0])
		t.variable.sort = value.Sort
		body := c.lower(t.args[1])
		return &core.Expr{
			Op: core.OpLet, Sort: body.Sort, Arity: body.Arity, Span: t.span,
			Var: t.variable.Var, Args: []*core.Expr{value, body},
		}
	}
	return c.lowerOperator(t)
}

// lowerOperator lowers a term whose operator is one of core's.
func (c *Checker) lowerOperator(t *term) *core.Expr {
	e := &core.Expr{Op: t.op, Sort: core.Relation, Text: t.text, Span: t.span}
	e.Args = slices.Grow(e.Args, len(t.args))
	for i, arg := range t.args {
		operand := c.lower(arg)
		if sort, known := operandSort(t.op, i); known {
			operand = toSort(sort, operand)
		}
		e.Args = append(e.Args, operand)
	}
	switch {
	case t.op == core.OpVar:
		e.Var = t.variable.Var
		e.Sort = t.variable.sort
	case t.op == core.OpIf: // as in the Analyzer, the first branch decides the sort
		e.Sort = e.Args[1].Sort
		e.Args[2] = toSort(e.Sort, e.Args[2])
	case t.typ.Formula:
		e.Sort = core.Formula
	case t.op >= core.OpNumber:
		e.Sort = core.Integer
	}
	if e.Sort == core.Relation {
		e.Arity = t.typ.Arity()
	}
	switch {
	case t.op == core.OpCall:
		c.require(t.fn)
		e.Func = t.fn.Func
	case t.decls != nil:
		c.quantify(e, t.decls)
	case t.op == core.OpDifference:
		return leastInteger(e, t)
	}
	return e
}

func toSort(sort core.Sort, e *core.Expr) *core.Expr {
	switch sort {
	case core.Relation:
		return toRelation(e)
	case core.Integer:
		return toInteger(e)
	}
	return e
}

// leastInteger keeps the old idiom 0-8, which the Analyzer reads as -8 when 7 is the greatest integer.
func leastInteger(difference *core.Expr, t *term) *core.Expr {
	zero, n := t.args[0], t.args[1]
	isPowerOfTwo := n.op == core.OpNumber && n.number >= 2 && bits.OnesCount64(uint64(n.number)) == 1
	if zero.op != core.OpNumber || zero.number != 0 || !isPowerOfTwo {
		return difference
	}
	b := at(t.span)
	fits := b.formula(core.OpEqual, toRelation(b.number(n.number-1)), toRelation(b.integer(core.OpMaxInt)))
	return b.relation(core.OpIf, 1, fits, toRelation(b.integer(core.OpMinInt)), difference)
}

// quantify gives e its declarations, with the multiplicities of their arrows as guards on its body.
func (c *Checker) quantify(e *core.Expr, decls []decl) {
	var guards []*core.Expr
	e.Decls, guards = c.lowerDecls(decls)
	if len(guards) == 0 {
		return
	}
	b := at(e.Span)
	if e.Op == core.OpForAll {
		e.Args[0] = b.formula(core.OpImplies, b.and(guards...), e.Args[0])
	} else {
		e.Args[0] = b.and(append(guards, e.Args[0])...)
	}
}

func (c *Checker) lowerDecls(decls []decl) (lowered []core.Decl, guards []*core.Expr) {
	for _, d := range decls {
		one := core.Decl{Bound: c.lowerRelation(d.bound), Mult: d.mult(), Disjoint: d.disjoint}
		b := at(d.bound.span)
		for _, v := range d.vars {
			one.Vars = append(one.Vars, v.Var)
			if d.bound.hasMultiplicity && one.Bound.Arity > 1 {
				v.Keys = d.bound.keys()
				guards = append(guards, c.multiplicities(b, b.variable(v.Var), d.bound)...)
			}
		}
		lowered = append(lowered, one)
	}
	return lowered, guards
}
