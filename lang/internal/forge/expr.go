package forge

import (
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Levels of precedence, loosest first.
const (
	levelOr = iota + 1
	levelXor
	levelIff
	levelImplies
	levelAnd
	levelUntil
	levelNot
	levelCompare
	levelUnion
	levelCount
	levelOverride
	levelIntersect
	levelArrow
	levelRestrict
	levelJoin
	levelPrime
	levelClosure
)

type operator struct {
	token syntax.Token
	level int // for a prefix, the loosest level that its operand can have
}

var infixes = map[string]operator{
	"or": {syntax.Or, levelOr}, "xor": {syntax.Iff, levelXor}, "iff": {syntax.Iff, levelIff},
	"implies": {syntax.Implies, levelImplies}, "and": {syntax.And, levelAnd},
	"until": {syntax.Until, levelUntil}, "releases": {syntax.Releases, levelUntil},
	"since": {syntax.Since, levelUntil}, "triggered": {syntax.Triggered, levelUntil},
	"in": {syntax.In, levelCompare}, "ni": {syntax.In, levelCompare}, "=": {syntax.Equal, levelCompare},
	"<": {syntax.Less, levelCompare}, "<=": {syntax.LessEqual, levelCompare},
	">": {syntax.Greater, levelCompare}, ">=": {syntax.GreaterEqual, levelCompare},
	"+": {syntax.Plus, levelUnion}, "-": {syntax.Minus, levelUnion}, "++": {syntax.Override, levelOverride},
	"&": {syntax.Intersect, levelIntersect}, "->": {syntax.Arrow, levelArrow},
	"<:": {syntax.Domain, levelRestrict}, ":>": {syntax.Range, levelRestrict},
	".": {syntax.Dot, levelJoin}, "[": {syntax.LBracket, levelJoin}, "'": {syntax.Prime, levelPrime},
}

var prefixes = map[string]operator{
	"not": {syntax.Not, levelNot}, "always": {syntax.Always, levelNot}, "eventually": {syntax.Eventually, levelNot},
	"next_state": {syntax.After, levelNot}, "prev_state": {syntax.Before, levelNot},
	"once": {syntax.Once, levelNot}, "historically": {syntax.Historically, levelNot},
	"no": {syntax.No, levelUnion}, "some": {syntax.Some, levelUnion}, "lone": {syntax.Lone, levelUnion},
	"one": {syntax.One, levelUnion}, "#": {syntax.Hash, levelCount},
	"~": {syntax.Tilde, levelClosure}, "^": {syntax.Caret, levelClosure}, "*": {syntax.Star, levelClosure},
}

var quantifiers = map[string]syntax.Token{
	"all": syntax.All, "no": syntax.No, "some": syntax.Some, "lone": syntax.Lone, "one": syntax.One, "sum": syntax.Sum,
}

func (p *parser) expr() *syntax.Expr { return p.exprFrom(levelOr) }

// exprFrom reads an expression whose operators are at level or tighter.
func (p *parser) exprFrom(level int) *syntax.Expr {
	defer p.descend()()
	start := p.peek(0).span
	left := p.operand()
	for {
		negated := p.sees("not") && infixes[p.peek(1).text].level == levelCompare
		op := infixes[p.peek(0).text]
		if negated {
			op = infixes[p.peek(1).text]
		}
		// A negative number at the start of a line starts the next formula of a block.
		if op.level < level || p.peek(0).startsLine && p.seesNegative() {
			return left
		}
		mark := p.peek(0).span
		p.accept("not")
		spelling := p.take().text
		e := at(p.since(mark)).node(syntax.BinaryForm, op.token, left)
		e.Negated = negated
		p.afterOperator(e, spelling, op.level)
		for range max(len(e.Args)-1, 1) { // a call such as add[a, b, c] becomes a chain
			p.nesting.Link(e.OpSpan)
		}
		e.Span = p.since(start)
		left = e
	}
}

// afterOperator reads what follows the operator of e.
func (p *parser) afterOperator(e *syntax.Expr, spelling string, level int) {
	switch spelling {
	case "'":
		e.Form = syntax.UnaryForm
	case "[":
		e.Form = syntax.BoxForm
		if !p.sees("]") {
			e.Args = append(e.Args, separated(p, ",", p.expr)...)
		}
		p.expect("]")
	case "implies":
		e.Args = append(e.Args, p.exprFrom(level))
		if p.accept("else") {
			e.Form = syntax.IfForm
			e.Args = append(e.Args, p.exprFrom(level))
		}
	case "ni":
		e.Args = []*syntax.Expr{p.exprFrom(level + 1), e.Args[0]}
	default:
		e.Args = append(e.Args, p.exprFrom(level+1))
		e.Negated = e.Negated || spelling == "xor" // which is a negated iff
	}
}

func (p *parser) seesNegative() bool {
	return p.sees("-") && p.peek(1).kind == numberWord && p.peek(0).span.End == p.peek(1).span.Start
}

func (p *parser) operand() *syntax.Expr {
	w := p.peek(0)
	if op, ok := quantifiers[w.text]; ok && (op == syntax.All || p.seesDecl(1)) {
		p.take()
		e := &syntax.Expr{Form: syntax.QuantifierForm, Op: op, Decls: p.decls(), OpSpan: w.span}
		e.Args = []*syntax.Expr{p.body()}
		e.Span = p.since(w.span)
		return e
	}
	if op, ok := prefixes[w.text]; ok {
		p.take()
		args := []*syntax.Expr{p.exprFrom(op.level)}
		return &syntax.Expr{Form: syntax.UnaryForm, Op: op.token, Args: args, Span: p.since(w.span), OpSpan: w.span}
	}
	switch {
	case p.accept("let"):
		return p.let(w.span)
	case p.accept("("):
		e := p.expr()
		p.expect(")")
		return e
	case p.sees("{") && p.seesDecl(1):
		p.take()
		e := &syntax.Expr{Form: syntax.ComprehensionForm, Decls: p.decls(), OpSpan: w.span}
		e.Args = []*syntax.Expr{p.body()}
		p.expect("}")
		e.Span = p.since(w.span)
		return e
	case p.sees("{"):
		return p.block()
	}
	return p.leaf()
}

// leaf reads a name, an atom or a number.
func (p *parser) leaf() *syntax.Expr {
	w := p.peek(0)
	switch {
	case w.kind == nameWord:
		return at(p.take().span).name(w.text)
	case w.kind != numberWord && !(p.sees("-") && p.peek(1).kind == numberWord):
		p.expected("an expression")
	}
	sign := 1
	if p.accept("-") {
		sign = -1
	}
	n := sign * p.number()
	return at(p.since(w.span)).number(n)
}

func (p *parser) block() *syntax.Expr {
	start := p.peek(0).span
	var items []*syntax.Expr
	p.braced(func() { items = append(items, p.expr()) })
	return at(p.since(start)).block(items...)
}

func (p *parser) body() *syntax.Expr {
	if p.sees("{") {
		return p.block()
	}
	p.expect("|")
	return p.expr()
}

func (p *parser) seesDecl(ahead int) bool {
	if p.seesAt(ahead, "disj") {
		return true
	}
	for p.peek(ahead).kind == nameWord && p.seesAt(ahead+1, ",") {
		ahead += 2
	}
	return p.peek(ahead).kind == nameWord && p.seesAt(ahead+1, ":")
}

func (p *parser) decls() []*syntax.Decl {
	return separated(p, ",", func() *syntax.Decl {
		start := p.peek(0).span
		d := &syntax.Decl{Disjoint: p.accept("disj")}
		d.Names = p.names()
		p.expect(":")
		d.Bound = p.declaredBound()
		d.Span = p.since(start)
		return d
	})
}

var multiplicities = map[string]syntax.Token{
	"set": syntax.Set, "one": syntax.One, "lone": syntax.Lone, "func": syntax.One, "pfunc": syntax.Lone,
}

// declaredBound puts the multiplicity of an arrow on its last column, as Forge means it.
func (p *parser) declaredBound() *syntax.Expr {
	start := p.peek(0).span
	mult, marked := multiplicities[p.peek(0).text]
	if marked {
		p.take()
	}
	bound := p.exprFrom(levelUnion)
	if marked && bound.Op == syntax.Arrow {
		bound.Right = mult
	} else if marked {
		return at(p.since(start)).unary(mult, bound)
	}
	return bound
}

func (p *parser) let(start source.Span) *syntax.Expr {
	defer p.descend()()
	e := &syntax.Expr{Form: syntax.LetForm, Decls: []*syntax.Decl{p.definition()}, OpSpan: start}
	if p.accept(",") {
		e.Args = []*syntax.Expr{p.let(start)}
	} else {
		e.Args = []*syntax.Expr{p.body()}
	}
	e.Span = p.since(start)
	return e
}

func (p *parser) definition() *syntax.Decl {
	name := p.name()
	p.expect("=")
	return &syntax.Decl{Names: []syntax.Name{name}, Bound: p.expr(), Defined: true, Span: p.since(name.Span)}
}
