package check

import (
	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A callWalk goes through the bodies of functions, and on into those that they call.
type callWalk struct {
	*Checker
	calling []*core.Func // outermost first
	active  map[*core.Func]bool
	heights map[*core.Expr]int
}

// walkCalls refuses calls that nest too deep, and marks a function on each cycle of
// calls. As in the Analyzer, a cycle is an error only for the commands that reach it.
func (c *Checker) walkCalls(roots []*function) {
	w := callWalk{Checker: c, active: map[*core.Func]bool{}, heights: map[*core.Expr]int{}}
	for _, f := range roots {
		if w.enter(f.Func, 0) > maxHeight {
			c.report(tooTall(f.Span))
			return
		}
	}
}

func (w *callWalk) enter(f *core.Func, depth int) (height int) {
	w.active[f], w.calling = true, append(w.calling, f)
	height = w.visit(f.Body, depth)
	w.active[f], w.calling = false, w.calling[:len(w.calling)-1]
	return height
}

func (w *callWalk) visit(e *core.Expr, depth int) (height int) {
	if e.Op == core.OpCall && w.active[e.Func] {
		cycle := syntax.Cycle(w.calling, e.Func, func(f *core.Func) string { return f.Name })
		message := "`" + e.Func.Name + "` calls itself (" + cycle + "), which Alloy does not allow; a closure (^) often does the same job"
		e.Func.Recursion = e.Span.Error(source.Recursion, message)
		w.warn(e.Span, source.Recursion, message)
	}
	height, done := w.heights[e]
	if done || depth > maxHeight {
		return height
	}
	w.heights[e] = 0
	for _, d := range e.Decls {
		height = max(height, w.visit(d.Bound, depth+1))
	}
	for _, arg := range e.Args {
		height = max(height, w.visit(arg, depth+1))
	}
	if e.Op == core.OpCall && !w.active[e.Func] {
		height = max(height, w.enter(e.Func, depth+1))
	}
	w.heights[e] = height + 1
	return height + 1
}
