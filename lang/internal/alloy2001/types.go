package alloy2001

import (
	"maps"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A column is the domain of one column of an expression. Columns that must agree are merged.
type column struct {
	domain string // empty while unknown
	sameAs *column
}

// root is the representative of the columns merged with c, as in union-find.
func (c *column) root() *column {
	root := c
	for root.sameAs != nil {
		root = root.sameAs
	}
	for c != root {
		next := c.sameAs
		c.sameAs = root
		c = next
	}
	return root
}

// A shape is the type of an expression. It is nil for what only the shell knows, which fits anywhere.
type shape []*column

func shapeOf(domains ...string) (s shape) {
	for _, domain := range domains {
		s = append(s, &column{domain: domain})
	}
	return s
}

func (s shape) String() string {
	var domains []string
	for _, c := range s {
		if domain := c.root().domain; domain != "" {
			domains = append(domains, domain)
		} else {
			domains = append(domains, "a set")
		}
	}
	return strings.Join(domains, " -> ")
}

// agree makes two types one. Each domain is a type of its own, so mixing two is an error.
func agree(at source.Span, a, b shape) shape {
	if a == nil || b == nil {
		return append(a, b...)
	}
	mismatch := func(code source.Code) {
		fail(at, code, "these do not have the same type: one has "+a.String()+", and the other "+b.String())
	}
	if len(a) != len(b) {
		mismatch(source.Arity)
	}
	for i := range a {
		x, y := a[i].root(), b[i].root()
		switch {
		case x == y || x.domain != "" && x.domain == y.domain:
		case x.domain == "":
			x.sameAs = y
		case y.domain == "":
			y.sameAs = x
		default:
			mismatch(source.Mistyped)
		}
	}
	return a
}

func (m *Model) component(name syntax.Name) *component {
	c := m.components[name.Text]
	if c == nil {
		unknown(name, "set or relation", slices.Collect(maps.Keys(m.components)))
	}
	return c
}

func (m *Model) set(name syntax.Name) *component {
	c := m.component(name)
	if !c.isSet() {
		fail(name.Span, source.Mistyped, "`"+name.Text+"` is a relation, and a set is needed here")
	}
	return c
}

func unknown(name syntax.Name, what string, candidates []string) {
	message := "there is no " + what + " named `" + name.Text + "`"
	if hint := laterHint(name.Text); hint != "" {
		fail(name.Span, source.UnknownName, message+hint)
	}
	panic(syntax.Suggest(name.Span.Error(source.UnknownName, message), name.Text, candidates))
}
