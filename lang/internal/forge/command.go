package forge

import (
	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const (
	expectNone = 0
	expectSome = 1
)

// commands reads a paragraph that is a command, or a group of them.
func (p *parser) commands() {
	defer p.descend()()
	switch {
	case p.sees("test") && p.seesAt(1, "suite"):
		p.take()
		p.take()
		p.expect("for")
		p.name()
		p.braced(p.commands)
	case p.sees("test", "expect"):
		active := p.accept("test") // dropping the word is how Forge turns a block off
		p.expect("expect")
		if !p.sees("{") {
			p.name()
		}
		p.braced(func() { p.command(p.expectation, active) })
	case p.sees("example"):
		p.command(p.example, true)
	default:
		p.command(p.request, true)
	}
}

// command reads a label, and then calls rest, which reports whether the command can be run.
func (p *parser) command(rest func(*syntax.Command) bool, active bool) {
	start := p.peek(0).span
	c := &syntax.Command{Kind: syntax.Run, Default: core.Unset, Expect: core.Unset, Options: p.file.Options}
	if p.seesLabel() {
		c.Label = p.name().Text
		p.take()
	}
	if rest(c) && active && !p.imported {
		c.Span = p.since(start)
		c.Test = c.Expect != core.Unset
		p.file.Commands = append(p.file.Commands, c)
	}
}

// request reads a run, a check or an assertion.
func (p *parser) request(c *syntax.Command) bool {
	if p.accept("assert") {
		return p.assertion(c)
	}
	if p.sees("check") {
		c.Kind = syntax.Check
	} else if !p.sees("run") {
		p.expected("a signature, predicate, function, `inst`, command or test")
	}
	keyword := p.take()
	if p.sees("{") || p.peek(0).kind == nameWord && !p.seesLabel() {
		p.subject(c)
	} else {
		c.Body = at(keyword.span).block()
	}
	p.limits(c)
	if p.sees("target_pi", "minimize_int", "maximize_int") {
		p.refuse(p.peek(0).span, "target-oriented search (`"+p.peek(0).text+"`)")
	}
	return true
}

func (p *parser) subject(c *syntax.Command) {
	if p.sees("{") {
		c.Body = p.block()
	} else {
		c.Target = p.name()
	}
}

// expectation reads one test of a `test expect` block.
func (p *parser) expectation(c *syntax.Command) bool {
	p.subject(c)
	if c.Body == nil { // so that `run name` at the shell means the predicate, not this test
		c.Body = at(c.Target.Span).name(c.Target.Text)
		c.Target = syntax.Name{}
	}
	p.limits(c)
	p.expect("is")
	return p.verdict(c, "`sat`, `unsat` or `checked`")
}

// verdict reads what follows `is`, and reports whether the test can be run.
func (p *parser) verdict(c *syntax.Command, choices string) bool {
	w := p.peek(0)
	switch {
	case p.accept("sat"):
		c.Expect = expectSome
	case p.accept("unsat"):
		c.Expect = expectNone
	case p.accept("checked", "theorem"):
		c.Kind = syntax.Check
		c.Expect = expectNone
	case p.accept("forge_error", "unknown"):
		if p.peek(0).kind == stringWord {
			p.take()
		}
		p.warn(w.span, source.Dialect,
			"assay does not support `is "+w.text+"`, which tests Forge itself, so this test is left out")
		return false
	default:
		p.expected(choices)
	}
	return true
}

func (p *parser) example(c *syntax.Command) bool {
	p.expect("example")
	c.Label = p.name().Text
	p.expect("is")
	c.Body = p.expr()
	c.Expect = expectSome
	p.expect("for")
	c.Bounds = p.bounds()
	return true
}

func (p *parser) assertion(c *syntax.Command) bool {
	start := p.peek(0).span
	if p.peek(0).kind == nameWord && p.seesAt(1, "{") {
		p.fail(start, "Forge has no named assertions; write `name: assert {...} is unsat`")
	}
	c.Body = p.expr()
	p.expect("is")
	runnable := true
	relation := p.peek(0).text
	switch {
	case p.accept("necessary", "sufficient"):
		p.expect("for")
		c.Kind = syntax.Check
		c.Expect = expectNone
		c.Body = p.implication(c.Body, relation == "necessary", start)
	case p.accept("consistent", "inconsistent"):
		p.expect("with")
		c.Body = conjunction(c.Body, p.exprFrom(levelJoin))
		c.Expect = expectNone
		if relation == "consistent" {
			c.Expect = expectSome
		}
	default:
		runnable = p.verdict(c, "`sat`, `unsat`, `necessary`, `sufficient`, `consistent` or `inconsistent`")
	}
	p.limits(c)
	return runnable
}

// implication reads the predicate for which claim, which begins at start, is necessary or else sufficient.
func (p *parser) implication(claim *syntax.Expr, necessary bool, start source.Span) *syntax.Expr {
	predicate := p.exprFrom(levelJoin)
	b := at(p.since(start))
	relate := func(condition *syntax.Expr) *syntax.Expr {
		if necessary {
			return b.binary(syntax.Implies, predicate, condition)
		}
		return b.binary(syntax.Implies, condition, predicate)
	}
	// In `assert all x: X | p[x] is necessary for q[x]`, the quantifier covers both sides.
	if claim.Form == syntax.QuantifierForm && claim.Op == syntax.All && claim.Span.Start == start.Start {
		claim.Args[0] = relate(claim.Args[0])
		return claim
	}
	return relate(claim)
}

// limits reads the scope and the bounds, if there are any.
func (p *parser) limits(c *syntax.Command) {
	if p.sees("for") && (p.peek(1).kind == numberWord || p.seesAt(1, "exactly") && p.peek(2).kind == numberWord) {
		p.take()
		c.Scopes = p.scopes()
	}
	if p.accept("for") {
		c.Bounds = p.bounds()
	}
}

func (p *parser) scopes() []syntax.TypeScope {
	w := p.peek(0)
	namesSig := p.peek(1).kind == nameWord && !p.seesAt(2, ":") // and not the label of the next command
	if w.kind == numberWord && !namesSig {
		if p.number() != defaultAtoms {
			p.warn(w.span, source.Scope,
				"Forge ignores a scope that names no signature, so the default stays 4; write `for "+w.text+" Name`")
		}
		if !p.accept("but") {
			return nil
		}
	}
	return separated(p, ",", func() syntax.TypeScope {
		start := p.peek(0).span
		exact := p.accept("exactly")
		count := p.number()
		name := p.name()
		return syntax.TypeScope{Name: name, From: count, To: count, Exact: exact, Span: p.since(start)}
	})
}
