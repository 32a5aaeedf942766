package alloy2001

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// The user cannot declare a name with a $.
const (
	afterwards = "$afterwards" // the invariants hold in the state after
	noChange   = "$unchanged"  // the state after is the state before
)

func simulationOf(paragraph string) string { return "$run_" + paragraph }

// inContext adds what a run or check assumes of the state after. The invariants are
// facts of the state before alone, or no operation could be seen to break one.
func inContext(kind syntax.Token, body *syntax.Expr, twoStates bool) *syntax.Expr {
	context, connective := noChange, syntax.And
	if twoStates {
		context = afterwards
	}
	if kind == syntax.Check {
		connective = syntax.Implies
	}
	return binary(named(syntax.Name{Text: context, Span: body.Span}), connective, body)
}

// Complete gives a copy of main with what depends on all its paragraphs: the primed
// conditions, the context of each command, and the checks that invariants are preserved.
func Complete(main *syntax.File) (*syntax.File, source.Diagnostics) {
	whole, t, top := *main, newTransitions(main), source.Span{File: main.Source}
	found := each(main.Facts, t.checkFact)
	found = append(found, each(main.Funcs, func(f *syntax.FuncDecl) { t.checkPrimes(f.Body) })...)
	found = append(found, each(main.Asserts, func(a *syntax.Paragraph) { t.checkPrimes(a.Body) })...)

	var invariants []*syntax.Paragraph
	var holding []*syntax.Expr
	for _, fact := range main.Facts {
		if fact.Body.Form == syntax.BlockForm {
			invariants, holding = append(invariants, fact), append(holding, unary(syntax.After, fact.Body))
		}
	}
	stutters := unary(syntax.After, unary(syntax.Always, named(syntax.Name{Text: noChange, Span: top})))
	whole.Facts = append(slices.Clone(main.Facts), &syntax.Paragraph{Body: stutters, Span: top})
	whole.Funcs = append(slices.Clone(main.Funcs),
		&syntax.FuncDecl{Name: syntax.Name{Text: afterwards, Span: top}, Body: conjunction(top, holding...)},
		&syntax.FuncDecl{Name: syntax.Name{Text: noChange, Span: top}, Body: conjunction(top, frame(main)...)})
	whole.Asserts = nil
	for _, a := range main.Asserts {
		whole.Asserts = append(whole.Asserts, &syntax.Paragraph{Name: a.Name, Body: inContext(syntax.Check, a.Body, t.spans(a.Body)), Span: a.Span})
	}
	for _, f := range main.Funcs {
		twoStates := t.isTransition(f)
		name := syntax.Name{Text: simulationOf(f.Name.Text), Span: f.Name.Span}
		whole.Funcs = append(whole.Funcs, &syntax.FuncDecl{Name: name, Params: f.Params, Body: inContext(syntax.Run, invocation(f), twoStates)})
		if !twoStates {
			whole.Funcs = append(whole.Funcs, t.primedVersion(f))
			continue
		}
		whole.Asserts = append(whole.Asserts, preservations(f, invariants)...)
	}
	return &whole, found
}

func preservations(op *syntax.FuncDecl, invariants []*syntax.Paragraph) (checks []*syntax.Paragraph) {
	for _, inv := range invariants {
		if inv.Name.Text != "" {
			name := syntax.Name{Text: preservation(op.Name.Text, inv.Name.Text), Span: op.Name.Span}
			kept := binary(quantified(op.Params, unary(syntax.Not, invocation(op))), syntax.Or, unary(syntax.After, inv.Body))
			checks = append(checks, &syntax.Paragraph{Name: name, Body: kept, Span: op.Name.Span})
		}
	}
	return checks
}

// frame says of each component that it does not change.
func frame(file *syntax.File) (formulas []*syntax.Expr) {
	for _, sig := range file.Sigs {
		if sig.Var {
			formulas = append(formulas, unchanged(setNamed(sig.Name)))
		}
		for _, field := range sig.Fields {
			formulas = append(formulas, unchanged(named(field.Names[0])))
		}
	}
	return formulas
}
