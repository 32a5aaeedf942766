package forge

import (
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A builder makes expressions that stand for one place in the source.
type builder struct{ span source.Span }

func at(span source.Span) builder { return builder{span} }

func (b builder) node(form syntax.Form, op syntax.Token, args ...*syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Form: form, Op: op, Args: args, Span: b.span, OpSpan: b.span}
}

func (b builder) name(text string) *syntax.Expr {
	return &syntax.Expr{Form: syntax.NameForm, Text: text, Span: b.span}
}

func (b builder) number(n int) *syntax.Expr {
	return &syntax.Expr{Form: syntax.NumberForm, Number: int64(n), Span: b.span}
}

func (b builder) unary(op syntax.Token, e *syntax.Expr) *syntax.Expr {
	return b.node(syntax.UnaryForm, op, e)
}

func (b builder) binary(op syntax.Token, left, right *syntax.Expr) *syntax.Expr {
	return b.node(syntax.BinaryForm, op, left, right)
}

func (b builder) join(left, right *syntax.Expr) *syntax.Expr {
	return b.binary(syntax.Dot, left, right)
}

func (b builder) block(items ...*syntax.Expr) *syntax.Expr {
	return b.node(syntax.BlockForm, syntax.EOF, items...)
}

func (b builder) falsehood() *syntax.Expr { return b.unary(syntax.Not, b.block()) }

func (b builder) primitive(op syntax.Token, args ...*syntax.Expr) *syntax.Expr {
	return b.node(syntax.BoxForm, syntax.LBracket, append([]*syntax.Expr{b.node(syntax.PrimitiveForm, op)}, args...)...)
}

func (b builder) names(texts []string) []*syntax.Expr {
	exprs := make([]*syntax.Expr, len(texts))
	for i, text := range texts {
		exprs[i] = b.name(text)
	}
	return exprs
}

func (b builder) union(operands []*syntax.Expr) *syntax.Expr {
	if len(operands) == 0 {
		return b.name("none")
	}
	return syntax.Balanced(syntax.Plus, operands)
}

func conjunction(formulas ...*syntax.Expr) *syntax.Expr { return syntax.Balanced(syntax.And, formulas) }

func (b builder) decl(name string, bound *syntax.Expr) *syntax.Decl {
	return &syntax.Decl{Names: []syntax.Name{{Text: name, Span: b.span}}, Bound: bound, Span: b.span}
}

func (b builder) binder(form syntax.Form, op syntax.Token, body *syntax.Expr, decls ...*syntax.Decl) *syntax.Expr {
	e := b.node(form, op, body)
	e.Decls = decls
	return e
}

func (b builder) quantified(op syntax.Token, body *syntax.Expr, decls ...*syntax.Decl) *syntax.Expr {
	if len(decls) == 0 {
		return body
	}
	return b.binder(syntax.QuantifierForm, op, body, decls...)
}
