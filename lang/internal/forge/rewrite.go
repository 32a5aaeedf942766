package forge

import (
	"fmt"
	"maps"
	"math"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A rewriter replaces the built-in names of Forge, wherever the user has not taken them.
type rewriter struct {
	taken  map[string]bool
	hidden []string // signatures that univ must leave out
}

func (r rewriter) with(names []syntax.Name) rewriter {
	for _, name := range names {
		if _, builtin := builtins[name.Text]; builtin && !r.taken[name.Text] {
			r.taken = maps.Clone(r.taken)
			r.taken[name.Text] = true
		}
	}
	return r
}

// A builtin makes an expression of from least to most arguments.
type builtin struct {
	least, most int
	apply       func(b builder, args []*syntax.Expr) *syntax.Expr
}

var builtins = map[string]builtin{
	"true":  {0, 0, func(b builder, _ []*syntax.Expr) *syntax.Expr { return b.block() }},
	"false": {0, 0, func(b builder, _ []*syntax.Expr) *syntax.Expr { return b.falsehood() }},
	"succ":  {0, 0, func(b builder, _ []*syntax.Expr) *syntax.Expr { return b.node(syntax.PrimitiveForm, syntax.FunNext) }},

	"sum": {1, 1, total}, "sing": {1, 1, total},
	"card": {1, 1, func(b builder, args []*syntax.Expr) *syntax.Expr { return b.unary(syntax.Hash, args[0]) }},
	"join": {2, math.MaxInt, folding(syntax.Dot)},
	"add":  {2, math.MaxInt, folding(syntax.FunAdd)}, "subtract": {2, math.MaxInt, folding(syntax.FunSub)},
	"multiply": {2, math.MaxInt, folding(syntax.FunMul)}, "divide": {2, math.MaxInt, folding(syntax.FunDiv)},
	"remainder": {2, 2, folding(syntax.FunRem)},
	"reachable": {3, math.MaxInt, func(b builder, args []*syntax.Expr) *syntax.Expr {
		return b.binary(syntax.In, args[0], b.join(args[1], b.unary(syntax.Caret, b.union(args[2:]))))
	}},
	"repeat_next_state": {2, 2, repeating(syntax.After)}, "repeat_prime": {2, 2, repeating(syntax.Prime)},
}

func total(b builder, args []*syntax.Expr) *syntax.Expr { return b.unary(syntax.IntCast, args[0]) }

func folding(op syntax.Token) func(builder, []*syntax.Expr) *syntax.Expr {
	return func(b builder, args []*syntax.Expr) *syntax.Expr {
		e := args[0]
		for _, arg := range args[1:] {
			e = b.binary(op, e, arg)
		}
		return e
	}
}

const maxRepeats = 1000

func repeating(op syntax.Token) func(builder, []*syntax.Expr) *syntax.Expr {
	return func(b builder, args []*syntax.Expr) *syntax.Expr {
		count, e := args[0], args[1]
		if count.Form != syntax.NumberForm || count.Number > maxRepeats {
			panic(count.Span.Error(source.Argument, fmt.Sprintf("this must be a plain number, up to %d", maxRepeats)))
		}
		for range count.Number {
			e = b.unary(op, e)
		}
		return e
	}
}

func (r rewriter) builtin(e *syntax.Expr) (builtin, bool) {
	f, ok := builtins[e.Text]
	return f, ok && !r.taken[e.Text]
}

func (r rewriter) call(name string, span source.Span, args []*syntax.Expr) *syntax.Expr {
	f := builtins[name]
	if len(args) < f.least || len(args) > f.most {
		count := fmt.Sprint(f.least)
		if f.most > f.least {
			count += " or more"
		}
		panic(span.Error(source.Argument, fmt.Sprintf("`%s` takes %s argument(s), in square brackets, but gets %d", name, count, len(args))))
	}
	return f.apply(at(span), r.exprs(args))
}

func (r rewriter) exprs(all []*syntax.Expr) []*syntax.Expr {
	rewritten := make([]*syntax.Expr, len(all))
	for i, e := range all {
		rewritten[i] = r.expr(e)
	}
	return rewritten
}

func (r rewriter) expr(e *syntax.Expr) *syntax.Expr {
	b := at(e.Span)
	if _, ok := r.builtin(e); ok {
		return r.call(e.Text, e.Span, nil)
	}
	if e.Form == syntax.BoxForm {
		if f, ok := r.builtin(e.Args[0]); ok && f.most > 0 {
			return r.call(e.Args[0].Text, e.Span, e.Args[1:])
		}
	}
	if len(r.hidden) > 0 {
		switch {
		case e.Text == "univ":
			visible := b.binary(syntax.Minus, e, b.union(b.names(r.hidden)))
			visible.OpSpan = source.Span{} // so that it earns no warning
			return visible
		case e.Text == "iden":
			return b.binary(syntax.Domain, r.expr(b.name("univ")), e)
		case e.Op == syntax.Star:
			return b.binary(syntax.Domain, r.expr(b.name("univ")), b.unary(syntax.Star, r.expr(e.Args[0])))
		}
	}
	again := *e
	again.Decls, r = r.decls(e.Decls)
	again.Args = r.exprs(e.Args)
	if e.Form == syntax.QuantifierForm && len(e.Decls) > 1 && e.Decls[0].Disjoint {
		separateAll(&again)
	}
	return &again
}

func (r rewriter) decls(written []*syntax.Decl) (rewritten []*syntax.Decl, inside rewriter) {
	for _, d := range written {
		again := *d
		again.Bound = r.expr(d.Bound)
		rewritten, r = append(rewritten, &again), r.with(d.Names)
	}
	return rewritten, r
}

// separateAll makes the disj that follows a quantifier cover the variables of all its declarations.
func separateAll(e *syntax.Expr) {
	b := at(e.Span)
	var variables []*syntax.Expr
	for _, d := range e.Decls {
		for _, name := range d.Names {
			variables = append(variables, at(name.Span).name(name.Text))
		}
	}
	switch apart, body := b.primitive(syntax.Disj, variables...), e.Args[0]; e.Op {
	case syntax.All:
		e.Args[0] = b.binary(syntax.Implies, apart, body)
	case syntax.Sum:
		e.Args[0] = b.node(syntax.IfForm, syntax.Implies, apart, body, b.number(0))
	default:
		e.Args[0] = b.binary(syntax.And, apart, body)
	}
}

func (r rewriter) function(f *syntax.FuncDecl) *syntax.FuncDecl {
	again := *f
	again.Params, r = r.decls(f.Params)
	again.Body = r.expr(f.Body)
	return &again
}
