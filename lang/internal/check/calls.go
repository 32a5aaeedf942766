package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A callWalk goes through the bodies of functions, and on into those that they call. It measures how deeply
// expressions nest, and finds the cycles of calls as Tarjan's strongly connected components.
type callWalk struct {
	*Checker
	fresh    map[*core.Func]bool // just checked; the others are read-only, and call none of these
	extents  map[*core.Expr]callExtent
	stack    []*core.Func       // entered, and not yet in a finished component
	position map[*core.Func]int // in stack
	cycles   []*core.Cycle      // each after those that it calls
}

// A callExtent says what lies below an expression.
type callExtent struct {
	height int
	// earliest is the function that it leads to that is lowest on the stack, or nil.
	earliest *core.Func
}

// walkCalls refuses calls that nest too deep, and gives each recursive function its Cycle.
func (c *Checker) walkCalls(roots []*function) {
	w := callWalk{
		Checker:  c,
		fresh:    map[*core.Func]bool{},
		extents:  map[*core.Expr]callExtent{},
		position: map[*core.Func]int{},
	}
	for _, f := range roots {
		w.fresh[f.Func] = true
	}
	for _, f := range roots {
		if w.enter(f.Func, 0).height > maxHeight {
			c.report(tooTall(f.Span))
			return
		}
	}
	for _, cycle := range w.cycles {
		c.measureTime(cycle)
		c.refuseEndless(cycle)
	}
}

func (w *callWalk) enter(f *core.Func, depth int) callExtent {
	if _, onStack := w.position[f]; onStack {
		return callExtent{earliest: f}
	}
	if extent, done := w.extents[f.Body]; done && !w.isOnStack(extent.earliest) {
		return callExtent{height: extent.height}
	}
	w.position[f] = len(w.stack)
	w.stack = append(w.stack, f)
	extent := w.visit(f.Body, depth)
	if !w.isOnStack(extent.earliest) || extent.earliest == f {
		w.finishComponent(f, extent)
	}
	return extent
}

func (w *callWalk) isOnStack(f *core.Func) bool {
	_, onStack := w.position[f]
	return onStack
}

// finishComponent pops first and the functions above it. The extent is that of the body of first.
func (w *callWalk) finishComponent(first *core.Func, extent callExtent) {
	members := slices.Clone(w.stack[w.position[first]:])
	w.stack = w.stack[:w.position[first]]
	for _, f := range members {
		delete(w.position, f)
	}
	if extent.earliest != first || !w.fresh[first] {
		return
	}
	cycle := &core.Cycle{Funcs: members, Height: extent.height}
	for _, f := range members {
		f.Cycle = cycle
	}
	w.cycles = append(w.cycles, cycle)
}

func (w *callWalk) visit(e *core.Expr, depth int) callExtent {
	if len(e.Args) == 0 && e.Op != core.OpCall {
		return callExtent{height: 1}
	}
	extent, done := w.extents[e]
	if done || depth > maxHeight {
		return extent
	}
	include := func(part callExtent) {
		extent.height = max(extent.height, part.height)
		if !w.isOnStack(part.earliest) {
			return
		}
		if extent.earliest == nil || w.position[part.earliest] < w.position[extent.earliest] {
			extent.earliest = part.earliest
		}
	}
	for _, d := range e.Decls {
		include(w.visit(d.Bound, depth+1))
	}
	for _, arg := range e.Args {
		include(w.visit(arg, depth+1))
	}
	if e.Op == core.OpCall {
		include(w.enter(e.Func, depth+1))
	}
	extent.height++
	w.extents[e] = extent
	return extent
}

// measureTime records how cycle uses temporal operators. It refuses a cycle in which past operators nest deeper with
// each call, since its values need not repeat with the loop of a trace.
func (c *Checker) measureTime(cycle *core.Cycle) {
	var bodies []*core.Expr
	for _, f := range cycle.Funcs {
		bodies = append(bodies, f.Body)
	}
	core.Walk(func(e *core.Expr) { cycle.Temporal = cycle.Temporal || e.Op.IsTemporal() }, bodies...)
	cycle.PastDepth = core.PastDepth(bodies...)
	if core.PastDepth(bodies...) == cycle.PastDepth {
		return
	}
	first := cycle.Funcs[0]
	message := "`" + first.Name + "` calls itself through a past operator, which is not supported; " +
		"put the past operator outside the recursion"
	c.refuseCalls(cycle.Funcs, first.Span, message)
}

// refuseEndless refuses the functions of cycle that call themselves whatever their arguments.
func (c *Checker) refuseEndless(cycle *core.Cycle) {
	for _, start := range cycle.Funcs {
		var chain []*core.Func
		f := start
		for f.Recursion == nil {
			call := unconditionalCall(f.Body, cycle, map[*core.Expr]bool{})
			if call == nil {
				break
			}
			chain = append(chain, f)
			f = call.Func
			if slices.Contains(chain, f) {
				path := syntax.Cycle(chain, f, func(f *core.Func) string { return f.Name })
				message := "`" + f.Name + "` always calls itself (" + path + "), so it never ends; " +
					"give it a base case, or use a closure (^)"
				c.refuseCalls(chain, call.Span, message)
			}
		}
	}
}

// refuseCalls warns now, and makes it an error for a command or an expression to reach any of funcs.
func (c *Checker) refuseCalls(funcs []*core.Func, at source.Span, message string) {
	c.warn(at, source.Recursion, message)
	for _, f := range funcs {
		f.Recursion = at.Error(source.Recursion, message)
	}
}

// unconditionalCall finds a call into cycle that no connective, quantifier or condition of e can avoid, or gives nil.
func unconditionalCall(e *core.Expr, cycle *core.Cycle, searched map[*core.Expr]bool) *core.Expr {
	if searched[e] {
		return nil
	}
	searched[e] = true
	var needed []*core.Expr
	switch {
	case e.Op == core.OpCall && e.Func.Cycle == cycle:
		return e
	case e.Op == core.OpCall, len(e.Decls) > 0:
	case e.Op == core.OpLet:
		needed = e.Args[1:]
	case e.Op == core.OpIf:
		needed = e.Args[:1]
	case len(e.Args) == 1, len(e.Args) > 1 && e.Args[0].Sort != core.Formula:
		needed = e.Args
	}
	for _, operand := range needed {
		if call := unconditionalCall(operand, cycle, searched); call != nil {
			return call
		}
	}
	return nil
}
