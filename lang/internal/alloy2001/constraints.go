package alloy2001

import "assay/lang/internal/syntax"

// constrain states what a declaration means, as section 3.5 of the paper does.
func (m *Model) constrain(d *declaration) {
	m.constrainSets(d)
	for _, r := range d.relations {
		m.constrainRelation(d, r)
	}
}

func (m *Model) imply(d *declaration, formula *syntax.Expr) {
	m.file.Facts = append(m.file.Facts, standing(syntax.Name{}, d.span, formula))
}

func setNamed(name syntax.Name) *syntax.Expr { return named(qualified(name)) }

// lasting are the atoms that a set has in both states.
func lasting(set syntax.Name) *syntax.Expr {
	return binary(setNamed(set), syntax.Intersect, primed(setNamed(set)))
}

func unchanged(e *syntax.Expr) *syntax.Expr { return binary(primed(e), syntax.Equal, e) }

func (m *Model) constrainSets(d *declaration) {
	var sets []*syntax.Expr
	for _, name := range d.sets {
		sig, set := m.components[name.Text].sig, setNamed(name)
		m.file.Sigs, sets = append(m.file.Sigs, sig), append(sets, set)
		if d.to.set.Text == "" {
			continue
		}
		if sig.Relation, sig.Parents = syntax.In, []syntax.Name{qualified(d.to.set)}; d.to.mult != syntax.Set {
			sig.Mult = d.to.mult
		}
		if d.to.static {
			within := func(e *syntax.Expr) *syntax.Expr { return binary(e, syntax.Intersect, lasting(d.to.set)) }
			m.imply(d, binary(within(set), syntax.Equal, within(primed(set))))
		}
	}
	if d.disjoint && len(sets) > 1 {
		disj := &syntax.Expr{Form: syntax.PrimitiveForm, Op: syntax.Disj, Span: d.span}
		m.imply(d, &syntax.Expr{Form: syntax.BoxForm, Op: syntax.LBracket, Args: append([]*syntax.Expr{disj}, sets...), Span: d.span, OpSpan: d.span})
	}
	if d.partition {
		m.imply(d, binary(syntax.Balanced(syntax.Plus, sets), syntax.Equal, setNamed(d.to.set)))
	}
}

func (m *Model) constrainRelation(d *declaration, r relationNames) {
	m.addField(d, r.name, r.index, d.from, d.to)
	// forEachIndex says something of r or, if it is indexed, of each r[i].
	forEachIndex := func(indexes *syntax.Expr, formula func(at func(*syntax.Expr) *syntax.Expr) *syntax.Expr) {
		if r.index.Text == "" {
			m.imply(d, formula(func(e *syntax.Expr) *syntax.Expr { return e }))
			return
		}
		m.imply(d, forAll("i", indexes, func(i *syntax.Expr) *syntax.Expr {
			return formula(func(e *syntax.Expr) *syntax.Expr { return binary(i, syntax.Dot, e) })
		}))
	}
	relation := named(r.name)
	if r.transpose.Text != "" {
		m.addField(d, r.transpose, r.index, d.to, d.from)
		forEachIndex(setNamed(r.index), func(at func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
			return binary(at(named(r.transpose)), syntax.Equal, unary(syntax.Tilde, at(relation)))
		})
	}
	if d.to.static {
		forEachIndex(lasting(r.index), func(at func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
			rows := func(e *syntax.Expr) *syntax.Expr { return binary(lasting(d.from.set), syntax.Domain, at(e)) }
			return binary(rows(relation), syntax.Equal, rows(primed(relation)))
		})
	}
	if d.from.static {
		forEachIndex(lasting(r.index), func(at func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
			columns := func(e *syntax.Expr) *syntax.Expr { return binary(at(e), syntax.Range, lasting(d.to.set)) }
			return binary(columns(relation), syntax.Equal, columns(primed(relation)))
		})
	}
}

// addField gives a relation to the set of its first column, with its multiplicities.
func (m *Model) addField(d *declaration, name, index syntax.Name, from, to end) {
	arrow := binary(setNamed(from.set), syntax.Arrow, setNamed(to.set))
	arrow.Left, arrow.Right = from.mult, to.mult
	owner, bound := index, arrow
	if index.Text == "" {
		if owner, bound = from.set, unary(to.mult, setNamed(to.set)); from.mult != syntax.Set {
			m.imply(d, binary(named(name), syntax.In, arrow))
		}
	}
	sig := m.components[owner.Text].sig
	sig.Fields = append(sig.Fields, &syntax.Decl{Names: []syntax.Name{name}, Bound: bound, Span: d.span, Var: true})
}
