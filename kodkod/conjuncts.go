package kodkod

import (
	"slices"

	"assay/lang/core"
)

// A pruner takes conjuncts out of a formula. It reaches those under quantifiers, calls and the like,
// wherever leaving one out can only make the whole weaker.
type pruner struct {
	dropped map[*core.Expr]bool
	kept    []*core.Expr // the conjuncts that it met and left in
	copies  map[*core.Expr]*core.Expr
	splits  map[*core.Expr]bool
}

// pruned gives e without the conjuncts in dropped, and lists the others.
func pruned(e *core.Expr, dropped map[*core.Expr]bool) (*core.Expr, []*core.Expr) {
	p := &pruner{dropped: dropped, copies: map[*core.Expr]*core.Expr{}, splits: map[*core.Expr]bool{}}
	return p.prune(e), p.kept
}

// isWrittenAnd tells a block or an `and` from the conjunction that a multiplicity stands for.
func isWrittenAnd(e *core.Expr) bool {
	return e.Op == core.OpAnd && !slices.ContainsFunc(e.Args, func(arg *core.Expr) bool { return arg.Span == e.Span })
}

// assertedOperand is the operand that e asserts, in some binding or state, or nil.
func assertedOperand(e *core.Expr) *core.Expr {
	switch e.Op {
	case core.OpForAll, core.OpForSome, core.OpLet, core.OpImplies, core.OpAlways, core.OpEventually, core.OpAfter:
		return e.Args[len(e.Args)-1]
	case core.OpCall:
		if file := e.Func.Body.Span.File; file != nil && !file.Library && e.Func.Cycle == nil {
			return e.Func.Body
		}
	}
	return nil
}

// canSplit reports whether e has several conjuncts, at some depth.
func (p *pruner) canSplit(e *core.Expr) bool {
	splits, known := p.splits[e]
	if !known {
		if isWrittenAnd(e) {
			splits = len(e.Args) > 1 || len(e.Args) == 1 && p.canSplit(e.Args[0])
		} else {
			splits = assertedOperand(e) != nil && p.canSplit(assertedOperand(e))
		}
		p.splits[e] = splits
	}
	return splits
}

func (p *pruner) prune(e *core.Expr) *core.Expr {
	if known := p.copies[e]; known != nil {
		return known
	}
	rest := *e
	rest.Args = slices.Clone(e.Args)
	switch {
	case p.dropped[e]:
		rest = core.Expr{Op: core.OpAnd, Span: e.Span}
	case !p.canSplit(e):
		p.kept = append(p.kept, e)
		p.copies[e] = e
		return e
	case isWrittenAnd(e):
		for i, arg := range e.Args {
			rest.Args[i] = p.prune(arg)
		}
	case e.Op == core.OpCall:
		function := *e.Func
		function.Body = p.prune(function.Body)
		rest.Func = &function
	default:
		rest.Args[len(e.Args)-1] = p.prune(assertedOperand(e))
	}
	p.copies[e] = &rest
	return &rest
}
