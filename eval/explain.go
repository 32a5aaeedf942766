package eval

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A Reason is one line of an explanation: the value of a Formula, or else a Remark.
type Reason struct {
	Formula          source.Span
	Holds, Undefined bool
	Where            string // such as "for d = Dish$0" or "in state 2"
	Called           bool   // Formula is in the body of a predicate that the line above calls

	Remark   string
	Evidence Evidence
	Because  []Reason
}

// Evidence is the part of an instance that one Reason speaks of. A string literal
// that the instance lacks is an atom past the end of its Atoms.
type Evidence struct {
	State    int          // an index into the instance's States
	Bindings []Binding    // the witnesses, counterexamples or arguments that the line gives
	Tuples   rel.TupleSet // a value that it gives, or the tuples that it finds present or missing
	Missing  bool         // Tuples are absent from the relation that the line is about
	Path     []rel.Atom   // through a closure, with both its ends
}

// A Binding is the value of a variable.
type Binding struct {
	Name   string // empty if the user gave it none
	Tuples rel.TupleSet
}

// Explain gives the reasons for the value of the formula e at a time of the trace. Its errors are those of Evaluate.
func Explain(
	ctx context.Context, e *core.Expr, instance *rel.Instance, time int, overflow rel.Overflow,
) (r Reason, err error) {
	in := newInterpreter(ctx, withStrings(instance, e), overflow, e)
	defer in.recoverAbort(&err)
	r = explainer{interpreter: in, time: in.canonicalTime(time), forksLeft: maxForks}.reason(e, "")
	if r.Undefined && in.recursion.endless != nil {
		return Reason{}, in.recursion.endless
	}
	return r, nil
}

// These keep an explanation short.
const (
	maxForks           = 3 // on one branch of the tree; below that, a formula has only its value
	maxBranches        = 6
	maxRecursiveLevels = 8 // recursive calls that are opened, one within another
)

// An explainer is the interpreter at one place in a formula. It is passed by value.
type explainer struct {
	*interpreter
	env             *environment
	time            int
	line            source.Span // of the formula being explained
	forksLeft       int
	recursiveLevels int
}

func (x explainer) at(time int) explainer {
	x.time = x.canonicalTime(time)
	return x
}

func (x explainer) under(env *environment) explainer {
	x.env = env
	return x
}

// forked is for explaining several things side by side.
func (x explainer) forked() explainer {
	x.forksLeft--
	return x
}

func (x explainer) truth(e *core.Expr) truth { return x.formula(e, x.env, x.time) }

func (x explainer) tuples(e *core.Expr) rel.TupleSet { return x.relation(e, x.env, x.time).certain }

func (x explainer) evidence() Evidence { return Evidence{State: x.instance.StateAt(x.time)} }

// remark gives one line of text.
func (x explainer) remark(format string, args ...any) []Reason {
	return []Reason{{Remark: fmt.Sprintf(format, args...), Evidence: x.evidence()}}
}

// remarkOn gives one line of text about tuples.
func (x explainer) remarkOn(tuples rel.TupleSet, format string, args ...any) []Reason {
	reasons := x.remark(format, args...)
	reasons[0].Evidence.Tuples = tuples
	return reasons
}

// reason gives the line for the formula e, with its causes.
func (x explainer) reason(e *core.Expr, where string) Reason {
	e = withoutBraces(e)
	value := x.truth(e)
	r := Reason{Formula: e.Span, Holds: value == yes, Undefined: value == undefined, Where: where}
	r.Evidence = x.evidence()
	x.line = e.Span
	if x.forksLeft > 0 {
		r.Because = x.causes(e, value)
	}
	return r
}

// withoutBraces strips the blocks that hold only one formula.
func withoutBraces(e *core.Expr) *core.Expr {
	for e.Op == core.OpAnd && len(e.Args) == 1 {
		e = e.Args[0]
	}
	return e
}

// operand explains a part of the current line. One that the user did not write,
// such as the `=` in a `!=`, gets no line of its own. If where is set, the result is one line.
func (x explainer) operand(e *core.Expr, where string) []Reason {
	if e.Span != x.line {
		return []Reason{x.reason(e, where)}
	}
	causes := x.causes(e, x.truth(e))
	if where == "" {
		return causes
	}
	reasons := x.remark("%s:", where)
	reasons[0].Because = causes
	return reasons
}

func (x explainer) operands(operands ...*core.Expr) []Reason {
	var reasons []Reason
	for i, operand := range operands {
		if i == maxBranches {
			return append(reasons, x.remark("and likewise %d more", len(operands)-i)...)
		}
		branch := x
		if len(operands) > 1 {
			branch = branch.forked()
			if x.truth(operand) == yes { // what holds needs less explaining
				branch = branch.forked()
			}
		}
		reasons = append(reasons, branch.operand(operand, "")...)
	}
	return reasons
}

// causes gives the lines beneath that of the formula e, which has the given value.
func (x explainer) causes(e *core.Expr, value truth) []Reason {
	switch e.Op {
	case core.OpVar:
		definition, inside := x.definition(e)
		return inside.operand(definition, "")
	case core.OpLet:
		return x.letCauses(e, value)
	case core.OpCall:
		return x.callCauses(e, value)
	case core.OpAnd, core.OpOr:
		return x.junctionCauses(e, value)
	case core.OpNot, core.OpIff:
		return x.operands(e.Args...)
	case core.OpImplies:
		switch {
		case value != yes:
			return x.operands(e.Args...)
		case x.truth(e.Args[0]) == no:
			return x.operands(e.Args[0])
		}
		return x.operands(e.Args[1])
	case core.OpIf:
		return x.operands(e.Args[0], x.branchTaken(e))
	case core.OpForAll, core.OpForSome, core.OpForLone, core.OpForOne:
		return x.quantifierCauses(e, value)
	}
	if e.Op.IsTemporal() {
		return x.temporalCauses(e, value)
	}
	return x.comparisonCauses(e, value)
}

func (x explainer) branchTaken(conditional *core.Expr) *core.Expr {
	if x.truth(conditional.Args[0]) == no {
		return conditional.Args[2]
	}
	return conditional.Args[1]
}

// definition gives what a variable, a let or a call stands for, and the explainer for that.
// It is nil for a quantified variable, and for a recursive call that lies too deep.
func (x explainer) definition(e *core.Expr) (*core.Expr, explainer) {
	switch e.Op {
	case core.OpVar:
		binding := x.env.find(e.Var)
		return binding.expr, x.under(binding.exprEnv)
	case core.OpLet:
		return e.Args[1], x.under(x.env.withLet(e))
	}
	x.checkExpansion(e)
	if e.Func.Cycle != nil {
		x.recursiveLevels++
	}
	if x.recursiveLevels > maxRecursiveLevels {
		return nil, x
	}
	return e.Func.Body, x.under(x.env.forCall(e))
}

// body explains the body of a let or a predicate. If that is a block, its own line would only repeat theirs.
func (x explainer) body(e *core.Expr, value truth) []Reason {
	if e.Op == core.OpAnd {
		return x.junctionCauses(e, value)
	}
	return x.operand(e, "")
}

// letCauses gives the values of a chain of lets, and then explains its body.
func (x explainer) letCauses(e *core.Expr, value truth) []Reason {
	var reasons []Reason
	for e.Op == core.OpLet {
		if e.Args[0].Sort != core.Formula {
			reasons = append(reasons, x.valueAs(e.Var.Name, e.Args[0])...)
		}
		e, x = x.definition(e)
	}
	return append(reasons, x.body(e, value)...)
}

func (x explainer) callCauses(call *core.Expr, value truth) []Reason {
	body, inside := x.definition(call)
	if body == nil {
		return nil
	}
	reasons := inside.body(body, value)
	for i := range reasons {
		reasons[i].Called = true
	}
	arguments := x.arguments(call, x.env, x.time)
	if len(reasons) > 0 && len(arguments) > 0 {
		reasons[0].Where = "with " + x.describeBindings(arguments)
		reasons[0].Evidence.Bindings = slices.Concat(arguments, reasons[0].Evidence.Bindings)
	}
	return reasons
}

// junctionCauses gives the one operand that decides an `and` or an `or`, or else all of them.
func (x explainer) junctionCauses(e *core.Expr, value truth) []Reason {
	operands := writtenOperands(e)
	if value == truthOf(e.Op == core.OpAnd) {
		return x.operands(operands...)
	}
	return x.operands(x.firstWithValue(operands, value))
}

func (x explainer) firstWithValue(formulas []*core.Expr, value truth) *core.Expr {
	return formulas[slices.IndexFunc(formulas, func(e *core.Expr) bool { return x.truth(e) == value })]
}

// writtenOperands lists the operands of a chain of one operator, as far as the user wrote it.
func writtenOperands(e *core.Expr) []*core.Expr { return appendOperands(nil, e) }

func appendOperands(operands []*core.Expr, e *core.Expr) []*core.Expr {
	for _, arg := range e.Args {
		isGenerated := slices.ContainsFunc(arg.Args, func(inner *core.Expr) bool { return inner.Span == arg.Span })
		if arg.Op == e.Op && !isGenerated {
			operands = appendOperands(operands, arg)
		} else {
			operands = append(operands, arg)
		}
	}
	return operands
}

// arguments gives the values of those arguments of call that are defined.
func (in *interpreter) arguments(call *core.Expr, env *environment, time int) []Binding {
	var bindings []Binding
	for i, v := range variablesOf(call.Func.Params) {
		if argument := in.relation(call.Args[i], env, time); argument.isExact() {
			bindings = append(bindings, Binding{v.Name, argument.certain})
		}
	}
	return bindings
}

// bindingsOf gives the values that env has for the variables of quantifier.
func bindingsOf(quantifier *core.Expr, env *environment) []Binding {
	var bindings []Binding
	for _, v := range variablesOf(quantifier.Decls) {
		binding := Binding{Tuples: env.find(v).tuples}
		if v.Span != quantifier.Span { // a variable that the checker made has the place of its quantifier
			binding.Name = v.Name
		}
		bindings = append(bindings, binding)
	}
	return bindings
}

func (in *interpreter) describeBindings(bindings []Binding) string {
	texts := make([]string, len(bindings))
	for i, binding := range bindings {
		texts[i] = in.brief(binding.Tuples)
		if binding.Name != "" {
			texts[i] = binding.Name + " = " + texts[i]
		}
	}
	return strings.Join(texts, ", ")
}

const maxTuplesListed = 8

// brief writes one tuple without braces, and only the first few of many.
func (in *interpreter) brief(s rel.TupleSet) string {
	var tuples []string
	for i := range min(s.Len(), maxTuplesListed) {
		tuples = append(tuples, in.joinNames(s.Tuple(i), "->"))
	}
	if s.Len() == 1 {
		return tuples[0]
	}
	if s.Len() > maxTuplesListed {
		tuples = append(tuples, fmt.Sprintf("... %d in all", s.Len()))
	}
	return "{" + strings.Join(tuples, ", ") + "}"
}

func (in *interpreter) joinNames(atoms []rel.Atom, separator string) string {
	names := make([]string, len(atoms))
	for i, atom := range atoms {
		names[i] = in.instance.Name(atom)
	}
	return strings.Join(names, separator)
}
