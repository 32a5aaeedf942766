package alloy2001

import (
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

func named(name syntax.Name) *syntax.Expr { return &syntax.Expr{Text: name.Text, Span: name.Span} }

func unary(op syntax.Token, e *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Form: syntax.UnaryForm, Op: op, Args: []*syntax.Expr{e}, Span: e.Span, OpSpan: e.Span}
}

func primed(e *syntax.Expr) *syntax.Expr { return unary(syntax.Prime, e) }

func isPrimed(e *syntax.Expr) bool { return e.Form == syntax.UnaryForm && e.Op == syntax.Prime }

func binary(left *syntax.Expr, op syntax.Token, right *syntax.Expr) *syntax.Expr {
	span := left.Span.To(right.Span)
	return &syntax.Expr{Form: syntax.BinaryForm, Op: op, Args: []*syntax.Expr{left, right}, Span: span, OpSpan: span}
}

// conjunction is a block of at most one formula. A longer one would draw warnings on its layout.
func conjunction(span source.Span, items ...*syntax.Expr) *syntax.Expr {
	block := &syntax.Expr{Form: syntax.BlockForm, Span: span}
	if len(items) > 0 {
		block.Args = []*syntax.Expr{syntax.Balanced(syntax.And, items)}
	}
	return block
}

// forAll has no variable of the user's in reach, so it may choose the name of its own.
func forAll(variable string, bound *syntax.Expr, body func(atom *syntax.Expr) *syntax.Expr) *syntax.Expr {
	name := syntax.Name{Text: "$" + variable, Span: bound.Span}
	decl := &syntax.Decl{Names: []syntax.Name{name}, Bound: bound, Span: bound.Span}
	return quantified([]*syntax.Decl{decl}, body(named(name)))
}

func quantified(decls []*syntax.Decl, body *syntax.Expr) *syntax.Expr {
	if len(decls) == 0 {
		return body
	}
	return &syntax.Expr{Form: syntax.QuantifierForm, Op: syntax.All, Decls: decls, Args: []*syntax.Expr{body}, Span: body.Span, OpSpan: body.Span}
}

// invocation applies f to variables named like its parameters.
func invocation(f *syntax.FuncDecl) *syntax.Expr {
	e := &syntax.Expr{Form: syntax.BoxForm, Op: syntax.LBracket, Args: []*syntax.Expr{named(f.Name)}, Span: f.Name.Span, OpSpan: f.Name.Span}
	for _, d := range f.Params {
		for _, name := range d.Names {
			e.Args = append(e.Args, named(name))
		}
	}
	return e
}

// standing is a fact about both states. Only an invariant is a bare block.
func standing(name syntax.Name, span source.Span, formula *syntax.Expr) *syntax.Paragraph {
	return &syntax.Paragraph{Name: name, Body: unary(syntax.Always, conjunction(span, formula)), Span: span}
}
