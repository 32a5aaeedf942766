package alloy2001

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// The names of two generated predicates. The user cannot declare a name with a $.
const (
	invariantsAfter = "$afterwards" // the invariants hold in the state after
	noChange        = "$unchanged"  // the state after is the state before
)

// simulationOf names the predicate that runs a paragraph in its context.
func simulationOf(paragraph string) string { return "$run_" + paragraph }

// inContext adds what a run or check assumes of the state after. The invariants are
// facts of the state before alone, or no operation could be seen to break one.
func inContext(kind syntax.Token, body *syntax.Expr, twoStates bool) *syntax.Expr {
	context := noChange
	if twoStates {
		context = invariantsAfter
	}
	connective := syntax.And
	if kind == syntax.Check {
		connective = syntax.Implies
	}
	return binary(named(syntax.Name{Text: context, Span: body.Span}), connective, body)
}

// Complete gives a copy of main with what depends on all its paragraphs: the primed
// conditions, the context of each command, and the checks that invariants are preserved.
func Complete(main *syntax.File) (*syntax.File, source.Diagnostics) {
	t := newTransitions(main)
	found := slices.Concat(
		errorsOfEach(main.Facts, t.checkFact),
		errorsOfEach(main.Funcs, func(f *syntax.FuncDecl) { t.checkPrimes(f.Body) }),
		errorsOfEach(main.Asserts, func(a *syntax.Paragraph) { t.checkPrimes(a.Body) }))

	var invariants []*syntax.Paragraph
	var holdingAfter []*syntax.Expr
	for _, fact := range main.Facts {
		if isInvariant(fact) {
			invariants = append(invariants, fact)
			holdingAfter = append(holdingAfter, unary(syntax.After, fact.Body))
		}
	}
	whole := *main
	top := source.Span{File: main.Source}
	stutters := unary(syntax.After, unary(syntax.Always, named(syntax.Name{Text: noChange, Span: top})))
	whole.Facts = append(slices.Clone(main.Facts), &syntax.Paragraph{Body: stutters, Span: top})
	whole.Funcs = append(slices.Clone(main.Funcs),
		&syntax.FuncDecl{Name: syntax.Name{Text: invariantsAfter, Span: top}, Body: conjunction(top, holdingAfter...)},
		&syntax.FuncDecl{Name: syntax.Name{Text: noChange, Span: top}, Body: conjunction(top, frame(main)...)})
	whole.Asserts = nil
	for _, a := range main.Asserts {
		body := inContext(syntax.Check, a.Body, t.isAboutTwoStates(a.Body))
		whole.Asserts = append(whole.Asserts, &syntax.Paragraph{Name: a.Name, Body: body, Span: a.Span})
	}
	for _, f := range main.Funcs {
		twoStates := t.isTransition(f)
		whole.Funcs = append(whole.Funcs, &syntax.FuncDecl{
			Name:   syntax.Name{Text: simulationOf(f.Name.Text), Span: f.Name.Span},
			Params: f.Params,
			Body:   inContext(syntax.Run, invocation(f), twoStates),
		})
		if twoStates {
			whole.Asserts = append(whole.Asserts, preservations(f, invariants)...)
		} else {
			whole.Funcs = append(whole.Funcs, t.primedVersion(f))
		}
	}
	return &whole, found
}

// preservations asserts, of each named invariant, that it holds after op.
func preservations(op *syntax.FuncDecl, invariants []*syntax.Paragraph) (checks []*syntax.Paragraph) {
	for _, inv := range invariants {
		if inv.Name.Text != "" {
			name := syntax.Name{Text: preservation(op.Name.Text, inv.Name.Text), Span: op.Name.Span}
			notApplied := quantified(op.Params, unary(syntax.Not, invocation(op)))
			kept := binary(notApplied, syntax.Or, unary(syntax.After, inv.Body))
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
