package eval

import (
	"fmt"

	"assay/lang/core"
	"assay/lang/source"
)

// maxCalls bounds how many calls one call may lead to, for each binding of the quantifiers within it.
const maxCalls = 1 << 23

// checkExpansion refuses a call that would never end: one that is recursive, or that multiplies at each level.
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
	if e.Op == core.OpCall && len(e.Args) > 0 && e.Func.Recursion == nil {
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
