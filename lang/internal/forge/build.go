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

func (b builder) identifier(text string) syntax.Name { return syntax.Name{Text: text, Span: b.span} }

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

func (b builder) successor() *syntax.Expr { return b.node(syntax.PrimitiveForm, syntax.FunNext) }

func (b builder) box(head *syntax.Expr, args ...*syntax.Expr) *syntax.Expr {
	return b.node(syntax.BoxForm, syntax.LBracket, append([]*syntax.Expr{head}, args...)...)
}

func (b builder) primitive(op syntax.Token, args ...*syntax.Expr) *syntax.Expr {
	return b.box(b.node(syntax.PrimitiveForm, op), args...)
}

func (b builder) conditional(condition, ifTrue, ifFalse *syntax.Expr) *syntax.Expr {
	return b.node(syntax.IfForm, syntax.Implies, condition, ifTrue, ifFalse)
}

// unchanged says that e is the same in the next state.
func (b builder) unchanged(e *syntax.Expr) *syntax.Expr {
	return b.binary(syntax.Equal, e, b.unary(syntax.Prime, e))
}

func (b builder) sigs(sigs []*sig) (names []*syntax.Expr) {
	for _, s := range sigs {
		names = append(names, b.name(s.Name.Text))
	}
	return names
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

// and is the conjunction of any number of formulas.
func (b builder) and(formulas []*syntax.Expr) *syntax.Expr {
	if len(formulas) == 0 {
		return b.block()
	}
	return conjunction(formulas...)
}

func (b builder) assuming(premises []*syntax.Expr, claim *syntax.Expr) *syntax.Expr {
	if len(premises) == 0 {
		return claim
	}
	return b.binary(syntax.Implies, conjunction(premises...), claim)
}

func (b builder) decl(name string, bound *syntax.Expr) *syntax.Decl {
	return &syntax.Decl{Names: []syntax.Name{b.identifier(name)}, Bound: bound, Span: b.span}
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
