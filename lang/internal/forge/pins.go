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

// state pins relation as the bound says.
func (p *plan) state(bound *syntax.Bound, relation, tuples *syntax.Expr, mutable bool) {
	switch b := at(bound.Span); {
	case tuples == nil || tuples.Text == "none" && bound.Kind != syntax.AtLeast:
		p.pin(b.unary(syntax.No, relation), mutable)
	case bound.Kind == syntax.Equals:
		p.pin(b.binary(syntax.Equal, relation, tuples), mutable)
	case bound.Kind == syntax.AtMost:
		p.pin(b.binary(syntax.In, relation, tuples), mutable)
	default:
		p.pin(b.binary(syntax.In, tuples, relation), mutable)
	}
}

func (p *plan) boundSig(bound *syntax.Bound) {
	s, b := p.sig(bound.Name), at(bound.Span)
	if s.root == nil {
		walk := tupleWalk{p, []string{s.Name.Text}, bound.Kind != syntax.AtMost}
		p.state(bound, b.name(s.Name.Text), walk.resolve(bound.Tuples), s.Var)
		return
	}
	l, atoms := p.limits[s], p.listed(bound.Tuples, s, nil)
	if l.touched = true; bound.Kind != syntax.AtMost {
		for _, name := range atoms {
			l.lower, p.byAtom[name].required = including(l.lower, name), true
		}
	}
	if bound.Kind != syntax.AtLeast && l.closed {
		l.upper = slices.DeleteFunc(l.upper, func(name string) bool { return !slices.Contains(atoms, name) })
	} else if bound.Kind != syntax.AtLeast {
		l.upper, l.closed = slices.Clone(atoms), true
	}
	if l.closed && slices.ContainsFunc(l.lower, func(name string) bool { return !slices.Contains(l.upper, name) }) {
		panic(bound.Span.Error(source.Scope, "this conflicts with an earlier bound on `"+s.Name.Text+"`"))
	}
	if s.root.Var && bound.Kind == syntax.AtMost {
		panic(bound.Span.Error(source.Dialect, "assay does not support `in` bounds on a var signature; give it a scope"))
	}
	p.state(bound, b.name(s.Name.Text), b.union(b.names(atoms)), s.Var)
}

func including(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

func (l *limit) isListed() bool { return l.closed && len(l.lower) == len(l.upper) }

// listed adds to atoms those that e lists for s.
func (p *plan) listed(e *syntax.Expr, s *sig, atoms []string) []string {
	switch {
	case e == nil || e.Text == "none":
	case e.Op == syntax.Plus:
		return p.listed(e.Args[1], s, p.listed(e.Args[0], s, atoms))
	case isAtom(e.Text):
		return including(atoms, p.atom(e, s).Text)
	case e.Form != syntax.NameForm:
		panic(e.Span.Error(source.Mistyped, "the bound of a signature lists atoms, each with a backquote, and other signatures"))
	default:
		other := p.limits[p.sig(syntax.Name{Text: e.Text, Span: e.Span})]
		if !other.isListed() {
			panic(e.Span.Error(source.Scope, "`"+e.Text+"` can stand here only after a bound that lists its atoms with `=`"))
		}
		for _, name := range other.lower {
			atoms = including(atoms, p.atom(at(e.Span).name(name), s).Text)
		}
	}
	return atoms
}

// atom gives the atom of the family of s that e names. Two families can use one name, for different atoms.
func (p *plan) atom(e *syntax.Expr, s *sig) *atom {
	name := e.Text
	if a := p.byAtom[name]; a != nil && a.root != s.root {
		name += "$" + s.root.Name.Text
	}
	if p.byAtom[name] == nil {
		if len(p.atoms) == maxNamedAtoms {
			panic(e.Span.Error(source.Limit, fmt.Sprintf("the bounds of a command can name at most %d atoms", maxNamedAtoms)))
		}
		p.byAtom[name] = &atom{Name: syntax.Name{Text: name, Span: e.Span}, root: s.root}
		p.atoms = append(p.atoms, p.byAtom[name])
	}
	return p.byAtom[name]
}

func (p *plan) boundField(bound *syntax.Bound) {
	f, b := p.field(bound.Name), at(bound.Span)
	relation := b.name(bound.Name.Text)
	walk := tupleWalk{p, f.columns, bound.Kind != syntax.AtMost && bound.Tuples != nil}
	if bound.Row != nil {
		relation = b.join(walk.resolve(bound.Row), relation)
	}
	p.state(bound, relation, walk.resolve(bound.Tuples), f.mutable)
}

// A tupleWalk goes through the tuples of a bound from left to right, to learn the signature of each atom.
type tupleWalk struct {
	*plan
	columns  []string // those still to fill
	required bool     // every instance has the tuples
}

func (w *tupleWalk) resolve(e *syntax.Expr) *syntax.Expr {
	if e == nil || len(w.columns) == 0 { // the checker reports a wrong arity
		return e
	}
	if e.Form == syntax.BinaryForm {
		columns := w.columns
		left := w.resolve(e.Args[0])
		if e.Op == syntax.Plus {
			w.columns = columns
		}
		return at(e.Span).binary(e.Op, left, w.resolve(e.Args[1]))
	}
	arity := 1
	switch {
	case e.Form == syntax.NumberForm:
		w.numbers = append(w.numbers, e)
	case w.fields[e.Text] != nil:
		arity = len(w.fields[e.Text].columns)
	case isAtom(e.Text):
		a := w.atomIn(e, w.columns[0])
		a.required, e = a.required || w.required, at(e.Span).name(a.Text)
	}
	w.columns = w.columns[min(arity, len(w.columns)):]
	return e
}

func (p *plan) atomIn(e *syntax.Expr, column string) *atom {
	s := p.byName[column]
	if s == nil || s.root == nil {
		if p.byAtom[e.Text] == nil || column == "Int" {
			panic(e.Span.Error(source.Mistyped, e.Text+" is not an atom of "+column))
		}
		return p.byAtom[e.Text]
	}
	known := len(p.atoms)
	a := p.atom(e, s)
	if l := p.limits[s]; l.closed && !slices.Contains(l.upper, a.Text) {
		panic(e.Span.Error(source.Scope, e.Text+" is not among the atoms that the bounds give "+column))
	}
	if p.limits[s].touched = true; len(p.atoms) > known {
		p.identify(a)
	}
	return a
}

// identify places an atom that no bound of a signature lists. Forge makes up its name from a signature's and a number.
func (p *plan) identify(a *atom) {
	b := at(a.Span)
	for _, s := range a.root.family() {
		number, named := strings.CutPrefix(a.Text, "`"+s.Name.Text)
		if _, err := strconv.Atoi(number); !named || err != nil || p.limits[s].closed {
			continue
		}
		if s.isSingleton() && number == "0" {
			a.value, a.obvious = b.name(s.Name.Text), true
			return
		}
		a.maker = s
	}
}

// locateAtoms finds constant expressions for as many atoms of s as it can.
func (p *plan) locateAtoms(s *sig) {
	l, b := p.limits[s], at(p.span)
	unplaced := !slices.ContainsFunc(l.lower, func(name string) bool { return p.byAtom[name].value != nil })
	switch {
	case !l.isListed() || len(l.lower) == 0 || !unplaced:
	case s.isSingleton() && len(l.lower) == 1:
		a := p.byAtom[l.lower[0]]
		a.value, a.obvious = b.name(s.Name.Text), a.Text == "`"+s.Name.Text+"0"
	case (!l.stated || l.count == len(l.lower) || !l.exact && l.count > len(l.lower)) && p.order(s):
		value, next := b.order(s)
		for i, name := range l.lower {
			a := p.byAtom[name]
			a.value, a.obvious = value, len(s.children) == 0 && name == fmt.Sprint("`", s.Name.Text, i)
			if a.steps = i; i > 0 {
				p.definitions = append(p.definitions, b.decl(name, b.join(b.name(l.lower[i-1]), next)))
			}
			value = b.join(value, next)
		}
		return
	}
	for _, child := range s.children {
		p.locateAtoms(child)
	}
}

// order puts the atoms of s in a constant order, if nothing but their names tells them apart.
func (p *plan) order(s *sig) bool {
	for _, member := range s.family() {
		if member.Var || member.Mult != syntax.EOF && (member == s || member.isSingleton()) || member != s && p.limits[member].exact {
			return false
		}
	}
	if p.limits[s].ordered || !p.mayOrder(s) {
		return false
	}
	b := at(s.Name.Span)
	first, next := b.order(s)
	p.limits[s].ordered = true
	p.pin(b.primitive(syntax.TotalOrder, b.name(s.Name.Text), first, next), false)
	return true
}
