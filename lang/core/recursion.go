package core

// A Cycle is a largest group of predicates and functions that all call one another, or a single one that calls itself.
type Cycle struct {
	Funcs     []*Func
	Height    int  // bounds how deeply the expressions of a body nest, with calls to outside the cycle expanded
	Temporal  bool // a body, or something that it calls, looks at another state
	PastDepth int  // the greatest PastDepth of a body
}

// IsPast reports whether op looks at earlier states.
func (op Op) IsPast() bool { return OpBefore <= op && op <= OpTriggered }

// PastDepth is an upper bound on how deeply past operators nest in roots, once calls and lets are expanded.
func PastDepth(roots ...*Expr) int {
	hasPast := false
	Walk(func(e *Expr) { hasPast = hasPast || e.Op.IsPast() }, roots...)
	if !hasPast {
		return 0
	}
	return pastDepth(&Expr{Op: OpAnd, Args: roots}, map[*Expr]int{})
}

func pastDepth(e *Expr, known map[*Expr]int) int {
	depth, ok := known[e]
	if ok {
		return depth
	}
	for _, d := range e.Decls {
		depth = max(depth, pastDepth(d.Bound, known))
	}
	for _, arg := range e.Args {
		depth = max(depth, pastDepth(arg, known))
	}
	// An argument, or the value of a let, may be used under the operators of the body.
	switch {
	case e.Op.IsPast():
		depth++
	case e.Op == OpCall && e.Func.Cycle != nil:
		depth += e.Func.Cycle.PastDepth
	case e.Op == OpCall:
		depth += pastDepth(e.Func.Body, known)
	case e.Op == OpLet:
		depth = pastDepth(e.Args[0], known) + pastDepth(e.Args[1], known)
	}
	known[e] = depth
	return depth
}
