package syntax

func (p *parser) command() *Command {
	start := p.here()
	c := &Command{Default: -1, Expect: -1}
	if p.startsLabel() {
		c.Label = p.newName("").Text
		p.take()
	}
	c.Kind = p.take()
	if !p.is(LBrace) {
		c.Target = p.name("a name or a `{` block")
	}
	if c.Target.Text != "" && (p.is(LBrace) || p.startsName() && !p.startsLabel()) { // that name was a label
		if c.Label == "" {
			c.Label = c.Target.Text
		}
		c.Target = Name{}
		if !p.is(LBrace) {
			c.Target = p.name("")
		}
	}
	if c.Target.Text == "" {
		c.Body = p.block()
	}
	if p.accept(For) {
		p.scope(c)
	}
	if p.accept(Expect) {
		c.Expect = p.number("0 or 1 after `expect`")
	}
	c.Span = p.since(start)
	switch {
	case p.is(Implies):
		p.fail(p.here(), "commands cannot be chained with =>; write them one after the other")
	case p.is(LBracket):
		p.fail(p.here(), "a command takes no arguments; to pass some, write run { p[x] }")
	}
	return c
}

// scope parses what follows `for`.
func (p *parser) scope(c *Command) {
	if p.startsDefaultScope() {
		c.Default = p.number("")
		if p.is(Comma) {
			p.fail(p.here(), "write `but` between the default scope and the others")
		}
		if !p.accept(But) {
			return
		}
	}
	for more := true; more; more = p.accept(Comma) {
		c.Scopes = append(c.Scopes, p.typeScope())
	}
}

// startsDefaultScope tells the 3 of `for 3` from those of `for 3 A` and `for 3..5 steps`.
func (p *parser) startsDefaultScope() bool {
	if !p.is(Number) {
		return false
	}
	after := *p
	after.at++
	return !after.is(Dot) && !after.is(Colon) && !after.startsScopeName()
}

func (p *parser) startsScopeName() bool {
	return p.startsName() && !p.startsLabel() || p.is(Builtin) || p.is(IntCast) || p.is(Seq) || p.is(Steps)
}

func (p *parser) typeScope() TypeScope {
	start := p.here()
	s := TypeScope{Exact: p.accept(Exactly), From: p.number("a number of atoms")}
	s.To = s.From
	if p.accept(Dot) {
		p.expect(Dot, "to complete `..`")
		s.Range = true
		s.To = -1
		if p.is(Number) {
			s.To = p.number("")
		}
	}
	if p.accept(Colon) {
		at := p.here()
		s.Increment = p.number("an increment")
		if s.Increment == 0 && (!s.Range || s.From != s.To) {
			p.fail(at, "a growing scope needs an increment of at least 1")
		}
		if !s.Range {
			s.Range = true
			s.To = -1
		}
	}
	switch {
	case p.startsName():
		s.Name = p.name("")
		if s.Name.Text == Steps.String() { // before Alloy 6, that is a signature
			s.Name.Text = "this/" + s.Name.Text
		}
	case p.startsScopeName():
		s.Name = p.takeWord()
	default:
		p.unexpected("the name of a signature, `Int`, `seq` or `steps`")
	}
	s.Span = p.since(start)
	return s
}
