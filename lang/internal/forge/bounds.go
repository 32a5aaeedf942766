package forge

import (
	"cmp"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// pinBound holds relation to tuples as the bound says. tuples is nil for none.
func (p *plan) pinBound(bound *syntax.Bound, relation, tuples *syntax.Expr, mutable bool) {
	b := at(bound.Span)
	switch {
	case isEmpty(tuples) && bound.Kind == syntax.AtLeast:
	case isEmpty(tuples):
		p.pin(b.unary(syntax.No, relation), mutable)
	case bound.Kind == syntax.Equals:
		p.pin(b.binary(syntax.Equal, relation, tuples), mutable)
	case bound.Kind == syntax.AtMost:
		p.pin(b.binary(syntax.In, relation, tuples), mutable)
	default:
		p.pin(b.binary(syntax.In, tuples, relation), mutable)
	}
}

func isEmpty(tuples *syntax.Expr) bool { return tuples == nil || tuples.Text == "none" }

func givesLower(bound *syntax.Bound) bool { return bound.Kind != syntax.AtMost }

func givesUpper(bound *syntax.Bound) bool { return bound.Kind != syntax.AtLeast }

// boundSigs applies the bounds that list the atoms of signatures.
func (p *plan) boundSigs(bounds []*syntax.Bound) {
	for _, bound := range bounds {
		p.boundSig(bound)
	}
	for _, s := range p.sigs {
		l := p.limits[s]
		for _, name := range l.lower {
			p.checkMayHold(s, name, l.lowerSpan)
		}
	}
}

func (p *plan) boundSig(bound *syntax.Bound) {
	s := p.sig(bound.Name)
	if s.root.Var && bound.Kind == syntax.AtMost {
		panic(bound.Span.Error(source.Dialect,
			"assay does not support `in` bounds where the top-level signature is var; give it a scope"))
	}
	l := p.limits[s]
	l.touched = true
	atoms := p.listed(bound.Tuples, s, nil)
	if givesLower(bound) {
		l.lowerSpan = bound.Span
		for _, name := range atoms {
			l.lower = including(l.lower, name)
			p.byAtom[name].required = true
		}
	}
	if givesUpper(bound) && l.closed {
		l.upper = slices.DeleteFunc(l.upper, func(name string) bool { return !slices.Contains(atoms, name) })
	} else if givesUpper(bound) {
		l.upper = slices.Clone(atoms)
		l.closed = true
	}
	for _, name := range l.lower {
		if l.closed && !slices.Contains(l.upper, name) {
			panic(conflict(bound, name))
		}
	}
	b := at(bound.Span)
	p.pinBound(bound, b.name(s.Name.Text), b.union(b.names(atoms)), s.Var)
}

// listed adds to atoms those that e lists for s.
func (p *plan) listed(e *syntax.Expr, s *sig, atoms []string) []string {
	switch {
	case isEmpty(e):
		return atoms
	case e.Op == syntax.Plus:
		return p.listed(e.Args[1], s, p.listed(e.Args[0], s, atoms))
	case isAtom(e.Text) || e.Form == syntax.NumberForm:
		return including(atoms, p.addAtom(e, s.root).Text)
	case e.Form != syntax.NameForm:
		panic(e.Span.Error(source.Mistyped,
			"the bound of a signature lists atoms, each with a backquote, numbers, and other signatures"))
	}
	other := p.limits[p.sig(syntax.Name{Text: e.Text, Span: e.Span})]
	if !other.isListed() {
		panic(e.Span.Error(source.Scope,
			"`"+e.Text+"` can stand here only after a bound that lists its atoms with `=`"))
	}
	for _, name := range other.lower {
		atoms = including(atoms, p.addAtom(p.byAtom[name].written, s.root).Text)
	}
	return atoms
}

// checkMayHold refuses an atom that the bounds of s, or of a signature above it, leave out.
func (p *plan) checkMayHold(s *sig, atom string, span source.Span) {
	for ; s != nil; s = s.parent {
		if l := p.limits[s]; l.closed && !slices.Contains(l.upper, atom) {
			written := strings.TrimSuffix(atom, "$"+s.root.Name.Text)
			panic(span.Error(source.Scope, written+" is not among the atoms that the bounds give "+s.Name.Text))
		}
	}
}

// boundRelations applies the bounds on fields, and on signatures that have no atoms of their own.
func (p *plan) boundRelations(bounds []*syntax.Bound) {
	byRelation := map[string]*relationBounds{}
	for _, bound := range bounds {
		f := p.boundedRelation(bound)
		b := at(bound.Span)
		walk := tupleWalk{plan: p, columns: f.columns, required: givesLower(bound) && !isEmpty(bound.Tuples)}
		row := walk.resolve(bound.Row)
		tuples := walk.resolve(bound.Tuples)
		earlier := cmp.Or(byRelation[bound.Name.Text], &relationBounds{plan: p})
		byRelation[bound.Name.Text] = earlier
		earlier.add(bound, row, tuples)
		relation := b.name(bound.Name.Text)
		if row != nil {
			relation = b.join(row, relation)
		}
		p.pinBound(bound, relation, tuples, f.mutable)
	}
}

func (p *plan) boundedRelation(bound *syntax.Bound) *field {
	if s := p.byName[bound.Name.Text]; s != nil && bound.Row == nil {
		return &field{columns: []string{s.Name.Text}, mutable: s.Var}
	}
	return p.field(bound.Name)
}

// A tupleWalk goes through the tuples of a bound from left to right, to learn the signature of each atom.
type tupleWalk struct {
	*plan
	columns  []string // those still to fill
	required bool     // every instance has the tuples
}

// resolve checks each part of e against its column, and gives e with the plan's names for its atoms.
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
	if f := w.fields[e.Text]; f != nil {
		w.columns = w.columns[min(len(f.columns), len(w.columns)):]
		return e
	}
	column := w.columns[0]
	w.columns = w.columns[1:]
	if s := w.byName[column]; s != nil && s.root != nil {
		return w.resolveIn(e, s)
	}
	switch {
	case e.Form == syntax.NumberForm:
		w.numbers = append(w.numbers, e)
	case column == "Int" && (isAtom(e.Text) || w.hasOnlyAtoms(e.Text)):
		panic(notIn(e, column))
	case isAtom(e.Text):
		return w.use(w.findAtom(e, w.roots), e)
	}
	return e
}

// resolveIn resolves an atom, a number or the name of a signature, in a column of s.
func (w *tupleWalk) resolveIn(e *syntax.Expr, s *sig) *syntax.Expr {
	if isAtom(e.Text) || e.Form == syntax.NumberForm {
		w.checkMayHold(s, w.atomName(e, s.root), e.Span)
		w.limits[s].touched = true
		return w.use(w.findAtom(e, []*sig{s.root}), e)
	}
	named := w.byName[e.Text]
	switch {
	case s.root.holdsNumbers():
	case e.Text == "Int" || named != nil && named.root != nil && named.root != s.root:
		panic(notIn(e, s.Name.Text))
	case named != nil:
		for _, atom := range w.limits[named].lower {
			w.checkMayHold(s, atom, e.Span)
		}
	}
	return e
}

func (w *tupleWalk) use(a *atom, written *syntax.Expr) *syntax.Expr {
	a.required = a.required || w.required
	return at(written.Span).name(a.Text)
}

// hasOnlyAtoms reports whether name is that of a signature that can hold no integer.
func (p *plan) hasOnlyAtoms(name string) bool {
	s := p.byName[name]
	return s != nil && s.root != nil && !s.root.holdsNumbers()
}

func notIn(e *syntax.Expr, column string) *source.Diagnostic {
	return e.Span.Error(source.Scope, e.Span.Text()+" cannot be in this column, which holds atoms of "+column)
}
