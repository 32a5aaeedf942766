package syntax

import "assay/lang/source"

func (p *parser) expr() *Expr { return p.exprAt(levelSequence) }

// exprAt parses an expression whose operators bind at least as tightly as level.
func (p *parser) exprAt(level int) *Expr {
	defer p.nesting.Leave(p.nesting)
	start := p.here()
	p.nesting.Enter(start)
	left := p.operand()
	for {
		op, width := p.infix()
		if op != Prime && infixLevel[op] < level {
			return left
		}
		e := &Expr{Form: BinaryForm, Op: op, Args: append(make([]*Expr, 0, 2), left)}
		if width == 2 && op == Arrow {
			e.Left = p.peek(0)
		} else {
			e.Negated = width == 2
		}
		e.OpSpan = p.here().To(p.spanOf(p.words[p.at+width-1]))
		p.completeInfix(e, width)
		p.nesting.Link(e.OpSpan)
		e.Span = p.since(start)
		left = e
	}
}

// infix looks at the operator that comes next, which takes two words in `not in` and `one ->`.
func (p *parser) infix() (op Token, width int) {
	first, second := p.peek(0), p.peek(1)
	if first == Not && infixLevel[second] == levelCompare || isMultiplicity(first) && second == Arrow {
		return second, 2
	}
	return first, 1
}

func isMultiplicity(t Token) bool { return t == One || t == Lone || t == Some || t == Set }

// completeInfix takes the operator of e, which is width words long, and parses what follows it.
func (p *parser) completeInfix(e *Expr, width int) {
	if e.Op == LBracket {
		e.Form = BoxForm
		p.arguments(e, LBracket)
		return
	}
	p.at += width
	level := infixLevel[e.Op]
	switch e.Op {
	case Prime:
		e.Form = UnaryForm
	case Arrow:
		if isMultiplicity(p.peek(0)) {
			e.Right = p.take()
		}
		e.Args = append(e.Args, p.exprAt(level))
	case Semicolon:
		e.Args = append(e.Args, p.exprAt(level))
	case Implies:
		e.Args = append(e.Args, p.exprAt(level))
		if p.accept(Else) {
			e.Form = IfForm
			e.Args = append(e.Args, p.exprAt(level))
		}
	case Dot:
		if p.is(IntCast) || p.is(Sum) && !p.startsDecl(1) {
			e.Args = append(e.Args, p.primitive())
			return
		}
		e.Args = append(e.Args, p.exprAt(level+1))
		p.noteDottedCall(e)
	default:
		e.Args = append(e.Args, p.exprAt(level+1))
	}
}

func (p *parser) arguments(call *Expr, opener Token) {
	p.open(opener, "")
	for !p.is(closers[opener]) {
		call.Args = append(call.Args, p.expr())
		if !p.accept(Comma) {
			break
		}
	}
	p.close()
}

func (p *parser) primitive() *Expr {
	span := p.here()
	return &Expr{Form: PrimitiveForm, Op: p.take(), Span: span}
}

// operand parses an expression that does not start with another.
func (p *parser) operand() *Expr {
	p.noteIntAsType()
	start := p.here()
	t := p.peek(0)
	switch {
	case t == FunMin || t == FunMax || t == FunNext || t == Disj || t == TotalOrder,
		(t == IntCast || t == Sum) && p.peek(1) == LBracket:
		return p.primitive()
	case t == LParen:
		p.open(LParen, "")
		e := p.expr()
		p.close()
		return e
	case t == LBrace && p.startsDecl(1):
		return p.comprehension()
	case t == LBrace:
		return p.block()
	case t == Let:
		p.take()
		return p.let(start)
	}
	e := p.leafOrPrefixed()
	e.Span = p.since(start)
	return e
}

// leafOrPrefixed parses a name, a literal, a quantified formula, or a prefix operator with its operand.
func (p *parser) leafOrPrefixed() *Expr {
	e := &Expr{OpSpan: p.here()}
	t := p.peek(0)
	switch {
	case p.startsName():
		name := p.name("")
		if p.startsRoundCall() {
			return p.roundCall(name)
		}
		e.Text = name.Text
	case t == This || t == Builtin:
		e.Text = p.takeWord().Text
	case t == At:
		p.take()
		e.Text = "@" + p.name("the name of a field").Text
	case t == Number:
		e.Form = NumberForm
		e.Number = int64(p.number(""))
	case t == Minus && p.peek(1) == Number:
		p.take()
		e.Form = NumberForm
		e.Number = -int64(p.number(""))
	case t == Minus:
		p.fail(p.here(), "`-` has nothing on its left; to negate an integer, write negate[n]")
	case t == StringLit:
		e.Form = StringForm
		e.Text = p.takeWord().Text
	case t == All || p.startsQuantifier():
		e.Form = QuantifierForm
		e.Op = p.take()
		e.Decls = p.decls()
		e.Args = []*Expr{p.guardedBody(e.Op)}
	case operandLevel[t] > 0:
		if t == Seq {
			p.openSequences(p.here())
		}
		e.Form = UnaryForm
		e.Op = p.take()
		e.Args = []*Expr{p.exprAt(operandLevel[t])}
	default:
		p.unexpected("an expression")
	}
	return e
}

// startsQuantifier tells `some x: A | ...` from `some x`, and from the multiplicity in `f: some A, g: B`.
func (p *parser) startsQuantifier() bool {
	switch p.peek(0) {
	case No, Some, Lone, One, Sum:
		afterColon := p.behind(1) == Colon || p.behind(1) == Disj
		return !afterColon && p.startsDecl(1)
	}
	return false
}

// startsDecl reports whether names and a colon start so many words ahead.
func (p *parser) startsDecl(ahead int) bool {
	for p.peek(ahead) == Private || p.peek(ahead) == Disj {
		ahead++
	}
	for p.peek(ahead) == Ident {
		ahead++
		for p.peek(ahead) == Prime { // newName refuses it with a better message
			ahead++
		}
		if p.peek(ahead) != Comma {
			return p.peek(ahead) == Colon
		}
		ahead++
	}
	return false
}

func (p *parser) decl() *Decl {
	start := p.here()
	d := &Decl{Var: p.accept(Var), Private: p.accept(Private)}
	d.Var = p.accept(Var) || d.Var
	d.Disjoint = p.accept(Disj)
	d.Names = p.newNames("a name to declare")
	d.Defined = p.accept(Equal)
	if !d.Defined {
		p.expect(Colon, "and a bound after the declared name")
		d.DisjointValues = p.accept(Disj)
	}
	d.Bound = p.expr()
	d.Span = p.since(start)
	return d
}

func (p *parser) decls() []*Decl {
	decls := []*Decl{p.decl()}
	for p.accept(Comma) {
		decls = append(decls, p.decl())
	}
	return decls
}

func (p *parser) body() *Expr {
	if p.accept(Bar) {
		return p.exprAt(levelOr)
	}
	if !p.is(LBrace) {
		p.unexpected("`|` or `{` to start the body")
	}
	return p.block()
}

// guardedBody parses the body of a quantifier, with Alloy*'s `when guard` before it if that is there.
// No name can follow a bound, so `when` needs no reserving.
func (p *parser) guardedBody(quantifier Token) *Expr {
	if !p.is(Ident) || p.text() != "when" {
		return p.body()
	}
	e := &Expr{Form: BinaryForm, Op: And, OpSpan: p.here()}
	switch quantifier {
	case Sum:
		p.fail(e.OpSpan, "a sum takes no `when`; put the condition in its bound, as in `sum x: {a: A | ...} | ...`")
	case All:
		e.Op = Implies
	}
	p.take()
	e.Args = []*Expr{p.expr(), p.body()}
	e.Span = p.since(e.OpSpan)
	return e
}

// let parses what follows `let`. Several bindings become lets within one another.
func (p *parser) let(start source.Span) *Expr {
	defer p.nesting.Leave(p.nesting)
	p.nesting.Enter(start)
	name := p.newName("a name after `let`")
	p.expect(Equal, "after the name that `let` binds")
	e := &Expr{Form: LetForm, Decls: []*Decl{{Names: []Name{name}, Bound: p.expr(), Defined: true}}}
	if p.accept(Comma) {
		e.Args = []*Expr{p.let(p.here())}
	} else {
		e.Args = []*Expr{p.body()}
	}
	e.Span = p.since(start)
	return e
}

func (p *parser) comprehension() *Expr {
	start := p.here()
	p.open(LBrace, "")
	e := &Expr{Form: ComprehensionForm, Decls: p.decls(), OpSpan: start}
	if p.is(RBrace) {
		e.Args = []*Expr{{Form: BlockForm, Span: start}}
	} else {
		e.Args = []*Expr{p.body()}
	}
	p.close()
	e.Span = p.since(start)
	return e
}

func (p *parser) block() *Expr {
	start := p.here()
	p.open(LBrace, "to start a block")
	e := p.juxtaposed(RBrace)
	p.close()
	e.Span = p.since(start)
	return e
}

// juxtaposed parses the expressions that come before end as a block.
func (p *parser) juxtaposed(end Token) *Expr {
	e := &Expr{Form: BlockForm, Span: p.here()}
	for !p.is(end) {
		start := p.here()
		item := p.expr()
		item.Span = p.since(start) // with its parentheses, which tell f(x) from f x
		e.Args = append(e.Args, item)
		e.Span = p.since(e.Span)
	}
	return e
}
