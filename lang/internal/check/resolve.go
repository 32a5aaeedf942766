package check

import (
	"assay/lang/core"
	"assay/lang/internal/types"
)

func (c *Checker) resolveFormula(t *term) *term {
	return asFormula(c.resolve(asFormula(plain(t)), types.Formula))
}

func (c *Checker) resolveInteger(t *term) *term {
	return asInteger(c.resolve(asInteger(t), types.Int))
}

func (c *Checker) resolveRelation(t *term) *term {
	t = asRelation(t)
	return asRelation(c.resolve(t, types.Of(t.typ.Products)))
}

// resolve settles the choices in t, of whose value only the part within relevant can matter.
func (c *Checker) resolve(t *term, relevant types.Type) *term {
	c.poll(t.span)
	switch {
	case t.sealed || len(t.args) == 0 || c.quiet && !t.undecided:
		return t
	case t.failed():
		return c.resolveAroundErrors(t)
	case t.op == opChoice:
		return c.settle(t, relevant)
	}
	var room [4]types.Type // saves an allocation for all but the longest lists of operands
	operands := operandRelevance(t, relevant, room[:0])
	resolved := t.mapArgs(func(i int, arg *term) *term {
		if t.op == core.OpLet && i == 0 { // resolved before its variable was declared
			return arg
		}
		return c.resolveOperand(t, arg, operands[i])
	})
	if !c.quiet && !resolved.failed() {
		c.warnOfIrrelevance(t, relevant, operands)
		c.warnOfUnionAsSum(resolved)
		if resolved.op == core.OpPrime {
			c.primes = append(c.primes, resolved)
		}
	}
	return resolved
}

func (c *Checker) resolveOperand(parent, operand *term, relevant types.Type) *term {
	defer func(was bool) { c.comparing = was }(c.comparing)
	if parent.typ.Formula {
		c.comparing = parent.op == core.OpEqual
	}
	return c.resolve(operand, relevant)
}

// resolveAroundErrors goes on with the formulas beside one that failed, to find their errors in the same pass.
func (c *Checker) resolveAroundErrors(t *term) *term {
	sort, known := operandSort(t.op, 0)
	takesFormulas := t.op == opGroup || known && sort == core.Formula && t.op != core.OpIf
	if !takesFormulas {
		return t
	}
	return t.mapArgs(func(_ int, arg *term) *term {
		if arg.failed() || arg.typ.Formula {
			return c.resolve(arg, types.Formula)
		}
		return arg
	})
}

// operandRelevance appends the relevance type of each operand of t to operands, which is empty.
func operandRelevance(t *term, relevant types.Type, operands []types.Type) []types.Type {
	for i, arg := range t.args {
		sort, _ := operandSort(t.op, i)
		switch sort {
		case core.Formula:
			operands = append(operands, types.Formula)
		case core.Integer:
			operands = append(operands, types.Int)
		default:
			operands = append(operands, types.Of(arg.typ.Products))
		}
	}
	last := len(operands) - 1
	a, b := operands[0], operands[last]
	switch t.op {
	case opGroup, opMultiplicity, core.OpPrime, core.OpLet:
		operands[last] = relevant
	case core.OpIf:
		for i := 1; i <= last; i++ {
			operands[i] = t.args[i].typ.Intersect(relevant)
			operands[i].Formula = relevant.Formula
		}
	case core.OpCall:
		for i := range operands {
			operands[i] = t.fn.params[i].typ
		}
	case core.OpEqual:
		if both := a.Intersect(b); both.HasTuple() {
			return append(operands[:0], both, both)
		}
		return append(operands[:0], a.OfAritiesIn(b), b.OfAritiesIn(a))
	case core.OpIn:
		return append(operands[:0], a.OfAritiesIn(b), b.Intersect(a))
	case core.OpIntersect, core.OpUnion, core.OpOverride:
		return append(operands[:0], a.Intersect(relevant), b.Intersect(relevant))
	case core.OpDifference:
		return append(operands[:0], relevant, relevant.Intersect(b))
	case core.OpJoin:
		operands[0], operands[1] = types.SplitJoin(relevant, a, b)
	case core.OpProduct:
		operands[0], operands[1] = types.SplitProduct(relevant, a, b)
	case core.OpDomain:
		operands[0], operands[1] = types.SplitRestriction(relevant, a, b, false)
	case core.OpRange:
		operands[1], operands[0] = types.SplitRestriction(relevant, b, a, true)
	case core.OpTranspose:
		operands[0] = a.Transpose().Intersect(relevant).Transpose()
	case core.OpClosure, opReflexiveClosure:
		operands[0] = types.SplitClosure(relevant, a)
	case opExplicitSum:
		operands[0] = a.Intersect(types.Int)
	case core.OpDisjoint:
		for _, operand := range operands {
			a = a.Union(operand)
		}
		for i := range operands {
			operands[i] = a
		}
	case opTotalOrder:
		elements := a.OfArity(1)
		return append(operands[:0], elements, elements, elements.Product(elements))
	}
	return operands
}
