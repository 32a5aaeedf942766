package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// The meta model gives each signature S an atom S$ in sig$, and each of its fields an atom S$f in field$.
type metaModel struct {
	sigs, fields *signature
	byName       map[string]*signature // by full name
	members      map[string][]*field   // value, fields, subfields and parent
}

func (c *Checker) declareMeta() {
	plainSigs := slices.DeleteFunc(slices.Clone(c.sigs), func(s *signature) bool { return s.broken != nil })
	meta := &metaModel{byName: map[string]*signature{}, members: map[string][]*field{}}
	c.meta = meta
	meta.sigs, meta.fields = c.metaSig(c.modules[0], "sig$", "sig$", nil), c.metaSig(c.modules[0], "field$", "field$", nil)
	for _, s := range plainSigs {
		b := at(s.Span)
		atom := c.metaSig(s.module, s.Name+"$", s.decl.Name.Text+"$", meta.sigs)
		atom.Private = s.Private
		meta.define(atom, "value", b.sig(s.Sig), s.Type)
		for _, f := range s.fields {
			atom := c.metaSig(s.module, s.Name+"$"+f.Name, s.decl.Name.Text+"$"+f.Name, meta.fields)
			atom.Private = f.Private
			meta.define(atom, "value", b.field(f.Field), f.Type)
		}
	}
	for _, s := range plainSigs {
		atom := meta.byName[s.Name+"$"]
		var parent []*core.Sig
		if s.Parent != nil && !s.IsTop() {
			parent = append(parent, meta.byName[s.Parent.Name+"$"].Sig)
		}
		meta.defineSet(atom, "parent", parent)
		meta.defineSet(atom, "fields", meta.fieldAtoms(s.Sig, false))
		meta.defineSet(atom, "subfields", meta.fieldAtoms(s.Sig, true))
	}
	for _, root := range []*signature{meta.sigs, meta.fields} {
		if b := at(source.Span{}); len(root.Children) == 0 {
			c.stand(b.formula(core.OpNo, b.sig(root.Sig)), source.Span{}, "")
		}
	}
}

func (c *Checker) metaSig(m *modules.Module, name, localName string, parent *signature) *signature {
	s := &signature{Sig: &core.Sig{Name: name, Meta: true}, decl: &syntax.SigDecl{}, module: m, linked: true}
	var parents []*core.Sig
	if s.Abstract = parent == nil; parent != nil {
		s.Mult, s.decl.Mult, s.decl.Relation, parents = core.OneOf, syntax.One, syntax.Extends, []*core.Sig{parent.Sig}
	}
	place(s, parents)
	c.sigs, c.Model.Sigs = append(c.sigs, s), append(c.Model.Sigs, s.Sig)
	c.spaces[m].sigs[localName], c.meta.byName[name] = s, s
	return s
}

func (m *metaModel) fieldAtoms(s *core.Sig, withDescendants bool) []*core.Sig {
	var atoms []*core.Sig
	for _, f := range s.Fields {
		atoms = append(atoms, m.byName[s.Name+"$"+f.Name].Sig)
	}
	for _, child := range s.Children {
		if withDescendants {
			atoms = append(atoms, m.fieldAtoms(child, true)...)
		}
	}
	return atoms
}

func (m *metaModel) define(owner *signature, name string, value *core.Expr, t core.Type) {
	b := at(value.Span)
	f := &core.Field{Name: name, Owner: owner.Sig, Type: types.Of(owner.Type).Product(types.Of(t)).Products}
	m.members[name] = append(m.members[name], &field{Field: f, value: b.product(b.sig(owner.Sig), value)})
}

func (m *metaModel) defineSet(owner *signature, name string, atoms []*core.Sig) {
	t := types.Empty(1)
	for _, atom := range atoms {
		t = t.Merge(types.Of(atom.Type))
	}
	m.define(owner, name, at(source.Span{}).union(atoms), t.Products)
}

// unrollMeta expands `all f: S$.fields | F` into one copy of F for each atom,
// since f.value has a different type in each. It gives nil for other quantifiers.
func (c *Checker) unrollMeta(e *syntax.Expr, decls []decl, s scope) *term {
	comprehension := e.Form == syntax.ComprehensionForm
	if c.meta == nil || len(decls) != 1 || len(decls[0].vars) != 1 || !(comprehension || e.Op == syntax.All || e.Op == syntax.Some) {
		return nil
	}
	bound := decls[0].bound.ungrouped()
	all := types.Of(c.meta.sigs.Type).Merge(types.Of(c.meta.fields.Type))
	if bound.failed() || bound.op != opMultiplicity || bound.right != core.OneOf || !bound.typ.HasTuple() || !bound.typ.Within(all) {
		return nil
	}
	defer func(quiet bool) { c.quiet = quiet }(c.quiet)
	c.quiet = true
	none := sigTerm(core.None, e.Span)
	set, cases := none, []*term(nil)
	for _, sig := range slices.Concat(c.meta.sigs.Children, c.meta.fields.Children) {
		if !bound.typ.Overlaps(types.Of(sig.Type)) {
			continue
		}
		atom := sigTerm(sig, e.Span)
		member, body := operation(core.OpIn, e.Span, atom, bound.args[0]), c.bound(e.Args[0], s.with(decls[0].vars[0].Name, atom))
		switch {
		case comprehension:
			set = operation(core.OpUnion, e.Span, set, operation(core.OpIf, e.Span, operation(core.OpAnd, e.Span, member, body), atom, none))
		case e.Op == syntax.All:
			cases = append(cases, operation(core.OpImplies, e.Span, member, body))
		default:
			cases = append(cases, operation(core.OpAnd, e.Span, member, body))
		}
	}
	if e.Op == syntax.All {
		set = operation(core.OpAnd, e.Span, cases...)
	} else if e.Op == syntax.Some {
		set = operation(core.OpOr, e.Span, cases...)
	}
	sealed := *c.resolve(set, set.typ)
	sealed.sealed = true
	return &sealed
}
