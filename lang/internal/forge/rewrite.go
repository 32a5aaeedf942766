package forge

import (
	"fmt"
	"math"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// predefinedSuffix marks a name as Forge's own, in a model that also defines it.
const predefinedSuffix = "$forge"

// A rewriter replaces the built-in names of Forge, wherever the user has not given them another meaning.
type rewriter struct {
	defined map[string]bool // by the model
	locals  *locals
	hidden  []string // signatures that univ must leave out
}

// A builtin makes an expression of from least to most arguments.
type builtin struct {
	least, most int
	apply       application
}

type application func(b builder, args []*syntax.Expr) *syntax.Expr

const unlimited = math.MaxInt

var builtins = map[string]builtin{
	"true":              {0, 0, constant(func(b builder) *syntax.Expr { return b.block() })},
	"false":             {0, 0, constant(builder.falsehood)},
	"succ":              {0, 0, constant(builder.successor)},
	"sum":               {1, 1, prefixing(syntax.IntCast)},
	"sing":              {1, 1, prefixing(syntax.IntCast)},
	"card":              {1, 1, prefixing(syntax.Hash)},
	"join":              {2, unlimited, folding(syntax.Dot)},
	"add":               {2, unlimited, folding(syntax.FunAdd)},
	"subtract":          {2, unlimited, folding(syntax.FunSub)},
	"multiply":          {2, unlimited, folding(syntax.FunMul)},
	"divide":            {2, unlimited, folding(syntax.FunDiv)},
	"remainder":         {2, 2, folding(syntax.FunRem)},
	"reachable":         {3, unlimited, reachable},
	"repeat_next_state": {2, 2, repeating(syntax.After)},
	"repeat_prime":      {2, 2, repeating(syntax.Prime)},
}

func constant(value func(builder) *syntax.Expr) application {
	return func(b builder, _ []*syntax.Expr) *syntax.Expr { return value(b) }
}

func prefixing(op syntax.Token) application {
	return func(b builder, args []*syntax.Expr) *syntax.Expr { return b.unary(op, args[0]) }
}

func folding(op syntax.Token) application {
	return func(b builder, args []*syntax.Expr) *syntax.Expr {
		e := args[0]
		for _, arg := range args[1:] {
			e = b.binary(op, e, arg)
		}
		return e
	}
}

// reachable says that args[0] is one or more steps from args[1], along any of the other arguments.
func reachable(b builder, args []*syntax.Expr) *syntax.Expr {
	return b.binary(syntax.In, args[0], b.join(args[1], b.unary(syntax.Caret, b.union(args[2:]))))
}

const maxRepeats = 1000

func repeating(op syntax.Token) application {
	return func(b builder, args []*syntax.Expr) *syntax.Expr {
		count := args[0]
		if count.Form != syntax.NumberForm || count.Number > maxRepeats {
			panic(count.Span.Error(source.Argument, fmt.Sprintf("this must be a plain number, up to %d", maxRepeats)))
		}
		e := args[1]
		for range count.Number {
			e = b.unary(op, e)
		}
		return e
	}
}

// builtinName gives the key in builtins of what e names, or "" if e is anything else.
func (r rewriter) builtinName(e *syntax.Expr) string {
	name := strings.TrimSuffix(e.Text, predefinedSuffix)
	if _, isBuiltin := builtins[name]; !isBuiltin || r.defined[e.Text] || r.locals.has(e.Text) {
		return ""
	}
	return name
}

func (r rewriter) call(name string, span source.Span, args []*syntax.Expr) *syntax.Expr {
	f := builtins[name]
	if len(args) < f.least || len(args) > f.most {
		count := fmt.Sprint(f.least)
		if f.most > f.least {
			count += " or more"
		}
		message := fmt.Sprintf("`%s` takes %s argument(s), in square brackets, but gets %d", name, count, len(args))
		panic(span.Error(source.Argument, message))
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
	if name := r.builtinName(e); name != "" {
		return r.call(name, e.Span, nil)
	}
	if e.Form == syntax.BoxForm {
		if name := r.builtinName(e.Args[0]); builtins[name].most > 0 {
			return r.call(name, e.Span, e.Args[1:])
		}
	}
	if len(r.hidden) > 0 {
		b := at(e.Span)
		switch {
		case e.Text == "univ":
			return r.visibleAtoms(b)
		case e.Text == "iden":
			return b.binary(syntax.Domain, r.visibleAtoms(b), e)
		case e.Op == syntax.Star:
			return b.binary(syntax.Domain, r.visibleAtoms(b), b.unary(syntax.Star, r.expr(e.Args[0])))
		}
	}
	rewritten := *e
	rewritten.Decls, r = r.decls(e.Decls)
	rewritten.Args = r.exprs(e.Args)
	if e.Form == syntax.QuantifierForm && len(e.Decls) > 1 && e.Decls[0].Disjoint {
		rewritten.Args[0] = bodyForDistinct(&rewritten)
	}
	return &rewritten
}

// visibleAtoms is Forge's univ.
func (r rewriter) visibleAtoms(b builder) *syntax.Expr {
	visible := b.binary(syntax.Minus, b.name("univ"), b.union(at(librarySpan).names(r.hidden)))
	visible.OpSpan = source.Span{} // so that the checker does not warn of it
	return visible
}

func (r rewriter) decls(written []*syntax.Decl) (rewritten []*syntax.Decl, inside rewriter) {
	for _, d := range written {
		copied := *d
		copied.Bound = r.expr(d.Bound)
		rewritten = append(rewritten, &copied)
		r.locals = r.locals.with(d.Names)
	}
	return rewritten, r
}

// bodyForDistinct guards the body of a quantifier, so that its `disj` covers the variables of all its declarations.
func bodyForDistinct(quantifier *syntax.Expr) *syntax.Expr {
	var variables []*syntax.Expr
	for _, d := range quantifier.Decls {
		for _, name := range d.Names {
			variables = append(variables, at(name.Span).name(name.Text))
		}
	}
	b := at(quantifier.Span)
	distinct := b.primitive(syntax.Disj, variables...)
	body := quantifier.Args[0]
	switch quantifier.Op {
	case syntax.All:
		return b.binary(syntax.Implies, distinct, body)
	case syntax.Sum:
		return b.conditional(distinct, body, b.number(0))
	}
	return b.binary(syntax.And, distinct, body)
}

func (r rewriter) function(f *syntax.FuncDecl) *syntax.FuncDecl {
	rewritten := *f
	rewritten.Params, r = r.decls(f.Params)
	rewritten.Body = r.expr(f.Body)
	return &rewritten
}
