package eval

import (
	"fmt"

	"assay/lang/core"
	"assay/lang/source"
)

// expand evaluates what a variable, a let or a call stands for.
func (in *interpreter) expand(e *core.Expr, env *environment, time int) result {
	switch e.Op {
	case core.OpVar:
		return in.variable(env.find(e.Var), time)
	case core.OpLet:
		return in.value(e.Args[1], env.withLet(e), time)
	}
	if len(e.Args) == 0 {
		key := memoKey{expr: e.Func.Body, time: time}
		return in.memoizedClosed(key, func() result { return in.call(e, env, time) })
	}
	return in.call(e, env, time)
}

func (in *interpreter) variable(binding *environment, time int) result {
	for binding.expr != nil && binding.expr.Op == core.OpVar {
		binding = binding.exprEnv.find(binding.expr.Var)
	}
	switch {
	case binding.byTime != nil:
		return result{relation: binding.valueAt(time)}
	case binding.partial != nil:
		return result{relation: *binding.partial}
	case binding.expr == nil:
		return result{relation: exactly(binding.tuples)}
	}
	return binding.memo.getOrCompute(memoKey{time: time}, func() result {
		return in.value(binding.expr, binding.exprEnv, time)
	})
}

func (in *interpreter) call(e *core.Expr, env *environment, time int) result {
	in.checkExpansion(e)
	inside := env.forCall(e)
	in.noteUndeclared(e, inside, time)
	outerCall := in.userCall
	if !inLibrary(e.Span) {
		in.userCall = e.Span
	}
	var r result
	if e.Func.Cycle != nil {
		r = in.recursiveCall(e, inside, time)
	} else {
		r = in.value(e.Func.Body, inside, time)
	}
	in.userCall = outerCall
	return r
}

func inLibrary(span source.Span) bool { return span.File == nil || span.File.Library }

// noteUndeclared notes the first argument, in the text of the command, that lies outside its parameter's signature.
func (in *interpreter) noteUndeclared(call *core.Expr, params *environment, time int) {
	if in.command == nil || !in.command.Span.Contains(call.Span) {
		return
	}
	for _, d := range call.Func.Params {
		if d.Bound.Op != core.OpSig || inLibrary(d.Bound.Span) {
			continue
		}
		for _, v := range d.Vars {
			if len(in.undeclared) > 0 {
				return
			}
			param := params.find(v)
			if subset(in.relation(param.expr, param.exprEnv, time).certain, in.sig(d.Bound.Sig, time)) {
				continue
			}
			message := fmt.Sprintf("`%[1]s` is given an atom that is no %[2]s; "+
				"the declaration of `%[3]s` is enforced only when `%[1]s` itself is run",
				call.Func.Name, d.Bound.Sig.Name, v.Name)
			in.undeclared = append(in.undeclared, param.expr.Span.Note(source.Argument, message))
		}
	}
}

// maxCalls bounds how many calls one call may lead to, for each binding of the quantifiers within it.
const maxCalls = 1 << 23

// checkExpansion refuses a call that would never end: one that always calls itself, or that multiplies at each level.
func (in *interpreter) checkExpansion(call *core.Expr) {
	if call.Func.Recursion != nil {
		panic(abort{call.Func.Recursion})
	}
	if in.countCalls(call.Func.Body) > maxCalls {
		message := fmt.Sprintf("`%s` expands to over %d calls; use fewer levels of calls, or fewer calls at each",
			call.Func.Name, maxCalls)
		panic(abort{call.Span.Error(source.Limit, message)})
	}
}

// countCalls counts the calls that e expands to, no further than just past maxCalls.
func (in *interpreter) countCalls(e *core.Expr) int {
	calls, known := in.callCounts[e]
	if known {
		return calls
	}
	add := func(part *core.Expr) { calls = min(calls+in.countCalls(part), maxCalls+1) }
	// A call without arguments is evaluated only once, and recursive calls have limits of their own.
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
	in.callCounts[e] = calls
	return calls
}
