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
	if c.Target.Text != "" && (p.is(LBrace) || p.startsName() && !p.startsLabel()) {
		if c.Label == "" {
			c.Label = c.Target.Text
		}
		if c.Target = (Name{}); !p.is(LBrace) {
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

func (p *parser) scope(c *Command) {
	if p.is(Number) {
		start := p.at
		n := p.number("")
		if p.is(Dot) || p.is(Colon) || p.startsScopeName() {
			p.at = start
		} else if c.Default = n; !p.accept(But) {
			if p.is(Comma) {
				p.fail(p.here(), "write `but` between the default scope and the others")
			}
			return
		}
	}
	for more := true; more; more = p.accept(Comma) {
		c.Scopes = append(c.Scopes, p.typeScope())
	}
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
		if s.Range, s.To = true, -1; p.is(Number) {
			s.To = p.number("")
		}
	}
	if p.accept(Colon) { // the step of a growing scope, which does not change a verdict
		if p.number("an increment"); !s.Range {
			s.Range, s.To = true, -1
		}
	}
	switch {
	case p.startsName():
		if s.Name = p.name(""); s.Name.Text == Steps.String() { // before Alloy 6, that is a signature
			s.Name.Text = "this/" + s.Name.Text
		}
	case p.startsScopeName():
		s.Name = Name{p.text(), p.here()}
		p.take()
	default:
		p.unexpected("the name of a signature, `Int`, `seq` or `steps`")
	}
	s.Span = p.since(start)
	return s
}
