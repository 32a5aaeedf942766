package alloy2001

import (
	"maps"
	"slices"
	"strconv"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const defaultScope = 3

// preservation names the assertion that an operation preserves an invariant.
func preservation(op, inv string) string { return op + " preserves " + inv }

// command parses a run or check. The paper has no syntax for them, so they are written as in later versions of Alloy.
func (p *parser) command() *syntax.Command {
	start := p.here()
	c := &syntax.Command{Kind: syntax.Run, Default: core.Unset, Expect: core.Unset}
	if p.accept("check") {
		c.Kind = syntax.Check
	} else if !p.accept("run") {
		p.unexpected("`run`, `check` or the end of the file")
	}
	switch {
	case p.is("{"):
		c.Body = p.block()
	case p.is(string(state)):
		c.Target = syntax.Name{Text: string(state), Span: p.take().Span}
	default:
		c.Target = p.name("the name of a paragraph, or `{`")
		if c.Kind == syntax.Check && p.accept("preserves") {
			inv := p.name("the name of an invariant")
			c.Target = syntax.Name{Text: preservation(c.Target.Text, inv.Text), Span: p.since(c.Target.Span)}
		}
	}
	if p.accept("for") {
		p.scope(c)
	}
	if p.accept("expect") {
		c.Expect = p.number()
	}
	c.Span = p.since(start)
	return c
}

func (p *parser) scope(c *syntax.Command) {
	next := p.peek(1)
	namesDomain := isName(next) && !slices.Contains([]string{"but", "expect", "run", "check", "let"}, next.Text)
	if !p.is("exactly") && !namesDomain {
		c.Default = p.number()
		if !p.accept("but") {
			return
		}
	}
	c.Scopes = separated(p, func() syntax.TypeScope {
		start := p.here()
		exact := p.accept("exactly")
		count := p.number()
		domain := qualified(p.name("the name of a domain"))
		return syntax.TypeScope{Name: domain, From: count, To: count, Exact: exact, Span: p.since(start)}
	})
}

func (p *parser) number() int {
	n, err := strconv.Atoi(p.peek(0).Text)
	if err != nil {
		p.unexpected("a number")
	}
	p.take()
	return n
}

// command is the one that a paragraph stands for, or nil.
func (g *paragraph) command() *syntax.Command {
	c := &syntax.Command{Kind: syntax.Run, Target: g.name, Default: core.Unset, Expect: core.Unset, Span: g.heading()}
	switch g.kind {
	case invariant, definition:
		return nil
	case assertion:
		c.Kind = syntax.Check
	}
	return scoped(c)
}

// scoped gives c its two states and its default scope.
// A run of a paragraph becomes one of the predicate that Complete makes for it.
func scoped(c *syntax.Command) *syntax.Command {
	if c.Default == core.Unset {
		c.Default = defaultScope
	}
	steps := syntax.Name{Text: "steps", Span: c.Span}
	c.Scopes = append(c.Scopes, syntax.TypeScope{Name: steps, From: 2, To: 2, Span: c.Span})
	c.Label = c.Target.Text
	if c.Kind == syntax.Run && c.Body == nil {
		c.Target.Text = simulationOf(c.Target.Text)
	}
	return c
}

// repeatsCommand reports whether c only names one of the file's, and so takes its scope.
func (m *Model) repeatsCommand(c *syntax.Command) bool {
	isBare := c.Body == nil && c.Default == core.Unset && len(c.Scopes) == 0 && c.Expect == core.Unset
	return isBare && slices.ContainsFunc(m.file.Commands, func(own *syntax.Command) bool {
		return own.Kind == c.Kind && own.Label == c.Target.Text
	})
}

// resolveCommand resolves the body of c, or checks that its target suits it.
func (m *Model) resolveCommand(c *syntax.Command) *syntax.Command {
	g := m.paragraphs[c.Target.Text]
	switch {
	case c.Body != nil:
		r := m.resolver(c.Span.File != m.file.Source)
		r.formula(c.Body)
		r.inferBounds()
		// If the body might be about two states, it is safe to allow them: the second can equal the first.
		twoStates := r.usesShell || len(m.added) > 0 || newTransitions(m.file).isAboutTwoStates(c.Body)
		c.Body = inContext(c.Kind, c.Body, twoStates)
	case m.added[c.Target.Text]:
	case c.Kind == syntax.Check && g != nil && g.kind != assertion:
		fail(c.Target.Span, source.UnknownName, "`"+g.name.Text+"` is no assertion; write run "+g.name.Text+
			", or check an operation with `check Op preserves Inv`")
	case c.Kind == syntax.Run && g == nil:
		unknown(c.Target, "paragraph", slices.Collect(maps.Keys(m.paragraphs)))
	case c.Kind == syntax.Run && g.kind == assertion:
		fail(c.Target.Span, source.UnknownName, "`"+g.name.Text+"` is an assertion; write check "+g.name.Text)
	}
	return scoped(c)
}
