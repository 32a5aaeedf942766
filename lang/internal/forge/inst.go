package forge

import "assay/lang/internal/syntax"

var boundKinds = map[string]syntax.BoundKind{"=": syntax.Equals, "in": syntax.AtMost, "ni": syntax.AtLeast}

// bounds reads a partial instance, or the name of one.
func (p *parser) bounds() (bounds []*syntax.Bound) {
	if !p.sees("{") {
		p.accept("exactly")
		name := p.name()
		return []*syntax.Bound{{Kind: syntax.Includes, Name: name, Span: name.Span}}
	}
	p.braced(func() {
		start := p.peek(0).span
		b := p.bound()
		b.Span = p.since(start)
		bounds = append(bounds, b)
	})
	return bounds
}

// bound reads one line of a partial instance. A name alone includes the inst of that name.
func (p *parser) bound() *syntax.Bound {
	b := &syntax.Bound{}
	if p.accept("#") {
		b.Name = p.name()
		if p.accept("<=") {
			b.Kind = syntax.SizedAtMost
		} else {
			p.expect("=")
			b.Kind = syntax.Sized
		}
		b.Size = p.number()
		return b
	}
	empty := p.accept("no")
	if w := p.peek(0); isAtom(w.text) || w.kind == numberWord || p.sees("-") {
		b.Row = p.leaf()
		p.expect(".")
	}
	b.Name = p.name()
	kind, compares := boundKinds[p.peek(0).text]
	switch {
	case empty:
		b.Kind = syntax.Equals
	case compares:
		p.take()
		b.Kind = kind
		b.Tuples = p.tuples()
	case b.Row != nil:
		p.expected("`=`, `in` or `ni`")
	case p.accept("is"):
		shape, found := shapes[p.peek(0).text]
		if !found {
			p.expected("`linear`, `plinear`, `func` or `pfunc`")
		}
		p.take()
		b.Kind = shape
	}
	return b
}

var shapes = map[string]syntax.BoundKind{
	"linear":  syntax.Linear,
	"plinear": syntax.PartlyLinear,
	"func":    syntax.Function,
	"pfunc":   syntax.PartialFunction,
}

func (p *parser) tuples() *syntax.Expr {
	defer p.descend()()
	return at(p.peek(0).span).union(separated(p, "+", p.product))
}

func (p *parser) product() *syntax.Expr {
	defer p.descend()()
	start := p.peek(0).span
	e := p.factor()
	for p.accept("->", ",") {
		p.nesting.Link(p.peek(0).span)
		next := p.factor()
		e = at(p.since(start)).binary(syntax.Arrow, e, next)
	}
	return e
}

func (p *parser) factor() *syntax.Expr {
	if !p.accept("(") {
		return p.leaf()
	}
	e := p.tuples()
	p.expect(")")
	return e
}
