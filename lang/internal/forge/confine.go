package forge

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// confine gives the body of a command that looks only at instances within the bounds. What
// does not speak of a witness stays outside their quantifier, where the finder can make constants of it.
func (p *plan) confine(kind syntax.Token, body *syntax.Expr) *syntax.Expr {
	b := at(p.span)
	var outer, inner []*syntax.Expr
	addConjunct := func(formula *syntax.Expr) {
		if p.hasWitness(formula) {
			inner = append(inner, formula)
		} else {
			outer = append(outer, formula)
		}
	}
	for _, pin := range p.pins {
		addConjunct(p.substitute(pin))
	}
	var witnesses []*syntax.Decl
	var distinct []*syntax.Expr
	for _, a := range p.atoms {
		if a.written.Form != syntax.NumberForm {
			distinct = append(distinct, p.substitute(at(a.Span).name(a.Text)))
		}
		if a.value == nil {
			witnesses = append(witnesses, p.witness(a))
		} else if !a.obvious {
			outer = append(outer, a.legend())
		}
	}
	if len(witnesses) > 0 && len(distinct) > 1 {
		inner = append(inner, b.primitive(syntax.Disj, distinct...))
	}
	body = p.substitute(body)
	if kind == syntax.Check {
		return b.assuming(outer, b.quantified(syntax.All, b.assuming(inner, body), witnesses...))
	}
	addConjunct(body)
	if len(witnesses) > 0 {
		outer = append(outer, b.quantified(syntax.Some, b.and(inner), witnesses...))
	}
	if len(outer) == 1 {
		return outer[0]
	}
	// A core lists the parts of a conjunction only if its place differs from theirs.
	return at(source.Span{File: p.span.File, Start: p.span.Start, End: p.span.Start}).block(outer...)
}

// witness declares the variable for an atom that has no constant expression.
// If the instance lacks the atom, it is empty, or else the stand-in: in a formula, a name is always one atom.
func (p *plan) witness(a *atom) *syntax.Decl {
	b := at(a.Span)
	candidates := b.name(a.root.Name.Text)
	if a.maker != nil {
		candidates = p.ownAtoms(b, a.maker)
	}
	if a.root.holdsNumbers() {
		candidates = b.binary(syntax.Minus, candidates, b.name("Int"))
	}
	standIn := standInName(a.Text)
	switch {
	case a.required:
		return b.decl(a.Text, b.unary(syntax.One, candidates))
	case p.usedHidden[standIn]:
		return b.decl(a.Text, b.unary(syntax.One, b.binary(syntax.Plus, candidates, at(librarySpan).name(standIn))))
	}
	return b.decl(a.Text, b.unary(syntax.Lone, candidates))
}

// legend is a formula that always holds, and whose witness shows the user which atom has the name.
func (a *atom) legend() *syntax.Expr {
	b := at(a.Span)
	isIt := b.binary(syntax.Equal, b.name(a.Text), a.value)
	return b.quantified(syntax.Some, isIt, b.decl(a.Text, b.name(a.root.Name.Text)))
}

// maxRepeatedSteps is how many steps along orders one formula spells out. A longer one names its atoms with lets.
const maxRepeatedSteps = 1 << 12

// substitute replaces each atom in e that has a constant expression.
func (p *plan) substitute(e *syntax.Expr) *syntax.Expr {
	steps := 0
	for _, name := range freeNames(e, nil) {
		if a := p.byAtom[name.Text]; a != nil {
			steps += a.steps
		}
	}
	if steps > maxRepeatedSteps {
		for _, d := range slices.Backward(p.definitions) {
			e = at(e.Span).binder(syntax.LetForm, syntax.Let, e, d)
		}
	}
	return mapFreeNames(e, nil, func(name *syntax.Expr) *syntax.Expr {
		a := p.byAtom[name.Text]
		if a == nil || a.value == nil {
			return name
		}
		value := *a.value
		value.Span = name.Span
		return &value
	})
}

func (p *plan) hasWitness(e *syntax.Expr) bool {
	return slices.ContainsFunc(freeNames(e, nil), func(name *syntax.Expr) bool {
		a := p.byAtom[name.Text]
		return a != nil && a.value == nil
	})
}
