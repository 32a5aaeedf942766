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

// conjunction joins items with `and` inside a block. The checker would warn of the layout of a block of several.
func conjunction(span source.Span, items ...*syntax.Expr) *syntax.Expr {
	block := &syntax.Expr{Form: syntax.BlockForm, Span: span}
	if len(items) > 0 {
		block.Args = []*syntax.Expr{syntax.Balanced(syntax.And, items)}
	}
	return block
}

func quantified(decls []*syntax.Decl, body *syntax.Expr) *syntax.Expr {
	if len(decls) == 0 {
		return body
	}
	e := unary(syntax.All, body)
	e.Form = syntax.QuantifierForm
	e.Decls = decls
	return e
}

func call(callee *syntax.Expr, args []*syntax.Expr) *syntax.Expr {
	operands := append([]*syntax.Expr{callee}, args...)
	return &syntax.Expr{
		Form: syntax.BoxForm, Op: syntax.LBracket, Args: operands, Span: callee.Span, OpSpan: callee.Span,
	}
}

// invocation applies f to variables named like its parameters.
func invocation(f *syntax.FuncDecl) *syntax.Expr {
	var args []*syntax.Expr
	for _, d := range f.Params {
		for _, name := range d.Names {
			args = append(args, named(name))
		}
	}
	return call(named(f.Name), args)
}

func setNamed(name syntax.Name) *syntax.Expr { return named(qualified(name)) }

// lasting gives the atoms that a set has in both states.
func lasting(set syntax.Name) *syntax.Expr {
	return binary(setNamed(set), syntax.Intersect, primed(setNamed(set)))
}

func unchanged(e *syntax.Expr) *syntax.Expr { return binary(primed(e), syntax.Equal, e) }

// factOfBothStates is what a declaration or a definition becomes.
func factOfBothStates(name syntax.Name, span source.Span, formula *syntax.Expr) *syntax.Paragraph {
	return &syntax.Paragraph{Name: name, Body: unary(syntax.Always, conjunction(span, formula)), Span: span}
}

// isInvariant tells the user's invariants from the other facts, whose blocks stand under `always`.
func isInvariant(fact *syntax.Paragraph) bool { return fact.Body.Form == syntax.BlockForm }
