package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// A field is a core.Field with its declaration.
type field struct {
	*core.Field
	decl   *syntax.Decl // nil for a meta field
	broken *source.Diagnostic
	value  *core.Expr // of a meta field, which no instance stores
}

// declareFields declares either the defined fields, which may call functions, or the others.
func (c *Checker) declareFields(defined bool) {
	for _, s := range c.sigs {
		if !defined {
			c.rejectRepeats(declaredNames(s.decl.Fields))
		}
		for _, d := range s.decl.Fields {
			if d.Defined == defined {
				c.declareField(s, d)
			}
		}
	}
}

func (c *Checker) declareField(s *signature, d *syntax.Decl) {
	var this *variable
	bound := failed(s.broken)
	if s.broken == nil {
		this = thisOf(s.Sig)
		bound = c.fieldBound(s, d, this)
	}
	var declared []*field
	for _, name := range d.Names {
		f := &field{decl: d, Field: &core.Field{
			Name: name.Text, Span: name.Span, Owner: s.Sig, Var: d.Var, Private: d.Private || s.Private,
		}}
		space := c.spaces[s.module]
		space.fields[name.Text] = append(space.fields[name.Text], f)
		if !c.accepted(bound) {
			f.broken = bound.problems()[0]
			continue
		}
		f.Type = types.Of(s.Type).Product(bound.typ).Products
		f.Functional = bound.isFunctional() && !(s.Mult == core.OneOf && s.Var)
		for _, key := range bound.keys() {
			f.Keys = append(f.Keys, key<<1|1) // the owner comes first
		}
		if d.DisjointValues {
			f.Keys = append(f.Keys, core.AllColumns(bound.typ.Arity())<<1)
		}
		s.fields = append(s.fields, f)
		s.Fields = append(s.Fields, f.Field)
		c.Model.Fields = append(c.Model.Fields, f.Field)
		declared = append(declared, f)
	}
	if len(declared) > 0 {
		c.constrainFields(declared, d, this, bound)
	}
}

func (c *Checker) fieldBound(s *signature, d *syntax.Decl, this *variable) *term {
	in := scope{module: s.module, sig: s.Sig, place: inField}
	if d.Defined {
		in.place = inDefinedField
	}
	in = in.with("this", this.use(d.Span))
	var bound *term
	if d.Defined {
		bound = c.resolveRelation(plain(c.bound(d.Bound, in)))
	} else {
		bound = c.declaredBound(d.Bound, in)
	}
	switch {
	case bound.failed():
	case d.Defined && (d.Disjoint || d.Var):
		return failed(d.Span.Error(source.Declaration, "a field that is defined with = cannot be disj or var"))
	case !bound.typ.HasTuple():
		const message = "this bound is always empty, so the field could hold nothing"
		return failed(d.Bound.Span.Error(source.Mistyped, message))
	}
	return bound
}

// isFunctional reports whether a bound leaves at most one choice for the last column.
func (t *term) isFunctional() bool {
	t = t.ungrouped()
	switch {
	case t.op == opMultiplicity:
		return t.right == core.OneOf || t.right == core.LoneOf
	case t.op == core.OpProduct && t.args[1].typ.Arity() == 1:
		return (t.right == core.OneOf || t.right == core.LoneOf) && !t.args[0].hasMultiplicity
	}
	return t.op == core.OpProduct && t.args[1].isFunctional() && !t.args[0].hasMultiplicity
}

// keys lists those that the multiplicities of a bound give to whatever it declares.
func (t *term) keys() (keys []core.Key) {
	t = t.ungrouped()
	atMostOne := func(m core.Mult) bool { return m == core.OneOf || m == core.LoneOf }
	if t.op == opMultiplicity && atMostOne(t.right) {
		return []core.Key{0}
	}
	if t.op != core.OpProduct {
		return nil
	}
	left, right := t.args[0], t.args[1]
	shift := left.typ.Arity()
	leftColumns := core.AllColumns(shift)
	rightColumns := core.AllColumns(right.typ.Arity()) << shift
	for _, key := range left.keys() {
		keys = append(keys, key|rightColumns)
	}
	for _, key := range right.keys() {
		keys = append(keys, leftColumns|key<<shift)
	}
	// A multiplicity binds only the tuples that meet those of the other side on their own.
	if atMostOne(t.right) && !left.hasMultiplicity {
		keys = append(keys, leftColumns)
	}
	if atMostOne(t.left) && !right.hasMultiplicity {
		keys = append(keys, rightColumns)
	}
	return keys
}

// constrainFields adds the facts that one declaration stands for.
func (c *Checker) constrainFields(fields []*field, d *syntax.Decl, this *variable, bound *term) {
	b := at(d.Span)
	owner := fields[0].Owner
	origin := "the declaration `" + d.Span.Text() + "`"
	var relations []*core.Expr
	for _, f := range fields {
		whole := b.field(f.Field)
		relations = append(relations, whole)
		row := b.join(c.lower(this.use(d.Span)), whole)
		if d.Defined {
			definition := b.formula(core.OpEqual, row, c.lowerRelation(bound))
			c.addInvariant(forEach(owner, this, definition), d.Span, origin)
		} else {
			c.addInvariant(forEach(owner, this, c.within(b, row, bound)), d.Span, origin)
		}
		owned := b.relation(core.OpDomain, whole.Arity, b.sig(owner), whole)
		c.addInvariant(b.formula(core.OpIn, whole, owned), d.Span, "")
		if bound.mayLeaveItsType() {
			c.addInvariant(b.formula(core.OpIn, whole, b.everyTupleOf(f.Type)), d.Span, origin)
		}
		if d.DisjointValues {
			c.addInvariant(b.rowsAreDisjoint(f.Field), d.Span, "the `disj` on "+f.Name)
		}
		switch {
		case f.Var:
		case d.Defined && bound.mentionsVar():
			c.warn(f.Span, source.Mutability,
				"`"+f.Name+"` is not var, so the value that defines it can never change; for one that does, use a fun")
		case owner.Var || bound.mentionsVar():
			c.warn(f.Span, source.Mutability,
				"`"+f.Name+"` is not var, so the atoms that it relates can never leave their var signatures")
		}
	}
	if d.Disjoint && len(fields) > 1 {
		c.addInvariant(b.formula(core.OpDisjoint, relations...), d.Span, "the `disj` in `"+d.Span.Text()+"`")
	}
}

// mentionsVar reports whether t names a var signature or field.
func (t *term) mentionsVar() bool {
	return t.contains(func(t *term) bool {
		return t.op == core.OpSig && t.sig.Var || t.op == core.OpField && t.field.Var
	})
}

// mayLeaveItsType reports whether t can hold atoms that its signatures have only in another state.
// A field never holds those, whatever its bound.
func (t *term) mayLeaveItsType() bool {
	varies := func(s *core.Sig) bool { return s.Var || s == core.Univ }
	hasVarColumn := slices.ContainsFunc(t.typ.Products, func(p core.Product) bool {
		return slices.ContainsFunc(p, varies)
	})
	return hasVarColumn && t.contains(func(t *term) bool { return t.op == core.OpPrime || t.op == core.OpCall })
}

// everyTupleOf is the relation that a type stands for in the current state.
func (b builder) everyTupleOf(t core.Type) *core.Expr {
	all := b.relation(core.OpEmpty, t.Arity())
	for _, product := range t {
		tuples := b.sig(product[0])
		for _, column := range product[1:] {
			tuples = b.product(tuples, b.sig(column))
		}
		all = b.relation(core.OpUnion, t.Arity(), all, tuples)
	}
	return all
}

// rowsAreDisjoint says that no two atoms share a value of f.
func (b builder) rowsAreDisjoint(f *core.Field) *core.Expr {
	one := &core.Var{Name: "this", Type: f.Owner.Type}
	other := &core.Var{Name: "that", Type: f.Owner.Type}
	pair := core.Decl{Vars: []*core.Var{one, other}, Bound: b.sig(f.Owner), Mult: core.OneOf, Disjoint: true}
	apart := b.formula(core.OpDisjoint, b.join(b.variable(one), b.field(f)), b.join(b.variable(other), b.field(f)))
	return b.quantified(core.OpForAll, []core.Decl{pair}, apart)
}

// rejectFieldClashes keeps every overloaded field distinguishable by `S <: f`.
func (c *Checker) rejectFieldClashes() {
	byName := map[string][]*field{}
	for _, s := range c.sigs {
		for _, f := range s.fields {
			i := slices.IndexFunc(byName[f.Name], func(other *field) bool {
				return other.Owner != f.Owner && types.Of(f.Type).DomainsOverlap(types.Of(other.Type))
			})
			if i >= 0 {
				message := "`" + byName[f.Name][i].Owner.Name + "` has a field named `" + f.Name + "` too, " +
					"and overlaps `" + s.Name + "`; only disjoint signatures can share a field name"
				f.broken = f.Span.Error(source.Declaration, message).WithRelated(byName[f.Name][i].Span, declaredHere)
				c.report(f.broken)
			}
			byName[f.Name] = append(byName[f.Name], f)
		}
	}
}
