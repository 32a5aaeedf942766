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
	Where            string // such as "for d = Dir$0" or "in state 2"
	Called           bool   // Formula is in the body of a predicate that the line above calls

	Remark  string
	Because []Reason
}

// Explain gives the reasons for the value of the formula e at a time of the trace. Its errors are those of Evaluate.
func Explain(ctx context.Context, e *core.Expr, instance *rel.Instance, time int, overflow rel.Overflow) (r Reason, err error) {
	in := newInterpreter(ctx, withStrings(instance, e), overflow, e)
	defer in.recover(&err)
	r = explainer{interpreter: in, time: in.earliestLike(time), forks: maxForks}.reason(e, "")
	if r.Undefined && in.recursion.endless != nil {
		return Reason{}, in.recursion.endless
	}
	return r, nil
}

// These keep an explanation short.
const (
	maxForks           = 3 // on one branch of the tree; below that, a formula has only its value
	maxBranches        = 6
	maxTuples          = 8
	maxRecursiveLevels = 8 // calls that are opened, one within another
)

// An explainer is the interpreter at one place in a formula.
type explainer struct {
	*interpreter
	env             *frame
	time            int
	line            source.Span // of the formula being explained
	forks           int
	recursiveLevels int
}

func (x explainer) at(time int) explainer { x.time = time; return x }

func (x explainer) under(env *frame) explainer { x.env = env; return x }

// forked is for explaining several things side by side.
func (x explainer) forked() explainer { x.forks--; return x }

func (x explainer) truthOf(e *core.Expr) truth { return x.formula(e, x.env, x.time) }

func remark(format string, args ...any) []Reason {
	return []Reason{{Remark: fmt.Sprintf(format, args...)}}
}

func (x explainer) reason(e *core.Expr, where string) Reason {
	for e.Op == core.OpAnd && len(e.Args) == 1 {
		e = e.Args[0]
	}
	value := x.truthOf(e)
	r := Reason{Formula: e.Span, Holds: value == yes, Undefined: value == undefined, Where: where}
	if x.line = e.Span; x.forks > 0 {
		r.Because = x.causes(e, value)
	}
	return r
}

// part explains an operand. One that the user did not write, such as the `=` in a `!=`, gets no line of its own.
func (x explainer) part(e *core.Expr, where string) []Reason {
	if e.Span != x.line {
		return []Reason{x.reason(e, where)}
	}
	causes := x.causes(e, x.truthOf(e))
	if where == "" {
		return causes
	}
	return []Reason{{Remark: where + ":", Because: causes}}
}

func (x explainer) parts(operands ...*core.Expr) (reasons []Reason) {
	for i, operand := range operands {
		if i == maxBranches {
			return append(reasons, remark("and likewise %d more", len(operands)-i)...)
		}
		side := x
		if len(operands) > 1 {
			if side = x.forked(); x.truthOf(operand) == yes { // what holds needs less explaining
				side = side.forked()
			}
		}
		reasons = append(reasons, side.part(operand, "")...)
	}
	return reasons
}

func (x explainer) causes(e *core.Expr, value truth) []Reason {
	switch e.Op {
	case core.OpVar:
		inner, inside := x.behind(e)
		return inside.part(inner, "")
	case core.OpLet:
		return x.named(e, value)
	case core.OpCall:
		return x.called(e, value)
	case core.OpAnd, core.OpOr:
		return x.junction(e, value)
	case core.OpNot, core.OpIff:
		return x.parts(e.Args...)
	case core.OpImplies:
		if value == yes && x.truthOf(e.Args[0]) == no {
			return x.parts(e.Args[0])
		} else if value == yes {
			return x.parts(e.Args[1])
		}
		return x.parts(e.Args...)
	case core.OpIf:
		if x.truthOf(e.Args[0]) == no {
			return x.parts(e.Args[0], e.Args[2])
		}
		return x.parts(e.Args[0], e.Args[1])
	case core.OpForAll, core.OpForSome, core.OpForLone, core.OpForOne:
		return x.bindings(e, value)
	}
	if e.Op.IsTemporal() {
		return x.moments(e, value)
	}
	return x.comparison(e, value)
}

// behind gives what a variable, a let or a call stands for. It is nil for a quantified variable,
// and for a recursive call that lies too deep.
func (x explainer) behind(e *core.Expr) (*core.Expr, explainer) {
	switch e.Op {
	case core.OpVar:
		f := x.env.find(e.Var)
		return f.expr, x.under(f.exprEnv)
	case core.OpLet:
		return e.Args[1], x.under(&frame{variable: e.Var, outer: x.env, expr: e.Args[0], exprEnv: x.env})
	}
	x.checkExpansion(e)
	if e.Func.Cycle != nil {
		x.recursiveLevels++
	}
	if x.recursiveLevels > maxRecursiveLevels {
		return nil, x
	}
	var inside *frame
	for i, v := range variablesOf(e.Func.Params) {
		inside = &frame{variable: v, outer: inside, expr: e.Args[i], exprEnv: x.env}
	}
	return e.Func.Body, x.under(inside)
}

func variablesOf(decls []core.Decl) (vars []*core.Var) {
	for _, d := range decls {
		vars = append(vars, d.Vars...)
	}
	return vars
}

// lines explains a body. If that is a block, its own line would only repeat theirs.
func (x explainer) lines(body *core.Expr, value truth) []Reason {
	if body.Op == core.OpAnd {
		return x.junction(body, value)
	}
	return x.part(body, "")
}

// named gives the values of a chain of lets, and then explains its body.
func (x explainer) named(e *core.Expr, value truth) (reasons []Reason) {
	for ; e.Op == core.OpLet; e, x = x.behind(e) {
		if e.Args[0].Sort != core.Formula {
			reasons = append(reasons, x.valueAs(e.Var.Name, e.Args[0])...)
		}
	}
	return append(reasons, x.lines(e, value)...)
}

func (x explainer) called(e *core.Expr, value truth) []Reason {
	body, inside := x.behind(e)
	if body == nil {
		return nil
	}
	reasons := inside.lines(body, value)
	var arguments []string
	for i, v := range variablesOf(e.Func.Params) {
		if argument := x.relation(e.Args[i], x.env, x.time); argument.isExact() {
			arguments = append(arguments, v.Name+" = "+x.brief(argument.certain))
		}
	}
	for i := range reasons {
		if reasons[i].Called = true; i == 0 && len(arguments) > 0 {
			reasons[i].Where = "with " + strings.Join(arguments, ", ")
		}
	}
	return reasons
}

// junction gives the one operand that settles an `and` or an `or`, or else all of them.
func (x explainer) junction(e *core.Expr, value truth) []Reason {
	operands := flattened(nil, e, e.Op)
	if value == decided(e.Op == core.OpAnd) {
		return x.parts(operands...)
	}
	i := slices.IndexFunc(operands, func(operand *core.Expr) bool { return x.truthOf(operand) == value })
	return x.parts(operands[i])
}

// flattened lists the operands of a chain of one connective, as far as the user wrote it.
func flattened(operands []*core.Expr, e *core.Expr, op core.Op) []*core.Expr {
	for _, arg := range e.Args {
		if arg.Op == op && !slices.ContainsFunc(arg.Args, func(inner *core.Expr) bool { return inner.Span == arg.Span }) {
			operands = flattened(operands, arg, op)
		} else {
			operands = append(operands, arg)
		}
	}
	return operands
}
