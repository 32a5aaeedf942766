package alloy2001

import (
	"maps"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// transitions finds out which formulas are about two states.
type transitions struct {
	funcs map[string]*syntax.FuncDecl
	known map[*syntax.FuncDecl]bool
}

func newTransitions(file *syntax.File) transitions {
	t := transitions{map[string]*syntax.FuncDecl{}, map[*syntax.FuncDecl]bool{}}
	for _, f := range file.Funcs {
		t.funcs[f.Name.Text] = f
	}
	return t
}

func (t transitions) isTransition(f *syntax.FuncDecl) bool {
	if _, seen := t.known[f]; !seen {
		t.known[f] = false // ends a recursion, which the checker reports
		t.known[f] = t.isAboutTwoStates(quantified(f.Params, f.Body))
	}
	return t.known[f]
}

// isAboutTwoStates reports whether e, or a paragraph that it invokes, has a prime or is an operation.
func (t transitions) isAboutTwoStates(e *syntax.Expr) bool { return t.firstOfStateAfter(e) != nil }

func (t transitions) firstOfStateAfter(e *syntax.Expr) *syntax.Expr {
	return find(e, func(part *syntax.Expr) bool {
		if f := t.funcs[part.Text]; f != nil {
			return t.isTransition(f)
		}
		isPrimedComponent := isPrimed(part) && part.Args[0].Text != identity
		isPrimedParagraph := strings.HasSuffix(part.Text, "'")
		return isPrimedComponent || isPrimedParagraph || part.Op == syntax.After
	})
}

// find gives the first part of e that is wanted, or nil.
func find(e *syntax.Expr, wanted func(*syntax.Expr) bool) *syntax.Expr {
	if wanted(e) {
		return e
	}
	for _, d := range e.Decls {
		if found := find(d.Bound, wanted); found != nil {
			return found
		}
	}
	for _, arg := range e.Args {
		if found := find(arg, wanted); found != nil {
			return found
		}
	}
	return nil
}

func (t transitions) checkFact(fact *syntax.Paragraph) {
	isDeclaration := fact.Name.Text == "" && !isInvariant(fact)
	if part := t.firstOfStateAfter(fact.Body); part != nil && !isDeclaration {
		fail(part.Span, source.Mistyped,
			"this is about the state after, but an invariant or definition describes one state")
	}
}

func (t transitions) checkPrimes(e *syntax.Expr) {
	twice := find(e, func(part *syntax.Expr) bool {
		name, isPrimed := strings.CutSuffix(part.Text, "'")
		return isPrimed && t.funcs[name] != nil && t.isTransition(t.funcs[name])
	})
	if twice != nil {
		fail(twice.Span, source.Mistyped, "this paragraph is already about two states, so it cannot be primed")
	}
}

// primedVersion is C', in which the components are primed and the arguments are not.
func (t transitions) primedVersion(f *syntax.FuncDecl) *syntax.FuncDecl {
	whole := &syntax.Expr{Form: syntax.QuantifierForm, Decls: f.Params, Args: []*syntax.Expr{f.Body}}
	e := t.prime(whole, map[string]bool{})
	name := syntax.Name{Text: f.Name.Text + "'", Span: f.Name.Span}
	return &syntax.FuncDecl{Name: name, Params: e.Decls, Body: e.Args[0]}
}

// prime copies e, with a prime on each name but those of variables.
func (t transitions) prime(e *syntax.Expr, variables map[string]bool) *syntax.Expr {
	result := *e
	switch {
	case isPrimed(e) || variables[e.Text]:
		return e
	case t.funcs[e.Text] != nil:
		result.Text += "'"
		return &result
	case e.Form == syntax.NameForm:
		return primed(e)
	case len(e.Decls) > 0:
		variables = maps.Clone(variables)
	}
	result.Decls = nil
	result.Args = nil
	for _, d := range e.Decls {
		bound := t.prime(d.Bound, variables)
		result.Decls = append(result.Decls, &syntax.Decl{Names: d.Names, Bound: bound, Span: d.Span})
		for _, name := range d.Names {
			variables[name.Text] = true
		}
	}
	for _, arg := range e.Args {
		result.Args = append(result.Args, t.prime(arg, variables))
	}
	return &result
}
