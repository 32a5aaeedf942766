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
	mutable bool // something is var
}

type sig struct {
	*syntax.SigDecl
	parent   *sig
	children []*sig
	// root is the top of its hierarchy. It is nil for a signature declared with `in`, and for an extension of Int.
	root *sig
	// asSubset is set if it is declared to the checker with `in`, and facts say what `extends` would. In the core
	// language an atom never changes its type, and no type holds integers. So this is how atoms move in and out of a
	// var extension, and how a signature holds numbers.
	asSubset bool
}

type field struct {
	columns []string // the owner first
	mutable bool
}

func newSchema(main *syntax.File) *schema {
	s := &schema{byName: map[string]*sig{}, fields: map[string]*field{}}
	for _, d := range main.Sigs {
		s.addSig(d)
	}
	s.linkHierarchy()
	for _, inst := range main.Insts {
		s.admitNumbers(inst.Bounds)
	}
	for _, c := range main.Commands {
		s.admitNumbers(c.Bounds)
	}
	return s
}

func (s *schema) addSig(d *syntax.SigDecl) {
	added := &sig{SigDecl: d}
	s.sigs = append(s.sigs, added)
	s.byName[d.Name.Text] = added
	s.mutable = s.mutable || d.Var
	for _, decl := range d.Fields {
		f := &field{columns: []string{d.Name.Text}, mutable: decl.Var}
		for _, column := range columns(decl.Bound) {
			f.columns = append(f.columns, column.Text)
		}
		for _, name := range decl.Names {
			s.fields[name.Text] = f
		}
		s.mutable = s.mutable || decl.Var
	}
}

func (s *schema) linkHierarchy() {
	integers := &sig{}
	for _, child := range s.sigs {
		switch {
		case child.Relation == syntax.In:
		case len(child.Parents) == 0 || child.Parents[0].Text == "univ":
			s.roots = append(s.roots, child)
		case child.Parents[0].Text == "Int":
			child.parent = integers
		default:
			child.parent = s.byName[child.Parents[0].Text]
		}
		if child.parent != nil {
			child.parent.children = append(child.parent.children, child)
			child.asSubset = true // unless it proves to have a root
		}
	}
	for _, root := range s.roots {
		root.root = root
		for _, member := range root.descendants() {
			member.root = root
			member.asSubset = member.Var || member.parent.asSubset
		}
	}
}

// admitNumbers lets a hierarchy hold integers if one of the bounds lists a number for a signature of it.
func (s *schema) admitNumbers(bounds []*syntax.Bound) {
	for _, b := range bounds {
		bounded := s.byName[b.Name.Text]
		if bounded == nil || bounded.root == nil || b.Tuples == nil || !hasNumber(b.Tuples) {
			continue
		}
		for _, member := range bounded.root.family() {
			member.asSubset = true
		}
	}
}

func hasNumber(e *syntax.Expr) bool {
	return e.Form == syntax.NumberForm || slices.ContainsFunc(e.Args, hasNumber)
}

// family lists s and its descendants, parents first.
func (s *sig) family() []*sig {
	members := []*sig{s}
	for i := 0; i < len(members); i++ {
		members = append(members, members[i].children...)
	}
	return members
}

func (s *sig) descendants() []*sig { return s.family()[1:] }

func (s *sig) isSingleton() bool { return s.Mult == syntax.One && !s.Var }

// holdsNumbers reports whether s is a root that is declared as a subset of Int and of its pool.
func (s *sig) holdsNumbers() bool { return s.root == s && s.asSubset }

// poolName names the signature with those atoms of s that are not numbers.
func (s *sig) poolName() string { return s.Name.Text + "$" }

func (s *sig) hasSubsetChild() bool {
	return slices.ContainsFunc(s.children, func(child *sig) bool { return child.asSubset })
}

// declarations gives the signatures as the checker should see them, and the facts that complete their meaning.
func (s *schema) declarations() (decls []*syntax.SigDecl, facts []*syntax.Paragraph) {
	for _, declared := range s.sigs {
		d := *declared.SigDecl
		decls = append(decls, &d)
		if declared.asSubset {
			d.Relation = syntax.In
		}
		if declared.asSubset || declared.hasSubsetChild() {
			d.Abstract = false
		}
		if declared.holdsNumbers() {
			pool := syntax.Name{Text: declared.poolName(), Span: d.Name.Span}
			d.Parents = []syntax.Name{pool, {Text: "Int", Span: d.Name.Span}}
			decls = append(decls, &syntax.SigDecl{Name: pool, Var: d.Var})
		}
		for _, formula := range declared.subsetFacts() {
			if s.mutable {
				formula = at(formula.Span).unary(syntax.Always, formula)
			}
			facts = append(facts, &syntax.Paragraph{Body: formula, Span: d.Name.Span})
		}
	}
	return decls, facts
}

// subsetFacts says what is lost where s, its siblings or its children are declared as subsets.
func (s *sig) subsetFacts() (facts []*syntax.Expr) {
	b := at(s.Name.Span)
	self := b.name(s.Name.Text)
	if s.parent != nil && s.parent.children[0] == s && len(s.parent.children) > 1 && s.parent.hasSubsetChild() {
		facts = append(facts, b.primitive(syntax.Disj, b.sigs(s.parent.children)...))
	}
	if s.Abstract && s.hasSubsetChild() {
		facts = append(facts, b.binary(syntax.Equal, self, b.union(b.sigs(s.children))))
	}
	if s.holdsNumbers() {
		facts = append(facts, b.binary(syntax.In, b.name(s.poolName()), self))
	}
	if s.Var && s.Mult == syntax.One && s.asSubset && s.root != nil { // Forge gives a `one sig` one fixed atom
		facts = append(facts, b.unchanged(self))
	}
	return facts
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
	d := name.Span.Error(source.UnknownName, "there is no "+kind+" named `"+name.Text+"`")
	return syntax.Suggest(d, name.Text, candidates)
}
