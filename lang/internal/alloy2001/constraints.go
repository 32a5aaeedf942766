package alloy2001

import "assay/lang/internal/syntax"

// constrain states what a declaration means, as section 3.5 of the paper does.
func (m *Model) constrain(d *declaration) {
	m.constrainSets(d)
	for _, r := range d.relations {
		m.constrainRelation(d, r)
	}
}

// addFact adds a formula that d implies of both states.
func (m *Model) addFact(d *declaration, formula *syntax.Expr) {
	m.file.Facts = append(m.file.Facts, factOfBothStates(syntax.Name{}, d.span, formula))
}

func (m *Model) constrainSets(d *declaration) {
	var sets []*syntax.Expr
	for _, name := range d.sets {
		sig := m.components[name.Text].sig
		m.file.Sigs = append(m.file.Sigs, sig)
		set := setNamed(name)
		sets = append(sets, set)
		if d.to.set.Text == "" { // a domain
			continue
		}
		sig.Relation = syntax.In
		sig.Parents = []syntax.Name{qualified(d.to.set)}
		if d.to.mult != syntax.Set {
			sig.Mult = d.to.mult
		}
		if d.to.static {
			within := func(e *syntax.Expr) *syntax.Expr { return binary(e, syntax.Intersect, lasting(d.to.set)) }
			m.addFact(d, binary(within(set), syntax.Equal, within(primed(set))))
		}
	}
	if d.disjoint && len(sets) > 1 {
		disj := &syntax.Expr{Form: syntax.PrimitiveForm, Op: syntax.Disj, Span: d.span}
		m.addFact(d, call(disj, sets))
	}
	if d.partition {
		m.addFact(d, binary(syntax.Balanced(syntax.Plus, sets), syntax.Equal, setNamed(d.to.set)))
	}
}

func (m *Model) constrainRelation(d *declaration, r relationNames) {
	m.addField(d, r.name, r.index, d.from, d.to)
	relation := named(r.name)
	if r.transpose.Text != "" {
		m.addField(d, r.transpose, r.index, d.to, d.from)
		m.addFact(d, r.forEachIndex(setNamed(r.index), func(at indexing) *syntax.Expr {
			return binary(at(named(r.transpose)), syntax.Equal, unary(syntax.Tilde, at(relation)))
		}))
	}
	if d.to.static {
		m.addFact(d, r.forEachIndex(lasting(r.index), func(at indexing) *syntax.Expr {
			rows := func(e *syntax.Expr) *syntax.Expr { return binary(lasting(d.from.set), syntax.Domain, at(e)) }
			return binary(rows(relation), syntax.Equal, rows(primed(relation)))
		}))
	}
	if d.from.static {
		m.addFact(d, r.forEachIndex(lasting(r.index), func(at indexing) *syntax.Expr {
			columns := func(e *syntax.Expr) *syntax.Expr { return binary(at(e), syntax.Range, lasting(d.to.set)) }
			return binary(columns(relation), syntax.Equal, columns(primed(relation)))
		}))
	}
}

// An indexing gives the part of a relation at one index, or the whole of a relation that has none.
type indexing func(relation *syntax.Expr) *syntax.Expr

// forEachIndex says something of r or, if it is indexed, of r[i] for each i among indexes.
func (r relationNames) forEachIndex(indexes *syntax.Expr, formula func(at indexing) *syntax.Expr) *syntax.Expr {
	if r.index.Text == "" {
		return formula(func(relation *syntax.Expr) *syntax.Expr { return relation })
	}
	index := syntax.Name{Text: "$i", Span: indexes.Span}
	decl := &syntax.Decl{Names: []syntax.Name{index}, Bound: indexes, Span: indexes.Span}
	body := formula(func(relation *syntax.Expr) *syntax.Expr { return binary(named(index), syntax.Dot, relation) })
	return quantified([]*syntax.Decl{decl}, body)
}

// addField gives a relation to the set of its first column, with its multiplicities.
func (m *Model) addField(d *declaration, name, index syntax.Name, from, to end) {
	arrow := binary(setNamed(from.set), syntax.Arrow, setNamed(to.set))
	arrow.Left, arrow.Right = from.mult, to.mult
	owner := index
	bound := arrow
	if index.Text == "" {
		owner = from.set
		bound = unary(to.mult, setNamed(to.set))
		if from.mult != syntax.Set {
			m.addFact(d, binary(named(name), syntax.In, arrow))
		}
	}
	sig := m.components[owner.Text].sig
	sig.Fields = append(sig.Fields, &syntax.Decl{Names: []syntax.Name{name}, Bound: bound, Span: d.span, Var: true})
}
