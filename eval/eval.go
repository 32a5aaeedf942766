// Package eval computes the value of an expression on an instance, straight from tuple sets. It also
// explains the value of a formula, and names the operations that take each step of a trace.
//
// When overflow is forbidden, an integer that does not fit is undefined, and
// logic is Kleene's: a formula is true, false or undefined, and a relation is
// known only to lie between two tuple sets. docs/integers.md has the rule.
package eval

import (
	"context"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A Value is the result of an evaluation.
type Value struct {
	Sort      core.Sort
	Holds     bool         // of a formula
	Tuples    rel.TupleSet // of a relation; an integer is the set that holds it
	Undefined bool         // it depends on a forbidden overflow, and the fields above mean nothing

	// Overflows lists the first few places where an integer did not fit.
	Overflows []Overflow
	// TrueNumber is what an integer would be without a bit width, if it overflowed and that is known.
	TrueNumber *int64
	// Instance names the atoms of Tuples. It is the one given, with any strings that only the expression has.
	Instance *rel.Instance
	// Unchecked has a note for each quantifier whose value is the word of a Decider.
	Unchecked source.Diagnostics
}

// An Overflow is an integer that did not fit the bit width, or a division by zero.
type Overflow struct {
	Span           source.Span
	DivisionByZero bool
	True, Wrapped  int64
}

// Evaluate gives the value of e at a time of the trace. An empty overflow means the rule of the instance.
// An error is that of ctx, or a *source.Diagnostic for a limit or a recursion that never ends.
func Evaluate(
	ctx context.Context, e *core.Expr, instance *rel.Instance, time int, overflow rel.Overflow,
) (v Value, err error) {
	in := newInterpreter(ctx, withStrings(instance, e), overflow, e)
	defer in.recoverAbort(&err)
	r := in.value(e, nil, in.canonicalTime(time))
	v = Value{Sort: e.Sort, Instance: in.instance, Overflows: in.overflows, Unchecked: in.unchecked}
	switch e.Sort {
	case core.Formula:
		v.Holds = r.truth == yes
		v.Undefined = r.truth == undefined
	case core.Integer:
		v.Tuples = rel.NewTupleSet(1, rel.IntAtom(r.integer.value)) // even under `0 Int`
		v.Undefined = r.integer.undefined
		v.TrueNumber = r.integer.trueNumber()
	default:
		v.Tuples = r.relation.certain
		v.Undefined = !r.relation.isExact()
		if r.relation.number != nil {
			v.TrueNumber = r.relation.number.trueNumber()
		}
	}
	if v.Undefined && in.recursion.endless != nil {
		return Value{}, in.recursion.endless
	}
	return v, nil
}

// withStrings gives an atom to each string literal of e that instance lacks. String does not gain them.
func withStrings(instance *rel.Instance, e *core.Expr) *rel.Instance {
	var known map[string]core.Type
	var added []rel.NamedAtom
	core.Walk(func(e *core.Expr) {
		if e.Op != core.OpString {
			return
		}
		if known == nil {
			known = instance.Names()
		}
		if known[e.Text] == nil {
			known[e.Text] = core.String.Type
			added = append(added, rel.NamedAtom{Name: e.Text, Sig: core.String})
		}
	}, e)
	if added == nil {
		return instance
	}
	wider := *instance
	wider.Atoms = slices.Concat(instance.Atoms, added)
	return &wider
}

// A Verdict is the outcome of checking an instance.
type Verdict struct {
	Broken    *core.Fact // the first fact, or the goal, that does not hold; nil if all do
	Overflows []Overflow
	// Undeclared has notes on calls in the command whose arguments lie outside their parameters' bounds.
	Undeclared source.Diagnostics
	// Unchecked has a note for each quantifier whose value is the word of a Decider.
	Unchecked source.Diagnostics
}

// Verify checks that instance meets the facts of model and the goal of command.
// An empty overflow means the rule of the instance.
func Verify(
	ctx context.Context, model *core.Model, command *core.Command, instance *rel.Instance, overflow rel.Overflow,
) (v Verdict, err error) {
	goal := &core.Fact{Formula: command.Goal, Span: command.Span, Origin: "the command"}
	facts := append(slices.Clone(model.Facts), goal)
	var formulas []*core.Expr
	for _, fact := range facts {
		formulas = append(formulas, fact.Formula)
	}
	in := newInterpreter(ctx, instance, overflow, formulas...)
	defer in.recoverAbort(&err)
	in.command = command
	effort := limitedSearch
	if in.decider != nil {
		effort = fullSearch
	}
	for _, fact := range facts {
		// The hints alone usually decide it, and spare a search through every binding.
		in.effort = hintsOnly
		result := in.formula(fact.Formula, nil, 0)
		if result == undefined {
			in.effort = effort
			in.closed = nil
			in.recursion = callTable{}
			result = in.formula(fact.Formula, nil, 0)
		}
		if result != yes {
			v.Broken = fact
			break
		}
	}
	v.Overflows = in.overflows
	v.Undeclared = in.undeclared
	v.Unchecked = in.unchecked
	return v, nil
}
