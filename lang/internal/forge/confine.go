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
	var outer, inner, atoms []*syntax.Expr
	var witnesses []*syntax.Decl
	for _, pin := range p.pins {
		if pin = p.substitute(pin); p.hasWitness(pin) {
			inner = append(inner, pin)
		} else {
			outer = append(outer, pin)
		}
	}
	for _, a := range p.atoms {
		here := at(a.Span)
		name := here.name(a.Text)
		if atoms = append(atoms, p.substitute(name)); a.value == nil {
			witnesses = append(witnesses, p.witness(a))
		} else if !a.obvious { // a witness that only shows which atom has the name
			legend := here.binary(syntax.Equal, name, a.value)
			outer = append(outer, here.quantified(syntax.Some, legend, here.decl(a.Text, here.name(a.root.Name.Text))))
		}
	}
	if len(witnesses) > 0 && len(atoms) > 1 {
		inner = append(inner, b.primitive(syntax.Disj, atoms...))
	}
	switch body = p.substitute(body); {
	case kind == syntax.Check:
		return b.assuming(outer, b.quantified(syntax.All, b.assuming(inner, body), witnesses...))
	case p.hasWitness(body):
		inner = append(inner, body)
	default:
		outer = append(outer, body)
	}
	if len(inner) > 0 {
		outer = append(outer, b.quantified(syntax.Some, conjunction(inner...), witnesses...))
	}
	if len(outer) == 1 {
		return outer[0]
	}
	// A core lists the parts of a conjunction only if its place differs from theirs.
	return at(source.Span{File: p.span.File, Start: p.span.Start, End: p.span.Start}).block(outer...)
}

func (b builder) assuming(premises []*syntax.Expr, claim *syntax.Expr) *syntax.Expr {
	if len(premises) == 0 {
		return claim
	}
	return b.binary(syntax.Implies, conjunction(premises...), claim)
}

// maxRepeatedSteps is how many steps along orders one formula spells out. A longer one names its atoms with lets.
const maxRepeatedSteps = 1 << 12

// substitute replaces each atom in e that has a constant expression.
func (p *plan) substitute(e *syntax.Expr) *syntax.Expr {
	steps := 0
	spelt := p.replacing(e, func(a *atom) bool { steps += a.steps; return true })
	if steps <= maxRepeatedSteps {
		return spelt
	}
	for _, d := range slices.Backward(p.definitions) {
		e = at(e.Span).binder(syntax.LetForm, syntax.Let, e, d)
	}
	return p.replacing(e, func(a *atom) bool { return a.steps == 0 })
}

func (p *plan) replacing(e *syntax.Expr, which func(*atom) bool) *syntax.Expr {
	again := *e
	if a := p.byAtom[e.Text]; a != nil && a.value != nil && which(a) {
		again = *a.value
		again.Span = e.Span
		return &again
	}
	again.Args, again.Decls = nil, nil
	for _, arg := range e.Args {
		again.Args = append(again.Args, p.replacing(arg, which))
	}
	for _, d := range e.Decls {
		decl := *d
		decl.Bound = p.replacing(d.Bound, which)
		again.Decls = append(again.Decls, &decl)
	}
	return &again
}

func (p *plan) hasWitness(e *syntax.Expr) bool {
	return p.byAtom[e.Text] != nil && p.byAtom[e.Text].value == nil || slices.ContainsFunc(e.Args, p.hasWitness) ||
		slices.ContainsFunc(e.Decls, func(d *syntax.Decl) bool { return p.hasWitness(d.Bound) })
}

func (p *plan) witness(a *atom) *syntax.Decl {
	b := at(a.Span)
	home, mult := b.name(a.root.Name.Text), syntax.Lone
	if a.required {
		mult = syntax.One
	}
	if a.maker != nil {
		// An extension with an exact scope has made atoms of its own.
		others := slices.DeleteFunc(a.maker.family()[1:], func(s *sig) bool { return !s.isSingleton() && !p.limits[s].exact })
		if home = b.name(a.maker.Name.Text); len(others) > 0 {
			home = b.binary(syntax.Minus, home, b.union(b.sigs(others)))
		}
	}
	return b.decl(a.Text, b.unary(mult, home))
}
