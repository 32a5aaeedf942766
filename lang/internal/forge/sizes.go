package forge

import (
	"fmt"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// setSize applies one item of a scope, or a bound such as `#A = 3`.
func (p *plan) setSize(name syntax.Name, count int, exact bool) {
	if name.Text == "Int" {
		p.bitwidth = count
		return
	}
	s := p.sig(name)
	l := p.limits[s]
	if l.stated && (l.exact && count < l.count || exact && count > l.count) {
		message := fmt.Sprintf("this conflicts with the scope of %d that `%s` already has", l.count, name.Text)
		panic(name.Span.Error(source.Scope, message))
	}
	if !l.stated || count < l.count {
		l.count = count
	}
	l.stated = true
	l.exact = l.exact || exact
	if s.root == nil {
		b := at(name.Span)
		comparison := syntax.LessEqual
		if exact {
			comparison = syntax.Equal
		}
		size := b.number(count)
		p.numbers = append(p.numbers, size)
		p.pin(b.binary(comparison, b.unary(syntax.Hash, b.name(name.Text)), size), s.Var)
	}
}

// least is how many atoms s must have.
func (p *plan) least(s *sig) int {
	l := p.limits[s]
	least := max(p.leastOfChildren(s), len(l.lower))
	switch {
	case s.Mult == syntax.One:
		return max(least, 1)
	case l.exact:
		return max(least, l.count)
	}
	return least
}

func (p *plan) leastOfChildren(s *sig) (sum int) {
	for _, child := range s.children {
		sum += p.least(child)
	}
	return sum
}

// most is how many atoms s may have, going by what is said of s alone.
func (p *plan) most(s *sig) int {
	l := p.limits[s]
	most := defaultAtoms
	switch {
	case l.stated && l.closed:
		most = min(l.count, len(l.upper))
	case l.stated:
		most = l.count
	case l.closed:
		most = len(l.upper)
	}
	if s.Mult == syntax.One || s.Mult == syntax.Lone && most > 0 {
		return 1
	}
	return most
}

// isLimited reports whether a scope, a bound or a multiplicity says how many atoms s may have.
func (p *plan) isLimited(s *sig) bool {
	return p.limits[s].stated || p.limits[s].closed || s.Mult == syntax.One || s.Mult == syntax.Lone
}

// neededRoom is the limit of s or, if it has none, the default, or more if its extensions ask for more.
func (p *plan) neededRoom(s *sig) int {
	if p.isLimited(s) {
		return p.most(s)
	}
	return max(defaultAtoms, p.askedRoom(s))
}

func (p *plan) askedRoom(s *sig) int {
	if p.isLimited(s) {
		return p.most(s)
	}
	sum := 0
	for _, child := range s.children {
		sum += p.askedRoom(child)
	}
	return max(sum, p.least(s))
}

// size decides the counts of s and of the signatures below it, where s has room for so many atoms.
//
// As in Forge, extensions partition the spare atoms of their parent if each can have all that it needs, and if the
// levels above are partitioned too. One with no scope then keeps to the default. Otherwise they share all the atoms.
func (p *plan) size(s *sig, room int, partitioned bool) {
	l := p.limits[s]
	least := p.least(s)
	if p.isLimited(s) {
		room = min(room, p.most(s))
	} else if s.parent != nil && least >= defaultAtoms && !p.limits[s.root].closed {
		room = least
	}
	if room < least {
		p.warn(p.span, fmt.Sprintf(
			"the scope and bounds allow no instance: `%s` must have %d atom(s), and has room for %d",
			s.Name.Text, least, room))
		p.pin(at(p.span).falsehood(), false)
	}
	wanted := 0
	for _, child := range s.children {
		wanted += max(p.neededRoom(child)-p.least(child), 0)
	}
	partitioned = partitioned && !l.closed && wanted <= room-least
	held := 0
	for _, child := range s.children {
		if partitioned {
			p.size(child, max(p.neededRoom(child), p.least(child)), true)
		} else {
			p.size(child, room, false)
		}
		held += p.limits[child].count
	}
	if s.Abstract && len(s.children) > 0 && !l.exact {
		room = min(room, held)
	}
	l.count = max(room, least)
}

// pinSizes states as formulas the counts under root that a scope of the core language cannot give.
func (p *plan) pinSizes(root *sig) {
	b := at(p.span)
	if root.holdsNumbers() {
		numbers := p.numbersUnder(root)
		p.pin(b.binary(syntax.In, b.name(root.Name.Text), b.union(append(numbers, b.name(root.poolName())))), root.Var)
	}
	for _, s := range root.family() {
		l := p.limits[s]
		room := l.count + len(p.numbersUnder(s))
		if s.parent != nil {
			room = p.limits[s.parent].count
		}
		if s.asSubset && l.count < room && (l.stated || !p.isLimited(s)) {
			p.pin(p.hasAtMost(s, l.count, room), s.Var)
		}
		if l.exact && (s.asSubset || s.Var) && l.count > 0 {
			p.pin(p.hasAtLeast(s, l.count), false)
		}
		if l.exact && s.Var { // in Forge, an exact scope is a fixed set of atoms
			p.pin(b.unchanged(b.name(s.Name.Text)), true)
		}
	}
}

func (p *plan) numbersUnder(root *sig) (numbers []*syntax.Expr) {
	for _, a := range p.atoms {
		if a.root == root && a.written.Form == syntax.NumberForm {
			numbers = append(numbers, a.written)
		}
	}
	return numbers
}

// hasAtMost limits s, which could otherwise have room atoms, whatever the bit width.
func (p *plan) hasAtMost(s *sig, count, room int) *syntax.Expr {
	b := at(p.span)
	elements := b.name(s.Name.Text)
	if p.fitsBitwidth(int64(max(count, room/2))) {
		// A size that does not fit wraps to a negative number.
		size := at(librarySpan).unary(syntax.Hash, elements)
		notWrapped := b.binary(syntax.LessEqual, b.number(0), size)
		return conjunction(notWrapped, b.binary(syntax.LessEqual, size, b.number(count)))
	}
	if count == 0 {
		return b.unary(syntax.No, elements)
	}
	members := p.memberVariables(s, count, b.unary(syntax.Lone, elements))
	var names []*syntax.Expr
	for _, name := range members.Names {
		names = append(names, b.name(name.Text))
	}
	return b.quantified(syntax.Some, b.binary(syntax.In, elements, b.union(names)), members)
}

// hasAtLeast asks for count atoms in s, which is known to have no more.
func (p *plan) hasAtLeast(s *sig, count int) *syntax.Expr {
	b := at(p.span)
	elements := b.name(s.Name.Text)
	if p.fitsBitwidth(int64(count)) {
		return b.binary(syntax.Equal, at(librarySpan).unary(syntax.Hash, elements), b.number(count))
	}
	members := p.memberVariables(s, count, elements)
	members.Disjoint = true
	return b.quantified(syntax.Some, b.block(), members)
}

func (p *plan) memberVariables(s *sig, count int, bound *syntax.Expr) *syntax.Decl {
	if count > maxNamedAtoms {
		panic(p.span.Error(source.Limit, "this is too many atoms for `"+s.Name.Text+"`"))
	}
	members := &syntax.Decl{Bound: bound, Span: p.span}
	for i := range count {
		members.Names = append(members.Names, at(p.span).identifier(fmt.Sprint(s.Name.Text, "$", i)))
	}
	return members
}

// scopes lists the scope of each signature that takes one.
func (p *plan) scopes() (scopes []syntax.TypeScope) {
	add := func(name string, count int, exact bool) {
		scope := syntax.TypeScope{Name: at(p.span).identifier(name), From: count, To: count, Exact: exact, Span: p.span}
		scopes = append(scopes, scope)
	}
	var visit func(s *sig, withinOrder bool)
	visit = func(s *sig, withinOrder bool) {
		l := p.limits[s]
		count := l.count
		if s.Mult == syntax.Lone {
			count = min(count, 1)
		}
		switch {
		case s.holdsNumbers():
			add(s.poolName(), count, false)
		case !s.asSubset && !s.isSingleton():
			// The name is qualified, since it may be `steps` or `seq`.
			add("this/"+s.Name.Text, count, (l.exact || l.isListed()) && !s.Var && !withinOrder)
		}
		for _, child := range s.children {
			visit(child, withinOrder || p.isOrdered(s))
		}
	}
	for _, root := range p.roots {
		visit(root, false)
	}
	for _, name := range p.hidden.names() {
		if p.usedHidden[name] {
			add(name, 1, true)
		} else {
			add(name, 0, false)
		}
	}
	add("Int", p.bitwidth, false)
	return scopes
}
