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

func preservation(op, inv string) string { return op + " preserves " + inv }

// command parses what the paper leaves to its tool's menus, in the manner of later versions.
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
		if c.Target = p.name("the name of a paragraph, or `{`"); c.Kind == syntax.Check && p.accept("preserves") {
			c.Target = syntax.Name{Text: preservation(c.Target.Text, p.name("the name of an invariant").Text), Span: p.since(c.Target.Span)}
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
	if !p.is("exactly") && (!isName(next) || slices.Contains([]string{"but", "expect", "run", "check", "let"}, next.Text)) {
		if c.Default = p.number(); !p.accept("but") {
			return
		}
	}
	c.Scopes = separated(p, func() syntax.TypeScope {
		start := p.here()
		exact, count := p.accept("exactly"), p.number()
		return syntax.TypeScope{Name: qualified(p.name("the name of a domain")), From: count, To: count, Exact: exact, Span: p.since(start)}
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

// scoped gives c its two states and default scope, and aims a run at the paragraph with its context.
func scoped(c *syntax.Command) *syntax.Command {
	if c.Default == core.Unset {
		c.Default = defaultScope
	}
	c.Scopes = append(c.Scopes, syntax.TypeScope{Name: syntax.Name{Text: "steps", Span: c.Span}, From: 2, To: 2, Span: c.Span})
	if c.Label = c.Target.Text; c.Kind == syntax.Run && c.Body == nil {
		c.Target.Text = simulationOf(c.Target.Text)
	}
	return c
}

// repeatsCommand reports whether c only names one of the file's, and so takes its scope.
func (m *Model) repeatsCommand(c *syntax.Command) bool {
	return c.Body == nil && c.Default == core.Unset && len(c.Scopes) == 0 && c.Expect == core.Unset &&
		slices.ContainsFunc(m.file.Commands, func(own *syntax.Command) bool { return own.Kind == c.Kind && own.Label == c.Target.Text })
}

func (m *Model) command(c *syntax.Command) *syntax.Command {
	switch g := m.paragraphs[c.Target.Text]; {
	case c.Body != nil:
		r := m.resolver(c.Span.File != m.file.Source)
		r.formula(c.Body)
		r.inferBounds()
		// If the body might be about two states, it is safe to allow them: the second can equal the first.
		c.Body = inContext(c.Kind, c.Body, r.usesShell || len(m.added) > 0 || newTransitions(m.file).spans(c.Body))
	case m.added[c.Target.Text]:
	case c.Kind == syntax.Check && g != nil && g.kind != assertion:
		fail(c.Target.Span, source.UnknownName, "`"+g.name.Text+"` is no assertion; write run "+g.name.Text+", or check an operation with `check Op preserves Inv`")
	case c.Kind == syntax.Run && g == nil:
		unknown(c.Target, "paragraph", slices.Collect(maps.Keys(m.paragraphs)))
	case c.Kind == syntax.Run && g.kind == assertion:
		fail(c.Target.Span, source.UnknownName, "`"+g.name.Text+"` is an assertion; write check "+g.name.Text)
	}
	return scoped(c)
}
