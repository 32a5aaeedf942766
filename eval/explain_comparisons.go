package eval

import (
	"slices"
	"strconv"

	"assay/eval/rel"
	"assay/lang/core"
)

// comparisonCauses explains a formula whose operands are relations or integers.
func (x explainer) comparisonCauses(e *core.Expr, value truth) []Reason {
	if value == undefined {
		return x.values(e.Args...)
	}
	switch e.Op {
	case core.OpLess, core.OpLessEqual:
		return x.values(e.Args...)
	case core.OpIn:
		return x.inclusionCauses(e.Args[0], e.Args[1], value)
	case core.OpEqual:
		return x.equalityCauses(e.Args[0], e.Args[1], value)
	case core.OpDisjoint:
		return x.disjointCauses(e.Args)
	case core.OpCertainly: // Forge's test for an overflow
		if value == yes {
			return nil
		}
		return x.remark("an operand overflows, so the quantifier over Int passes over this binding")
	}
	return x.multiplicityCauses(e, value)
}

func (x explainer) inclusionCauses(left, right *core.Expr, value truth) []Reason {
	tuples := x.tuples(left)
	switch {
	case value == no:
		missing := filter(tuples, func(tuple []rel.Atom) bool { return x.membership(right, tuple) == no })
		return x.surplus(left, right, missing)
	case tuples.Len() == 0 || right.Op == core.OpProduct: // a product can be too large to list
		return x.values(left)
	}
	return append(x.values(left, right), x.firstTupleCauses(right, tuples)...)
}

func (x explainer) equalityCauses(left, right *core.Expr, value truth) []Reason {
	a := x.tuples(left)
	b := x.tuples(right)
	switch {
	case a.Len() <= 1 && b.Len() <= 1:
		reasons := slices.Concat(x.values(left, right), x.firstTupleCauses(left, a), x.firstTupleCauses(right, b))
		if a.Len() == 0 {
			reasons = append(reasons, x.firstTupleCauses(left, b)...)
		} else if b.Len() == 0 {
			reasons = append(reasons, x.firstTupleCauses(right, a)...)
		}
		return reasons
	case value == yes:
		return x.remarkOn(a, "both sides are %s", x.brief(a))
	}
	return slices.Concat(x.surplus(left, right, difference(a, b)), x.surplus(right, left, difference(b, a)))
}

func (x explainer) disjointCauses(operands []*core.Expr) []Reason {
	for i, later := range operands {
		for _, earlier := range operands[:i] {
			shared := intersection(x.tuples(later), x.tuples(earlier))
			if shared.Len() > 0 {
				return x.remarkOn(shared, "%s and %s share %s", x.text(earlier), x.text(later), x.brief(shared))
			}
		}
	}
	return x.values(operands...)
}

var neededCounts = map[core.Op]string{
	core.OpNo:   "no tuple",
	core.OpSome: "a tuple",
	core.OpLone: "at most one tuple",
	core.OpOne:  "exactly one tuple",
}

func (x explainer) multiplicityCauses(e *core.Expr, value truth) []Reason {
	counted := e.Args[0]
	reasons := x.values(counted)
	if counted.Span == x.line && value == no && len(reasons) > 0 { // from a declaration, so the line does not say it
		reasons[0].Remark += ", and must have " + neededCounts[e.Op]
	}
	tuples := x.tuples(counted)
	if tuples.Len() == 0 {
		return append(reasons, x.emptinessCauses(counted)...)
	}
	return append(reasons, x.firstTupleCauses(counted, tuples)...)
}

// surplus tells of the tuples that one operand has and the other lacks, and explains the first.
func (x explainer) surplus(having, lacking *core.Expr, tuples rel.TupleSet) []Reason {
	if tuples.Len() == 0 {
		return nil
	}
	reasons := x.remarkOn(tuples, "in %s but not in %s: %s", x.text(having), x.text(lacking), x.brief(tuples))
	reasons[0].Evidence.Missing = true
	reasons[0].Because = append(x.firstTupleCauses(having, tuples), x.firstTupleCauses(lacking, tuples)...)
	return reasons
}

// values gives those of operands that are not plain from their text.
func (x explainer) values(operands ...*core.Expr) []Reason {
	var reasons []Reason
	for _, e := range slices.SortedStableFunc(slices.Values(operands), inTextOrder) {
		if e.Op != core.OpEmpty && (len(operands) == 1 || !x.isValueShown(e)) {
			reasons = append(reasons, x.valueAs(x.text(e), e)...)
		}
	}
	return reasons
}

// valueAs gives the line `name = value`, unless the name is the value.
func (x explainer) valueAs(name string, e *core.Expr) []Reason {
	if e.Op == core.OpAtomOf {
		e = e.Args[0]
	}
	r := x.value(e, x.env, x.time)
	if r.integer.undefined || !r.relation.isExact() {
		return x.remark("%s is undefined, after an overflow or a division by zero", name)
	}
	tuples := r.relation.certain
	text := x.brief(tuples)
	if e.Sort == core.Integer {
		tuples = singleton(rel.IntAtom(r.integer.value))
		text = strconv.FormatInt(r.integer.value, 10)
	}
	if text == name {
		return nil
	}
	return x.remarkOn(tuples, "%s = %s", name, text)
}

// inTextOrder undoes the swap that makes `a > b` into `b < a`.
func inTextOrder(a, b *core.Expr) int {
	if a.Span.File != b.Span.File {
		return 0
	}
	return a.Span.Start - b.Span.Start
}

// isValueShown reports whether e is a `one sig`, or a variable whose value a line above has given.
func (x explainer) isValueShown(e *core.Expr) bool {
	if e.Op == core.OpVar {
		return x.env.find(e.Var).expr == nil
	}
	return e.Op == core.OpSig && e.Sig.Mult == core.OneOf && !e.Sig.Var && len(e.Sig.Children) == 0
}

// text is the user's own, except for what a multiplicity or a quantifier's declaration stands for.
func (x explainer) text(e *core.Expr) string {
	if e.Span != x.line {
		return e.Span.TextWithoutComments()
	}
	switch e.Op {
	case core.OpJoin:
		return x.text(e.Args[0]) + "." + x.text(e.Args[1])
	case core.OpVar:
		return x.brief(x.tuples(e))
	case core.OpField:
		return e.Field.Name
	case core.OpSig:
		return e.Sig.Name
	}
	return e.Span.TextWithoutComments()
}
