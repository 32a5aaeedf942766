package forge

import (
	"maps"
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A schema is as much of the declarations as scopes and bounds need. The checker reports their mistakes.
type schema struct {
	sigs    []*sig
	roots   []*sig
	byName  map[string]*sig
	fields  map[string]*field
	mutable bool
}

type sig struct {
	*syntax.SigDecl
	parent   *sig
	children []*sig
	root     *sig // nil unless it has atoms of its own, as a subset or a part of Int has not
}

type field struct {
	columns []string
	mutable bool
}

func newSchema(decls []*syntax.SigDecl) *schema {
	s := &schema{byName: map[string]*sig{}, fields: map[string]*field{}}
	for _, d := range decls {
		one := &sig{SigDecl: d}
		s.sigs, s.byName[d.Name.Text], s.mutable = append(s.sigs, one), one, s.mutable || d.Var
		for _, decl := range d.Fields {
			f := &field{columns: []string{d.Name.Text}, mutable: decl.Var}
			for _, column := range columns(decl.Bound) {
				f.columns = append(f.columns, column.Text)
			}
			for _, name := range decl.Names {
				s.fields[name.Text], s.mutable = f, s.mutable || f.mutable
			}
		}
	}
	integers := &sig{}
	for _, one := range s.sigs {
		switch {
		case one.Relation == syntax.In:
		case len(one.Parents) == 0 || one.Parents[0].Text == "univ":
			s.roots = append(s.roots, one)
		case one.Parents[0].Text == "Int":
			one.parent = integers
		default:
			one.parent = s.byName[one.Parents[0].Text]
		}
		if one.parent != nil {
			one.parent.children = append(one.parent.children, one)
		}
	}
	for _, root := range s.roots {
		for _, member := range root.family() {
			member.root = root
		}
	}
	return s
}

// family lists s and its descendants, parents first.
func (s *sig) family() []*sig {
	members := []*sig{s}
	for i := 0; i < len(members); i++ {
		members = append(members, members[i].children...)
	}
	return members
}

func (s *sig) isSingleton() bool { return s.Mult == syntax.One && !s.Var }

// declarations turns the extensions of Int into disjoint subsets.
func (s *schema) declarations() (decls []*syntax.SigDecl, facts []*syntax.Paragraph) {
	for _, one := range s.sigs {
		d := *one.SigDecl
		decls = append(decls, &d)
		if one.root != nil || one.parent == nil {
			continue
		}
		b := at(d.Name.Span)
		state := func(formula *syntax.Expr) {
			if s.mutable {
				formula = b.unary(syntax.Always, formula)
			}
			facts = append(facts, &syntax.Paragraph{Body: formula, Span: b.span})
		}
		if siblings := one.parent.children; len(siblings) > 1 && siblings[0] == one {
			state(b.primitive(syntax.Disj, b.sigs(siblings)...))
		}
		if d.Abstract && len(one.children) > 0 {
			state(b.binary(syntax.Equal, b.name(d.Name.Text), b.union(b.sigs(one.children))))
		}
		d.Relation, d.Abstract = syntax.In, false
	}
	return decls, facts
}

func (b builder) sigs(sigs []*sig) (names []*syntax.Expr) {
	for _, s := range sigs {
		names = append(names, b.name(s.Name.Text))
	}
	return names
}

func (s *schema) sig(name syntax.Name) *sig {
	found := s.byName[name.Text]
	if found == nil {
		panic(unknown("signature", name, slices.Collect(maps.Keys(s.byName))))
	}
	return found
}

func (s *schema) field(name syntax.Name) *field {
	found := s.fields[name.Text]
	if found == nil {
		panic(unknown("field", name, slices.AppendSeq(slices.Collect(maps.Keys(s.fields)), maps.Keys(s.byName))))
	}
	return found
}

func unknown(kind string, name syntax.Name, candidates []string) *source.Diagnostic {
	return name.Span.Error(source.UnknownName, "there is no "+kind+" named `"+name.Text+"`"+syntax.Suggestion(name.Text, candidates))
}

func (s *sig) orderName() string { return "order$" + s.Name.Text }

// orderDecl declares the owner of an order on s. A command that needs the order gives the owner its one atom.
func (s *sig) orderDecl(library *source.File) *syntax.SigDecl {
	b := at(source.Span{File: library})
	elements := b.name(s.Name.Text)
	return &syntax.SigDecl{
		Name: syntax.Name{Text: s.orderName(), Span: b.span}, Mult: syntax.Lone, Private: true, Orders: s.Name,
		Fields: []*syntax.Decl{
			b.decl("first$"+s.Name.Text, b.unary(syntax.Set, elements)),
			b.decl("next$"+s.Name.Text, b.binary(syntax.Arrow, elements, elements)),
		},
	}
}

// order gives the first atom of the order on s, and the relation from each to the next.
func (b builder) order(s *sig) (first, next *syntax.Expr) {
	owner := b.name(s.orderName())
	return b.join(owner, b.name("first$"+s.Name.Text)), b.join(owner, b.name("next$"+s.Name.Text))
}
