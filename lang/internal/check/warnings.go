package check

import (
	"fmt"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// warnOfIrrelevance reports the disjointness and redundancy errors of section B.6.1 of the language reference.
func (c *Checker) warnOfIrrelevance(t *term, relevant types.Type, operands []types.Type) {
	if message := disjointness(t); message != "" {
		c.warn(t.mark, source.Irrelevant, message)
		return
	}
	redundant := func(i int) {
		if operand := t.args[i]; operand.typ.HasTuple() && !operands[i].HasTuple() && relevant.HasTuple() {
			const format = "this is redundant: it has type %s, and only %s can matter here"
			c.warn(operand.span, source.Irrelevant, fmt.Sprintf(format, operand.typ, relevant))
		}
	}
	switch t.op {
	case core.OpUnion, core.OpOverride:
		if !c.comparing {
			redundant(0)
			if t.op == core.OpUnion {
				redundant(1)
			}
		}
	case core.OpIf:
		redundant(1)
		redundant(2)
	case core.OpClosure, opReflexiveClosure:
		redundant(0)
	case core.OpDifference:
		if !operands[1].HasTuple() {
			const format = "this `-` removes nothing: the right side has type %s, and only %s can matter here"
			c.warn(t.mark, source.Irrelevant, fmt.Sprintf(format, t.args[1].typ, relevant))
		}
	}
}

// disjointness says why t has the same value in every instance, if its types show that.
func disjointness(t *term) string {
	left, right := t.args[0], t.args[len(t.args)-1]
	a, b := left.typ, right.typ
	sides := func(text string) string { return fmt.Sprintf(text+": the left has type %s, and the right %s", a, b) }
	switch t.op {
	case core.OpEqual, core.OpIn:
		switch {
		case a.HasTuple() && b.HasTuple() && !a.Overlaps(b):
			return sides("the two sides are disjoint, so this only tests for emptiness")
		case t.op == core.OpIn && !(a.HasTuple() && b.HasTuple()):
			return sides("one side of this `in` is always empty")
		case left.same(right):
			return "the two sides are the same, so this comparison is redundant"
		}
	case core.OpIntersect, core.OpDomain, core.OpRange, core.OpDifference:
		if !t.typ.HasTuple() {
			return sides("this `" + t.mark.Text() + "` is always empty")
		}
	case core.OpJoin:
		if !t.typ.HasTuple() {
			return fmt.Sprintf("this join is always empty: %s does not meet %s", a, b)
		}
	case core.OpProduct:
		if a.HasTuple() != b.HasTuple() {
			return sides("this product is always empty")
		}
	case core.OpOverride:
		if !a.OfAritiesIn(b).DomainsOverlap(b.OfAritiesIn(a)) {
			return sides("this `++` overrides nothing, so `+` would do")
		}
	case core.OpClosure:
		if !t.typ.Join(t.typ).HasTuple() {
			return fmt.Sprintf("this `^` is redundant: the two columns of %s are disjoint", a)
		}
	case opExplicitSum:
		if !a.Overlaps(types.Int) {
			return fmt.Sprintf("this sum is always 0: %s holds no integers", a)
		}
	}
	return ""
}

func (c *Checker) warnOfEmptyChoice(t *term, candidates []*term) {
	message := "this is always empty, whichever `" + t.mark.Text() + "` is meant:" + listed(candidates)
	c.warnWith(withReadings(t.mark.Warning(source.Irrelevant, message), candidates))
}

// isSingle reports whether t is plainly at most one atom.
func (t *term) isSingle() bool {
	t = t.ungrouped()
	switch {
	case t.op == core.OpVar:
		return t.variable.single
	case t.op == core.OpSig:
		return t.sig.Mult == core.OneOf || t.sig.Mult == core.LoneOf
	case t.op == core.OpCall:
		return t.typ.Arity() == 1 && t.fn.result.isFunctional()
	case t.op == core.OpPrime:
		return t.args[0].isSingle()
	case t.op == core.OpJoin:
		return t.typ.Arity() == 1 && t.isFunction()
	}
	return t.op == opExplicitSum || core.OpNumber <= t.op && t.op <= core.OpShiftRightZeroes
}

// isFunction reports whether t is plainly a relation that gives each row of its other columns at most one last atom.
func (t *term) isFunction() bool {
	t = t.ungrouped()
	switch t.op {
	case core.OpPrime:
		return t.args[0].isFunction()
	case core.OpJoin:
		return t.args[0].isSingle() && t.args[1].isFunction()
	}
	return t.op == core.OpField && t.field.Functional
}

// looksLikeArithmetic reports whether t puts + or - between single integers.
func (t *term) looksLikeArithmetic() bool {
	t = t.ungrouped()
	isSetOperator := t.op == core.OpUnion || t.op == core.OpDifference
	return isSetOperator && t.args[0].looksLikeNumber() && t.args[1].looksLikeNumber()
}

func (t *term) looksLikeNumber() bool {
	return t.typ.HasTuple() && t.typ.Within(types.Int) && (t.isSingle() || t.looksLikeArithmetic())
}

// expectNumber warns if t, which stands where one integer belongs, is a union or difference of integers.
func (c *Checker) expectNumber(t *term) {
	t = t.ungrouped()
	if !t.looksLikeArithmetic() {
		return
	}
	meaning, function := "`+` is set union", "plus"
	if t.op == core.OpDifference {
		meaning, function = "`-` is set difference", "minus"
	}
	arithmetic := fmt.Sprintf("%s[%s, %s]", function, t.args[0].span.Text(), t.args[1].span.Text())
	d := t.mark.Warning(source.UnionOfInts, meaning+", even on integers; for arithmetic, write "+arithmetic)
	if t.span.Contains(t.args[0].span) && t.span.Contains(t.args[1].span) { // neither is a macro's argument
		d = d.WithFix(syntax.Replacement(t.span, arithmetic))
	}
	c.warnWith(d)
}

// warnOfUnionAsSum looks at t, and at those of its operands that should be single integers.
func (c *Checker) warnOfUnionAsSum(t *term) {
	for i, arg := range t.args {
		sort, _ := operandSort(t.op, i)
		equalsOneAtom := t.op == core.OpEqual && t.args[1-i].isSingle()
		isSingleParam := t.op == core.OpCall && t.fn.params[i].single
		if sort == core.Integer || equalsOneAtom || isSingleParam {
			c.expectNumber(arg)
		}
	}
	isCount := func(arg *term) bool { return arg.op == core.OpCount }
	if t.op == core.OpDifference || slices.ContainsFunc(t.args, isCount) {
		c.expectNumber(t)
	}
}
