package alloy2001

import (
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A declaration is of domains, of sets, or of relations.
type declaration struct {
	sets      []syntax.Name
	relations []relationNames
	from, to  end // sets have only to, their superset; domains have neither
	span      source.Span

	fixed, disjoint, partition bool
}

// relationNames are `r[I] (~q[I])`, of which all but r may be missing.
type relationNames struct{ name, index, transpose syntax.Name }

// An end is one side of an arrow, or a superset.
type end struct {
	set    syntax.Name
	mult   syntax.Token
	static bool
}

// A component is a domain, set or relation.
type component struct {
	name    syntax.Name
	columns []syntax.Name // the sets that bound it; none for a domain
	fixed   bool
	domains []string // its type, with the index first
	sig     *syntax.SigDecl
}

func (c *component) isSet() bool     { return c.sig != nil }
func (c *component) isIndexed() bool { return len(c.columns) == 3 }

func (p *parser) domains() (domains []*declaration) {
	p.expect("domain")
	p.expect("{")
	for !p.is("}") {
		fixed := p.accept("fixed")
		domains = append(domains, &declaration{sets: []syntax.Name{p.name("the name of a domain")}, fixed: fixed})
		if !p.accept(",") {
			break
		}
	}
	p.expect("}")
	return domains
}

func (p *parser) declaration() *declaration {
	start := p.here()
	d := &declaration{partition: p.accept("partition")}
	d.disjoint = d.partition || p.accept("disjoint")
	names := separated(p, p.relationNames)
	p.expect(":")
	d.fixed = p.accept("fixed")
	d.to = p.end()
	if p.accept("->") {
		d.relations = names
		d.from = d.to
		d.to = p.end()
		d.span = p.since(start)
		if d.fixed || d.disjoint {
			fail(d.span, source.Declaration,
				"only sets can be fixed, disjoint or a partition; a relation can be static at either end")
		}
		return d
	}
	d.span = p.since(start)
	for _, n := range names {
		if n.index.Text != "" || n.transpose.Text != "" {
			fail(n.name.Span, source.Declaration, "only a relation, declared with ->, can have an index or a transpose")
		}
		d.sets = append(d.sets, n.name)
	}
	return d
}

func (p *parser) relationNames() (n relationNames) {
	n.name = p.name("the name of a set or relation")
	n.index = p.index()
	if p.accept("(") {
		p.expect("~")
		n.transpose = p.name("the name of the transpose")
		if index := p.index(); index.Text != "" && index.Text != n.index.Text {
			fail(index.Span, source.Declaration, "a transpose has the same index as its relation")
		}
		p.expect(")")
	}
	return n
}

func (p *parser) index() (set syntax.Name) {
	if p.accept("[") {
		set = p.name("the name of a set")
		p.expect("]")
	}
	return set
}

func (p *parser) end() end {
	static := p.accept("static")
	return end{p.name("the name of a set"), p.multiplicity(), static}
}

var multiplicities = map[string]syntax.Token{"?": syntax.Lone, "!": syntax.One, "+": syntax.Some, "*": syntax.Set}

func (p *parser) multiplicity() syntax.Token {
	if mult, ok := multiplicities[p.peek(0).Text]; ok {
		p.take()
		return mult
	}
	return syntax.Set
}

// declare records the names of a file, and turns its declarations into signatures, fields and facts.
func (m *Model) declare(text document) source.Diagnostics {
	var components []*component
	for _, d := range text.declarations {
		components = append(components, d.components()...)
	}
	found := errorsOfEach(components, func(c *component) {
		m.checkNewName(c.name, c.isSet())
		m.components[c.name.Text] = c
	})
	found = append(found, errorsOfEach(text.paragraphs, func(g *paragraph) {
		if !g.isNamed() {
			return
		}
		m.checkNewName(g.name, false)
		if m.paragraphs[g.name.Text] != nil {
			fail(g.name.Span, source.Declaration, "there is already a paragraph named `"+g.name.Text+"`")
		}
		m.paragraphs[g.name.Text] = g
	})...)
	if len(found) == 0 {
		found = errorsOfEach(components, m.findType)
	}
	if len(found) == 0 {
		found = errorsOfEach(text.declarations, m.constrain)
	}
	return found
}

func (d *declaration) components() (all []*component) {
	for _, name := range d.sets {
		c := &component{name: name, fixed: d.fixed, sig: &syntax.SigDecl{Name: name, Var: !d.fixed}}
		if d.to.set.Text != "" {
			c.columns = []syntax.Name{d.to.set}
		}
		all = append(all, c)
	}
	for _, r := range d.relations {
		var index []syntax.Name
		if r.index.Text != "" {
			index = []syntax.Name{r.index}
		}
		columns := slices.Concat(index, []syntax.Name{d.from.set, d.to.set})
		all = append(all, &component{name: r.name, columns: columns})
		if r.transpose.Text != "" {
			reversed := slices.Concat(index, []syntax.Name{d.to.set, d.from.set})
			all = append(all, &component{name: r.transpose, columns: reversed})
		}
	}
	return all
}

// builtins mean something to the checker, so a set that has such a name is reached as this/name.
var builtins = []string{"Int", "String", "iden", "int", "none", "seq", "steps", "univ"}

func qualified(set syntax.Name) syntax.Name {
	if slices.Contains(builtins, set.Text) {
		set.Text = "this/" + set.Text
	}
	return set
}

func (m *Model) checkNewName(name syntax.Name, isSet bool) {
	text := name.Text
	switch {
	case strings.Contains(text, "$"):
		fail(name.Span, source.Declaration, "a declared name cannot contain $")
	case m.components[text] != nil:
		fail(name.Span, source.Declaration, "there is already a set or relation named `"+text+"`")
	case !isSet && slices.Contains([]string{"Int", "String", "iden", "none", "univ"}, text):
		fail(name.Span, source.Declaration, "only a set can be named `"+text+"`")
	}
}

// findType follows the supersets of each column of c up to a domain.
func (m *Model) findType(c *component) {
	if len(c.columns) == 0 {
		c.domains = []string{c.name.Text}
	}
	for _, column := range c.columns {
		set := m.set(column)
		for steps := 0; len(set.domains) == 0 && len(set.columns) > 0; steps++ {
			set = m.set(set.columns[0])
			if steps > len(m.components) {
				fail(column.Span, source.Declaration, "`"+column.Text+"` lies in no domain: its supersets form a cycle")
			}
		}
		if len(set.domains) == 0 {
			m.findType(set)
		}
		c.domains = append(c.domains, set.domains[0])
	}
}
