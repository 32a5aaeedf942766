package eval

import (
	"fmt"

	"assay/lang/core"
	"assay/lang/source"
)

// indirect evaluates a variable, a let or a call.
func (in *interpreter) indirect(e *core.Expr, env *frame, time int) result {
	switch e.Op {
	case core.OpVar:
		f := env.find(e.Var)
		if f.byTime != nil {
			return result{relation: f.valueAt(time)}
		}
		if f.expr == nil {
			return result{relation: exactly(f.tuples)}
		}
		if f.expr.Op == core.OpVar {
			return in.indirect(f.expr, f.exprEnv, time)
		}
		return f.memo.through(memoKey{time: time}, func() result { return in.value(f.expr, f.exprEnv, time) })
	case core.OpLet:
		return in.value(e.Args[1], &frame{variable: e.Var, outer: env, expr: e.Args[0], exprEnv: env}, time)
	}
	if len(e.Args) == 0 {
		return in.rememberedClosed(memoKey{expr: e.Func.Body, time: time}, func() result { return in.call(e, env, time) })
	}
	return in.call(e, env, time)
}

func (in *interpreter) call(e *core.Expr, env *frame, time int) result {
	in.checkExpansion(e)
	var inside *frame
	args := e.Args
	for _, d := range e.Func.Params {
		for _, v := range d.Vars {
			inside = &frame{variable: v, outer: inside, expr: args[0], exprEnv: env}
			in.noteUndeclared(e, d, inside, time)
			args = args[1:]
		}
	}
	outerSite := in.site
	if !inLibrary(e.Span) {
		in.site = e.Span
	}
	var r result
	if e.Func.Cycle != nil {
		r = in.recursiveCall(e, inside, time)
	} else {
		r = in.value(e.Func.Body, inside, time)
	}
	in.site = outerSite
	return r
}

func inLibrary(span source.Span) bool { return span.File == nil || span.File.Library }

// noteUndeclared tells of an argument, in the text of the command, that lies outside its parameter's signature.
func (in *interpreter) noteUndeclared(call *core.Expr, d core.Decl, param *frame, time int) {
	if in.command == nil || len(in.undeclared) > 0 || !in.command.Span.Contains(call.Span) || d.Bound.Op != core.OpSig || inLibrary(d.Bound.Span) {
		return
	}
	if !subset(in.relation(param.expr, param.exprEnv, time).certain, in.sig(d.Bound.Sig, time)) {
		in.undeclared = append(in.undeclared, param.expr.Span.Note(source.Argument, "`"+call.Func.Name+"` is given an atom that is no "+
			d.Bound.Sig.Name+"; the declaration of `"+param.variable.Name+"` is enforced only when `"+call.Func.Name+"` itself is run"))
	}
}

// maxCalls bounds how many calls one call may lead to, for each binding of the quantifiers within it.
const maxCalls = 1 << 23

// checkExpansion refuses a call that would never end: one that always calls itself, or that multiplies at each level.
func (in *interpreter) checkExpansion(call *core.Expr) {
	if call.Func.Recursion != nil {
		panic(stop{call.Func.Recursion})
	}
	if in.callsIn(call.Func.Body) > maxCalls {
		panic(stop{call.Span.Error(source.Limit, fmt.Sprintf("`%s` expands to over %d calls; use fewer levels of calls, or fewer calls at each", call.Func.Name, maxCalls))})
	}
}

// callsIn counts no further than just past maxCalls.
func (in *interpreter) callsIn(e *core.Expr) int {
	calls, known := in.calls[e]
	if known {
		return calls
	}
	add := func(part *core.Expr) { calls = min(calls+in.callsIn(part), maxCalls+1) }
	// A call without arguments is evaluated only once.
	if e.Op == core.OpCall && len(e.Args) > 0 && e.Func.Cycle == nil {
		calls++
		add(e.Func.Body)
	}
	for _, d := range e.Decls {
		add(d.Bound)
	}
	for _, arg := range e.Args {
		add(arg)
	}
	in.calls[e] = calls
	return calls
}
