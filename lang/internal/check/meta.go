package check

import (
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// The meta model gives each signature S an atom S$ in sig$, and each of its fields an atom S$f in field$.
// The set var$ has the atoms of whatever is declared var, and static$ the others.
type metaModel struct {
	sigs, fields    *signature
	mutable, static []*core.Sig                 // the atoms of var$ and static$
	byName          map[string]*signature       // by full name
	subjects        map[*core.Sig][]syntax.Name // the S of S$, and the S and f of S$f
	members         map[string][]*field         // value, fields, subfields and parent
}

func (c *Checker) declareMeta() {
	plainSigs := slices.DeleteFunc(slices.Clone(c.sigs), func(s *signature) bool { return s.broken != nil })
	meta := &metaModel{
		byName:   map[string]*signature{},
		subjects: map[*core.Sig][]syntax.Name{},
		members:  map[string][]*field{},
	}
	c.meta = meta
	meta.sigs = c.metaSig(c.modules[0], "sig$", "sig$", nil)
	meta.fields = c.metaSig(c.modules[0], "field$", "field$", nil)
	for _, s := range plainSigs {
		b := at(s.Span)
		atom := c.metaSig(s.module, s.Name+"$", s.decl.Name.Text+"$", meta.sigs)
		atom.Private = s.Private
		meta.subjects[atom.Sig] = []syntax.Name{s.decl.Name}
		meta.classify(atom, s.decl.Var)
		meta.define(atom, "value", b.sig(s.Sig), s.Type)
		for _, f := range s.fields {
			atom := c.metaSig(s.module, s.Name+"$"+f.Name, s.decl.Name.Text+"$"+f.Name, meta.fields)
			atom.Private = f.Private
			meta.subjects[atom.Sig] = []syntax.Name{s.decl.Name, {Text: f.Name, Span: f.Span}}
			meta.classify(atom, f.decl.Var)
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
		meta.defineSet(atom, "fields", meta.fieldAtoms(s.Sig))
		meta.defineSet(atom, "subfields", meta.subfieldAtoms(s.Sig))
	}
	b := at(source.Span{})
	for _, root := range []*signature{meta.sigs, meta.fields} {
		if len(root.Children) == 0 {
			c.addInvariant(b.formula(core.OpNo, b.sig(root.Sig)), source.Span{}, "")
		}
	}
}

// metaSig declares an atom of the meta model or, with no parent, one of its two abstract signatures.
func (c *Checker) metaSig(m *modules.Module, name, localName string, parent *signature) *signature {
	s := &signature{Sig: &core.Sig{Name: name, Meta: true}, decl: &syntax.SigDecl{}, module: m, linked: true}
	var parents []*core.Sig
	if parent == nil {
		s.Abstract = true
	} else {
		s.Mult = core.OneOf
		s.decl = &syntax.SigDecl{Mult: syntax.One, Relation: syntax.Extends}
		parents = []*core.Sig{parent.Sig}
	}
	place(s, parents)
	c.sigs = append(c.sigs, s)
	c.Model.Sigs = append(c.Model.Sigs, s.Sig)
	c.spaces[m].sigs[localName] = s
	c.meta.byName[name] = s
	return s
}

func (m *metaModel) classify(atom *signature, isVar bool) {
	if isVar {
		m.mutable = append(m.mutable, atom.Sig)
	} else {
		m.static = append(m.static, atom.Sig)
	}
}

// set gives the term for var$ or static$. It is nil for any other name, and if m is nil.
func (m *metaModel) set(name string, span source.Span) *term {
	if m == nil {
		return nil
	}
	var union *term
	switch strings.TrimPrefix(name, "this/") {
	case "var$":
		union = m.union(m.mutable, span)
	case "static$":
		union = m.union(m.static, span)
	default:
		return nil
	}
	union.sealed = true // or the atoms that do not matter where it is used would be called redundant
	return union
}

func (m *metaModel) union(atoms []*core.Sig, span source.Span) *term {
	switch len(atoms) {
	case 0: // unlike `none`, this is still recognisable as a set of meta atoms
		return operation(core.OpIntersect, span, sigTerm(m.sigs.Sig, span), sigTerm(m.fields.Sig, span))
	case 1:
		return sigTerm(atoms[0], span)
	}
	half := len(atoms) / 2
	return operation(core.OpUnion, span, m.union(atoms[:half], span), m.union(atoms[half:], span))
}

func (m *metaModel) fieldAtoms(s *core.Sig) []*core.Sig {
	var atoms []*core.Sig
	for _, f := range s.Fields {
		atoms = append(atoms, m.byName[s.Name+"$"+f.Name].Sig)
	}
	return atoms
}

func (m *metaModel) subfieldAtoms(s *core.Sig) []*core.Sig {
	atoms := m.fieldAtoms(s)
	for _, child := range s.Children {
		atoms = append(atoms, m.subfieldAtoms(child)...)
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

// rangesOverAtoms reports whether a variable with this bound takes single atoms of the meta model.
func (m *metaModel) rangesOverAtoms(bound *term) bool {
	if bound.failed() || bound.op != opMultiplicity || bound.right != core.OneOf {
		return false
	}
	if !bound.typ.HasTuple() {
		return bound.contains(func(t *term) bool { return t.op == core.OpSig && t.sig.Meta })
	}
	return bound.typ.Within(types.Of(m.sigs.Type).Merge(types.Of(m.fields.Type)))
}

// unrollMeta expands `all f: S$.fields | F` into one copy of F for each atom,
// since f.value has a different type in each. It gives nil for other quantifiers.
func (c *Checker) unrollMeta(e *syntax.Expr, decls []decl, s scope) *term {
	if c.meta == nil || len(decls) != 1 || len(decls[0].vars) != 1 || e.Op == syntax.Sum {
		return nil
	}
	bound := decls[0].bound.ungrouped()
	if !c.meta.rangesOverAtoms(bound) {
		return nil
	}
	c.recorder.resolved(bound) // which the result leaves out if there are no atoms
	defer func(quiet bool) { c.quiet = quiet }(c.quiet)
	c.quiet = true
	var atoms, cases []*term
	connective := core.OpAnd
	if e.Op == syntax.All {
		connective = core.OpImplies
	}
	for _, sig := range slices.Concat(c.meta.sigs.Children, c.meta.fields.Children) {
		if !bound.typ.Overlaps(types.Of(sig.Type)) {
			continue
		}
		atom := sigTerm(sig, e.Span)
		member := operation(core.OpIn, e.Span, atom, bound.args[0])
		body := c.bound(e.Args[0], s.withDeclared(e.Decls[0].Names[0], atom))
		atoms = append(atoms, atom)
		cases = append(cases, operation(connective, e.Span, member, body))
	}
	unrolled := combineCases(e, atoms, cases)
	sealed := *c.resolve(unrolled, unrolled.typ)
	sealed.sealed = true
	return &sealed
}

// combineCases gives the meaning of the quantifier or comprehension e, from its case for each atom.
func combineCases(e *syntax.Expr, atoms, cases []*term) *term {
	switch e.Op {
	case syntax.All:
		return operation(core.OpAnd, e.Span, cases...)
	case syntax.Some:
		return operation(core.OpOr, e.Span, cases...)
	case syntax.No:
		return operation(core.OpNot, e.Span, operation(core.OpOr, e.Span, cases...))
	}
	none := sigTerm(core.None, e.Span)
	set := none
	for i, atom := range atoms {
		set = operation(core.OpUnion, e.Span, set, operation(core.OpIf, e.Span, cases[i], atom, none))
	}
	if e.Form == syntax.ComprehensionForm {
		return set
	}
	return operation(unaryOps[e.Op], e.Span, set)
}
