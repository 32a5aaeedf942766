package forge

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const maxNamedAtoms = 1000

// An atom is one that a command names. Either the bound of a signature lists it, or it has the name that Forge
// generates for it: that of a signature, and a number.
type atom struct {
	syntax.Name
	written  *syntax.Expr // where it is first named
	root     *sig
	maker    *sig         // the signature after which a generated name is made
	required bool         // every instance has it
	value    *syntax.Expr // nil for a witness
	steps    int          // in value, along an order
	obvious  bool         // the name under which it is shown tells which it is
}

// spelling is the text of a name or a number.
func spelling(e *syntax.Expr) string {
	if e.Form == syntax.NumberForm {
		return strconv.FormatInt(e.Number, 10)
	}
	return e.Text
}

// atomName is the key of the atom that e names under root. Two hierarchies can use one name, for different atoms.
func (p *plan) atomName(e *syntax.Expr, root *sig) string {
	name := spelling(e)
	if a := p.byAtom[name]; a != nil && a.root != root {
		return name + "$" + root.Name.Text
	}
	return name
}

// addAtom gives the atom that e names under root, and makes it if it is new.
func (p *plan) addAtom(e *syntax.Expr, root *sig) *atom {
	name := p.atomName(e, root)
	if a := p.byAtom[name]; a != nil {
		return a
	}
	if len(p.atoms) == maxNamedAtoms {
		panic(e.Span.Error(source.Limit, fmt.Sprintf("a command can name at most %d atoms", maxNamedAtoms)))
	}
	a := &atom{Name: syntax.Name{Text: name, Span: e.Span}, written: e, root: root}
	if e.Form == syntax.NumberForm {
		if !root.holdsNumbers() {
			panic(e.Span.Error(source.Scope,
				"`"+root.Name.Text+"` can hold numbers only if the model lists some for it; use an `inst`"))
		}
		a.value = e
		a.obvious = true
		p.numbers = append(p.numbers, e)
	}
	p.byAtom[name] = a
	p.atoms = append(p.atoms, a)
	return a
}

// findAtom gives the listed or generated atom that e names under one of roots.
func (p *plan) findAtom(e *syntax.Expr, roots []*sig) *atom {
	for _, root := range roots {
		if a := p.byAtom[p.atomName(e, root)]; a != nil {
			return a
		}
	}
	advice := "list it in the bound of a signature"
	for _, root := range roots {
		for _, s := range root.family() {
			if !strings.HasPrefix(e.Text, "`"+s.Name.Text) {
				continue
			}
			names := p.generatedNames(s)
			if slices.Contains(names, e.Text) {
				return p.addGenerated(e, s)
			}
			if len(names) > 0 {
				advice = fmt.Sprintf("the generated atoms of %s end at %s", s.Name.Text, names[len(names)-1])
			}
		}
	}
	panic(e.Span.Error(source.Scope, "there is no atom "+spelling(e)+" in this command; "+advice))
}

// generatedNames lists the atoms that Forge makes for s, beyond those that are listed or that its extensions must hold.
// It makes them for a top-level signature, and for an extension whose size is exact.
func (p *plan) generatedNames(s *sig) (names []string) {
	l := p.limits[s]
	if l.closed || p.limits[s.root].closed || s.parent != nil && !p.hasExactSize(s) {
		return nil
	}
	count := min(p.neededRoom(s)-max(len(l.lower), p.leastOfChildren(s)), maxNamedAtoms+1)
	for i := 0; len(names) < count; i++ {
		name := generatedName(s, i)
		if a := p.byAtom[name]; a == nil || a.maker != nil {
			names = append(names, name)
		}
	}
	return names
}

func generatedName(s *sig, index int) string { return fmt.Sprint("`", s.Name.Text, index) }

func (p *plan) hasExactSize(s *sig) bool { return s.Mult == syntax.One || p.limits[s].exact }

func (p *plan) addGenerated(e *syntax.Expr, maker *sig) *atom {
	a := p.addAtom(e, maker.root)
	a.maker = maker
	a.required = a.required || p.hasExactSize(maker)
	if maker.isSingleton() {
		a.value = at(e.Span).name(maker.Name.Text)
		a.obvious = !maker.asSubset
	}
	return a
}

// nameAtomsOf adds the atoms that the body of the command names.
func (p *plan) nameAtomsOf(body *syntax.Expr) {
	for _, e := range freeNames(body, nil) {
		if !isAtom(e.Text) {
			continue
		}
		a := p.findAtom(e, p.roots)
		if a.required {
			continue
		}
		if !p.hidden.provideStandIn(a.Text) {
			panic(e.Span.Error(source.Dialect, "an instance may lack "+a.Text+
				", so a command typed at the shell can name it only through a predicate, or with an exact scope"))
		}
		p.usedHidden[standInName(a.Text)] = true
	}
}

// nameRemainingAtoms names all the generated atoms of a signature under root, where the command names some and
// their meaning depends on the others.
func (p *plan) nameRemainingAtoms(root *sig) {
	for _, s := range root.family() {
		// Forge lays a linear field over the atoms in the order of their names.
		if p.isOrdered(s) && slices.ContainsFunc(p.atoms, func(a *atom) bool { return a.maker == s }) {
			p.placeAlongOrder(s, slices.Sorted(slices.Values(p.addAllGenerated(s))))
		}
	}
	optional := slices.IndexFunc(p.atoms, func(a *atom) bool { return a.maker == root && !a.required })
	if optional < 0 {
		return
	}
	if root.Var {
		panic(p.atoms[optional].Span.Error(source.Dialect,
			"assay does not support naming an atom that may leave a top-level var signature; give that an exact scope"))
	}
	// An instance that lacks a named atom cannot have an unnamed one in its place.
	p.addAllGenerated(root)
	b := at(p.span)
	p.pin(b.binary(syntax.In, p.ownAtoms(b, root), b.union(b.names(p.atomsUnder(root)))), false)
}

func (p *plan) addAllGenerated(s *sig) (names []string) {
	for _, name := range p.generatedNames(s) {
		names = append(names, p.addGenerated(at(p.span).name(name), s).Text)
	}
	return names
}

func (p *plan) atomsUnder(root *sig) (names []string) {
	for _, a := range p.atoms {
		if a.root == root {
			names = append(names, a.Text)
		}
	}
	return names
}

// ownAtoms is s without the extensions of exact size, which generate atoms of their own.
func (p *plan) ownAtoms(b builder, s *sig) *syntax.Expr {
	exact := slices.DeleteFunc(s.descendants(), func(below *sig) bool { return !p.hasExactSize(below) })
	if len(exact) == 0 {
		return b.name(s.Name.Text)
	}
	return b.binary(syntax.Minus, b.name(s.Name.Text), b.union(b.sigs(exact)))
}

// locateAtoms finds constant expressions for as many listed atoms of s as it can.
func (p *plan) locateAtoms(s *sig) {
	l := p.limits[s]
	someLocated := slices.ContainsFunc(l.lower, func(name string) bool { return p.byAtom[name].value != nil })
	scopeAgrees := !l.stated || l.count == len(l.lower) || !l.exact && l.count > len(l.lower)
	switch {
	case !l.isListed() || len(l.lower) == 0 || someLocated:
	case s.isSingleton() && len(l.lower) == 1:
		a := p.byAtom[l.lower[0]]
		a.value = at(p.span).name(s.Name.Text)
		a.obvious = !s.asSubset && a.Text == generatedName(s, 0)
	case scopeAgrees && p.order(s):
		p.placeAlongOrder(s, l.lower)
		return
	}
	for _, child := range s.children {
		p.locateAtoms(child)
	}
}

// placeAlongOrder makes the k-th of names the k-th atom of the order on s.
func (p *plan) placeAlongOrder(s *sig, names []string) {
	b := at(p.span)
	value, next := b.order(s)
	for i, name := range names {
		a := p.byAtom[name]
		a.value = value
		a.steps = i
		a.obvious = len(s.children) == 0 && name == generatedName(s, i)
		if i > 0 {
			p.definitions = append(p.definitions, b.decl(name, b.join(b.name(names[i-1]), next)))
		}
		value = b.join(value, next)
	}
}

func (p *plan) isOrdered(s *sig) bool { return p.usedHidden[orderName(s)] }

// order puts the atoms of s in a constant order, if nothing but their names tells them apart.
func (p *plan) order(s *sig) bool {
	hasOwnAtoms := func(below *sig) bool { return !below.asSubset && p.hasExactSize(below) }
	if s.Var || s.asSubset || s.Mult != syntax.EOF || slices.ContainsFunc(s.descendants(), hasOwnAtoms) {
		return false
	}
	if p.isOrdered(s) || !p.hidden.provideOrder(s) {
		return false
	}
	p.usedHidden[orderName(s)] = true
	b := at(s.Name.Span)
	first, next := b.order(s)
	p.pin(b.primitive(syntax.TotalOrder, b.name(s.Name.Text), first, next), false)
	return true
}
