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
		if p.expect("expect"); !p.sees("{") {
			p.name()
		}
		p.braced(func() { p.command(p.expectation, active) })
	case p.sees("example"):
		p.command(p.example, true)
	default:
		p.command(p.request, true)
	}
}

// command reads a label and then the rest, which reports whether it can be run.
func (p *parser) command(rest func(*syntax.Command) bool, active bool) {
	start := p.peek(0).span
	c := &syntax.Command{Kind: syntax.Run, Default: core.Unset, Expect: core.Unset, Options: p.file.Options}
	if p.seesLabel() {
		c.Label = p.name().Text
		p.take()
	}
	if rest(c) && active && !p.imported {
		c.Span, c.Test = p.since(start), c.Expect != core.Unset
		p.file.Commands = append(p.file.Commands, c)
	}
}

func (p *parser) request(c *syntax.Command) bool {
	if p.accept("assert") {
		return p.assertion(c)
	}
	if p.sees("check") {
		c.Kind = syntax.Check
	} else if !p.sees("run") {
		p.expected("a signature, predicate, function, `inst`, command or test")
	}
	if keyword := p.take(); p.sees("{") || p.peek(0).kind == nameWord && !p.seesLabel() {
		p.subject(c)
	} else {
		c.Body = at(keyword.span).block()
	}
	if p.limits(c); p.sees("target_pi", "minimize_int", "maximize_int") {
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

func (p *parser) expectation(c *syntax.Command) bool {
	if p.subject(c); c.Body == nil { // so that `run name` at the shell means the predicate, not this test
		c.Body, c.Target = at(c.Target.Span).name(c.Target.Text), syntax.Name{}
	}
	p.limits(c)
	p.expect("is")
	return p.verdict(c, "`sat`, `unsat` or `checked`")
}

func (p *parser) verdict(c *syntax.Command, choices string) bool {
	switch w := p.peek(0); {
	case p.accept("sat"):
		c.Expect = expectSome
	case p.accept("unsat"):
		c.Expect = expectNone
	case p.accept("checked", "theorem"):
		c.Kind, c.Expect = syntax.Check, expectNone
	case p.accept("forge_error", "unknown"):
		if p.peek(0).kind == stringWord {
			p.take()
		}
		p.warn(w.span, source.Dialect, "assay does not support `is "+w.text+"`, which tests Forge itself, so this test is left out")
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
	c.Body, c.Expect = p.expr(), expectSome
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
	switch relation := p.peek(0).text; {
	case p.accept("necessary", "sufficient"):
		p.expect("for")
		c.Kind, c.Expect = syntax.Check, expectNone
		// In `assert all x: X | p[x] is necessary for q[x]`, the quantifier covers both sides.
		claim, predicate := &c.Body, p.exprFrom(levelJoin)
		if c.Body.Form == syntax.QuantifierForm && c.Body.Op == syntax.All && c.Body.Span.Start == start.Start {
			claim = &c.Body.Args[0]
		}
		if b := at(p.since(start)); relation == "necessary" {
			*claim = b.binary(syntax.Implies, predicate, *claim)
		} else {
			*claim = b.binary(syntax.Implies, *claim, predicate)
		}
	case p.accept("consistent", "inconsistent"):
		p.expect("with")
		predicate := p.exprFrom(levelJoin)
		c.Body = conjunction(c.Body, predicate)
		if c.Expect = expectNone; relation == "consistent" {
			c.Expect = expectSome
		}
	default:
		runnable = p.verdict(c, "`sat`, `unsat`, `necessary`, `sufficient`, `consistent` or `inconsistent`")
	}
	p.limits(c)
	return runnable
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
	if w := p.peek(0); w.kind == numberWord && (p.peek(1).kind != nameWord || p.seesAt(2, ":")) {
		if p.number() != defaultAtoms {
			p.warn(w.span, source.Scope, "Forge ignores a scope that names no signature, so the default stays 4; write `for "+w.text+" Name`")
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
