package eval

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// comparison explains a formula whose operands are relations or integers.
func (x explainer) comparison(e *core.Expr, value truth) []Reason {
	if value == undefined || e.Op == core.OpLess || e.Op == core.OpLessEqual {
		return x.values(e.Args...)
	}
	left := e.Args[0]
	switch e.Op {
	case core.OpIn:
		return x.inclusion(left, e.Args[1], value)
	case core.OpEqual:
		right := e.Args[1]
		a, b := x.tuplesOf(left), x.tuplesOf(right)
		if a.Len() <= 1 && b.Len() <= 1 {
			return slices.Concat(x.values(left, right), x.firstPaths(left, a), x.firstPaths(right, b))
		} else if value == yes {
			return remark("both sides are %s", x.brief(a))
		}
		return slices.Concat(x.surplus(left, right, difference(a, b)), x.surplus(right, left, difference(b, a)))
	case core.OpDisjoint:
		for i, a := range e.Args {
			for _, b := range e.Args[:i] {
				if shared := intersection(x.tuplesOf(a), x.tuplesOf(b)); shared.Len() > 0 {
					return remark("%s and %s share %s", x.text(b), x.text(a), x.brief(shared))
				}
			}
		}
		return x.values(e.Args...)
	}
	reasons := x.values(left)
	if needed := neededCounts[e.Op]; left.Span == x.line && value == no && len(reasons) > 0 {
		reasons[0].Remark += ", and must have " + needed
	}
	return append(reasons, x.firstPaths(left, x.tuplesOf(left))...)
}

var neededCounts = map[core.Op]string{core.OpNo: "no tuple", core.OpSome: "a tuple", core.OpLone: "at most one tuple", core.OpOne: "exactly one tuple"}

func (x explainer) inclusion(left, right *core.Expr, value truth) []Reason {
	a := x.tuplesOf(left)
	if value == yes && (a.Len() == 0 || right.Op == core.OpProduct) { // a product can be too large to list
		return x.values(left)
	} else if value == yes {
		return append(x.values(left, right), x.firstPaths(right, a)...)
	}
	return x.surplus(left, right, filter(a, func(tuple []rel.Atom) bool { return x.within(exactly(single(tuple)), right, x.env, x.time) == no }))
}

func single(tuple []rel.Atom) rel.TupleSet {
	return rel.NewTupleSet(len(tuple), slices.Clone(tuple)...)
}

// surplus tells of the tuples that one operand has and the other lacks.
func (x explainer) surplus(has, lacks *core.Expr, tuples rel.TupleSet) []Reason {
	if tuples.Len() == 0 {
		return nil
	}
	reasons := remark("in %s but not in %s: %s", x.text(has), x.text(lacks), x.brief(tuples))
	reasons[0].Because = x.firstPaths(has, tuples)
	return reasons
}

func (x explainer) tuplesOf(e *core.Expr) rel.TupleSet { return x.relation(e, x.env, x.time).certain }

// values gives those of operands that are not plain from their text.
func (x explainer) values(operands ...*core.Expr) (reasons []Reason) {
	for _, e := range slices.SortedStableFunc(slices.Values(operands), inTextOrder) {
		if e.Op != core.OpEmpty && (len(operands) == 1 || !x.isKnown(e)) {
			reasons = append(reasons, x.valueAs(x.text(e), e)...)
		}
	}
	return reasons
}

func (x explainer) valueAs(name string, e *core.Expr) []Reason {
	var value string
	if e.Op == core.OpAtomOf {
		e = e.Args[0]
	}
	if e.Sort == core.Integer {
		if n := x.integer(e, x.env, x.time); !n.undefined {
			value = fmt.Sprint(n.value)
		}
	} else if r := x.relation(e, x.env, x.time); r.isExact() {
		value = x.brief(r.certain)
	}
	switch value {
	case "":
		return remark("%s is undefined, after an overflow or a division by zero", name)
	case name:
		return nil
	}
	return remark("%s = %s", name, value)
}

// inTextOrder undoes the swap that makes `a > b` into `b < a`.
func inTextOrder(a, b *core.Expr) int {
	if a.Span.File != b.Span.File {
		return 0
	}
	return a.Span.Start - b.Span.Start
}

// isKnown reports whether e is a `one sig`, or a variable whose value a line above has given.
func (x explainer) isKnown(e *core.Expr) bool {
	return e.Op == core.OpVar && x.env.find(e.Var).expr == nil || e.Op == core.OpSig && e.Sig.Mult == core.OneOf && !e.Sig.Var && len(e.Sig.Children) == 0
}

// text is the user's own, except for what a multiplicity or a quantifier's declaration stands for.
func (x explainer) text(e *core.Expr) string {
	switch {
	case e.Span != x.line:
	case e.Op == core.OpJoin:
		return x.text(e.Args[0]) + "." + x.text(e.Args[1])
	case e.Op == core.OpVar:
		return x.brief(x.tuplesOf(e))
	case e.Op == core.OpField:
		return e.Field.Name
	case e.Op == core.OpSig:
		return e.Sig.Name
	}
	return e.Span.Text()
}

// brief writes one tuple bare, and only the first of many.
func (x explainer) brief(s rel.TupleSet) string {
	var tuples []string
	for i := range min(s.Len(), maxTuples) {
		tuples = append(tuples, x.joined(s.Tuple(i), "->"))
	}
	if s.Len() == 1 {
		return tuples[0]
	} else if s.Len() > maxTuples {
		tuples = append(tuples, fmt.Sprintf("... %d in all", s.Len()))
	}
	return "{" + strings.Join(tuples, ", ") + "}"
}

func (x explainer) joined(atoms []rel.Atom, separator string) string {
	names := make([]string, len(atoms))
	for i, atom := range atoms {
		names[i] = x.instance.Name(atom)
	}
	return strings.Join(names, separator)
}
