package forge

import (
	"fmt"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

func (p *plan) setSize(name syntax.Name, count int, exact bool) {
	if name.Text == "Int" {
		p.bitwidth = count
		return
	}
	s, b := p.sig(name), at(name.Span)
	switch l := p.limits[s]; {
	case s.root == nil:
		size, op := b.number(count), syntax.LessEqual
		if p.numbers = append(p.numbers, size); exact {
			op = syntax.Equal
		}
		p.pin(b.binary(op, b.unary(syntax.Hash, b.name(name.Text)), size), s.Var)
	case s.Var && s.parent != nil:
		panic(name.Span.Error(source.Dialect, "assay does not support a scope on a var signature that extends another"))
	case l.stated && (l.exact && count < l.count || exact && count > l.count):
		panic(name.Span.Error(source.Scope, fmt.Sprintf("this conflicts with the scope of %d that `%s` already has", l.count, name.Text)))
	case l.stated:
		l.count, l.exact = min(l.count, count), l.exact || exact
	default:
		l.stated, l.count, l.exact = true, count, exact
	}
}

// least is how many atoms s must have.
func (p *plan) least(s *sig) int {
	l, below := p.limits[s], 0
	for _, child := range s.children {
		below += p.least(child)
	}
	if s.Mult == syntax.One {
		below = max(below, 1)
	} else if l.exact {
		below = max(below, l.count)
	}
	return max(below, len(l.lower))
}

// most is how many atoms s may have, going by what is said of s alone.
func (p *plan) most(s *sig) int {
	l, n := p.limits[s], defaultAtoms
	switch {
	case l.stated && l.closed && !l.exact:
		n = min(l.count, len(l.upper))
	case l.stated:
		n = l.count
	case l.closed:
		n = len(l.upper)
	}
	if s.Mult == syntax.One || s.Mult == syntax.Lone && n > 0 {
		return 1
	}
	return n
}

func (p *plan) isLimited(s *sig) bool {
	return p.limits[s].stated || p.limits[s].closed || s.Mult == syntax.One || s.Mult == syntax.Lone
}

// rootSize is the room that s needs: unless it is limited itself, enough for all that is asked of its extensions.
func (p *plan) rootSize(s *sig) int {
	if p.isLimited(s) {
		return p.most(s)
	}
	return max(defaultAtoms, p.asked(s))
}

func (p *plan) asked(s *sig) int {
	if p.isLimited(s) {
		return p.most(s)
	}
	sum := 0
	for _, child := range s.children {
		sum += p.asked(child)
	}
	return max(sum, p.least(s))
}

// size settles the scopes of s and below, where s has room for so many atoms. As in Forge, an extension
// with no scope keeps to the default if all its siblings can have theirs too, and else shares the whole.
func (p *plan) size(s *sig, room int, apart bool) {
	l, least := p.limits[s], p.least(s)
	if p.isLimited(s) {
		room = min(room, p.most(s))
	} else if s.parent != nil && least >= defaultAtoms && !p.limits[s.root].closed {
		room = least
	}
	if room < least {
		p.pin(at(p.span).falsehood(), false)
	}
	wanted := 0
	for _, child := range s.children {
		wanted += max(p.rootSize(child)-p.least(child), 0)
	}
	apart = apart && !l.closed && wanted <= room-least
	held := 0
	for _, child := range s.children {
		if apart {
			p.size(child, max(p.rootSize(child), p.least(child)), true)
		} else {
			p.size(child, room, false)
		}
		held += p.limits[child].count
	}
	if s.Abstract && len(s.children) > 0 && !l.exact {
		room = min(room, held)
	}
	if s.Var && l.exact {
		p.fixVar(s, room)
	}
	l.count = max(room, least)
}

// fixVar gives a var signature an exact scope, which leaves it the same atoms in every state.
func (p *plan) fixVar(s *sig, count int) {
	if count > maxNamedAtoms {
		panic(p.span.Error(source.Limit, "this is too many atoms for a var signature"))
	}
	b := at(p.span)
	elements := b.name(s.Name.Text)
	all := &syntax.Decl{Bound: elements, Disjoint: true, Span: b.span}
	for i := range count {
		all.Names = append(all.Names, syntax.Name{Text: fmt.Sprint(s.Name.Text, "$", i), Span: b.span})
	}
	if count > 0 {
		p.pin(b.quantified(syntax.Some, b.block(), all), false)
	}
	p.pin(b.binary(syntax.Equal, elements, b.unary(syntax.Prime, elements)), true)
}

// scopes lists the scope of each signature that takes one. ordered are those for which the model has an order.
func (p *plan) scopes(ordered []*sig) (scopes []syntax.TypeScope) {
	add := func(name string, count int, exact bool) {
		scopes = append(scopes, syntax.TypeScope{Name: syntax.Name{Text: name, Span: p.span}, From: count, To: count, Exact: exact, Span: p.span})
	}
	var visit func(s *sig, inOrder bool)
	visit = func(s *sig, inOrder bool) {
		l := p.limits[s]
		if s.Mult == syntax.Lone {
			l.count = min(l.count, 1)
		}
		if !s.isSingleton() && !(s.Var && s.parent != nil) { // qualified, since it may be called steps or seq
			add("this/"+s.Name.Text, l.count, (l.exact || l.isListed()) && !s.Var && !inOrder)
		}
		for _, child := range s.children {
			visit(child, inOrder || l.ordered)
		}
	}
	for _, root := range p.roots {
		visit(root, false)
	}
	for _, s := range ordered {
		if p.limits[s].ordered {
			add(s.orderName(), 1, true)
		} else {
			add(s.orderName(), 0, false)
		}
	}
	add("Int", p.bitwidth, false)
	return scopes
}
