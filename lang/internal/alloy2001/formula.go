package alloy2001

import (
	"strings"

	"assay/lang/internal/syntax"
)

// Levels of precedence, loosest first.
const (
	levelIff = iota + 1
	levelImplies
	levelOr
	levelAnd
	levelCompare
	levelUnion
	levelIntersect
	levelJoin
)

type operator struct {
	token   syntax.Token
	level   int
	negated bool
	strong  bool // also says that the left side is not empty
}

// operators has a blank between the words of one that the scanner splits.
var operators = map[string]operator{
	"< ->":   {token: syntax.Iff, level: levelIff},
	"->":     {token: syntax.Implies, level: levelImplies},
	"||":     {token: syntax.Or, level: levelOr},
	"&&":     {token: syntax.And, level: levelAnd},
	"in":     {token: syntax.In, level: levelCompare},
	"! in":   {token: syntax.In, level: levelCompare, negated: true},
	"not in": {token: syntax.In, level: levelCompare, negated: true},
	"/ in":   {token: syntax.In, level: levelCompare, strong: true},
	"=":      {token: syntax.Equal, level: levelCompare},
	"! =":    {token: syntax.Equal, level: levelCompare, negated: true},
	"not =":  {token: syntax.Equal, level: levelCompare, negated: true},
	"/ =":    {token: syntax.Equal, level: levelCompare, strong: true},
	"+":      {token: syntax.Plus, level: levelUnion},
	"-":      {token: syntax.Minus, level: levelUnion},
	"&":      {token: syntax.Intersect, level: levelIntersect},
	".":      {token: syntax.Dot, level: levelJoin},
}

var quantifiers = map[string]syntax.Token{
	"all": syntax.All, "some": syntax.Some, "no": syntax.No, "sole": syntax.Lone, "one": syntax.One,
}

// strongMark is the Text of a comparison written /in or /=, until the resolver spells it out.
const strongMark = "/"

// formulas parses those that come before end.
func (p *parser) formulas(end string) (items []*syntax.Expr) {
	for !p.is(end) {
		items = append(items, p.exprFrom(levelIff))
	}
	return items
}

func (p *parser) block() *syntax.Expr {
	start := p.here()
	p.expect("{")
	items := p.formulas("}")
	p.take()
	return conjunction(p.since(start), items...)
}

// exprFrom parses a formula or expression whose operators bind at least as tightly as level.
func (p *parser) exprFrom(level int) *syntax.Expr {
	defer p.nesting.Leave(p.nesting)
	start := p.here()
	p.nesting.Enter(start)
	left := p.operand(level <= levelCompare)
	for {
		op, words := p.peekOperator()
		if op.level < level {
			return left
		}
		mark := p.here().To(p.peek(words - 1).Span)
		p.at += words
		e := &syntax.Expr{Form: syntax.BinaryForm, Op: op.token, Negated: op.negated, OpSpan: mark}
		if op.strong {
			e.Text = strongMark
		}
		switch op.token {
		case syntax.Dot:
			e.Args = []*syntax.Expr{left, p.qualifier()}
		case syntax.Implies:
			e.Args = []*syntax.Expr{left, p.exprFrom(op.level)}
		default:
			e.Args = []*syntax.Expr{left, p.exprFrom(op.level + 1)}
		}
		p.nesting.Link(e.OpSpan)
		e.Span = p.since(start)
		left = e
	}
}

// peekOperator gives the infix operator that comes next, and how many words it has. Its level is 0 if there is none.
func (p *parser) peekOperator() (op operator, words int) {
	if op, found := operators[p.peek(0).Text]; found {
		return op, 1
	}
	return operators[p.peek(0).Text+" "+p.peek(1).Text], 2
}

// operand reads an invocation only where a formula can start.
func (p *parser) operand(startsFormula bool) *syntax.Expr {
	start := p.here()
	e := &syntax.Expr{OpSpan: start}
	quantifier, isQuantifier := quantifiers[p.peek(0).Text]
	switch {
	case isQuantifier && p.startsVariables(1):
		p.take()
		e.Form = syntax.QuantifierForm
		e.Op = quantifier
		e.Decls = p.variables()
		e.Args = []*syntax.Expr{p.exprFrom(levelIff)}
	case isQuantifier:
		p.take()
		e = unary(quantifier, p.exprFrom(levelUnion))
		e.OpSpan = start
	case p.accept("not") || p.accept("!"):
		e = unary(syntax.Not, p.exprFrom(levelCompare))
		e.OpSpan = start
	case p.accept("("):
		e = p.exprFrom(levelIff)
		p.expect(")")
		return e
	case p.accept("{"):
		e.Form = syntax.ComprehensionForm
		e.Decls = p.variables()
		e.Args = []*syntax.Expr{p.exprFrom(levelIff)}
		p.expect("}")
	case p.is("~"):
		return p.qualifier()
	default:
		e = p.indexed(p.primedName("a formula or expression"))
		if startsFormula && p.startsArguments() {
			e = p.arguments(e)
		}
	}
	e.Span = p.since(start)
	return e
}

// arguments gives a box whose Op is LParen, by which the resolver tells an invocation from an index.
func (p *parser) arguments(callee *syntax.Expr) *syntax.Expr {
	e := &syntax.Expr{Form: syntax.BoxForm, Op: syntax.LParen, Args: []*syntax.Expr{callee}, OpSpan: p.take().Span}
	if !p.is(")") {
		e.Args = append(e.Args, separated(p, func() *syntax.Expr { return p.exprFrom(levelUnion) })...)
	}
	p.expect(")")
	return e
}

// startsArguments takes a bracket on a new line for the start of the next formula.
func (p *parser) startsArguments() bool {
	last := p.words[p.at-1].Span
	next := p.here()
	return p.is("(") && !strings.Contains(next.File.Text[last.End:next.Start], "\n")
}

func (p *parser) startsVariables(ahead int) bool {
	after := p.peek(ahead + 1).Text
	return isName(p.peek(ahead)) && (after == "," || after == ":" || after == "|")
}

// variables parses declarations and the bar after them. A variable with no bound gets a Decl of its own.
func (p *parser) variables() (decls []*syntax.Decl) {
	for more := true; more; more = p.accept(",") {
		start := p.here()
		names := p.names("the name of a variable")
		if p.accept(":") {
			decls = append(decls, &syntax.Decl{Names: names, Bound: p.exprFrom(levelUnion), Span: p.since(start)})
			continue
		}
		for _, name := range names {
			decls = append(decls, &syntax.Decl{Names: []syntax.Name{name}, Span: name.Span})
		}
	}
	p.expect("|")
	return decls
}

var qualifierOperators = map[string]syntax.Token{
	"~": syntax.Tilde, "+": syntax.Caret, "++": syntax.Caret, "*": syntax.Star,
}

// qualifier parses what can follow a dot.
func (p *parser) qualifier() *syntax.Expr {
	op, isOperator := qualifierOperators[p.peek(0).Text]
	if !isOperator {
		return p.indexed(p.primedName("the name of a relation"))
	}
	defer p.nesting.Leave(p.nesting)
	start := p.take().Span
	p.nesting.Enter(start)
	e := unary(op, p.qualifier())
	e.Span = p.since(start)
	e.OpSpan = start
	return e
}

func (p *parser) primedName(what string) *syntax.Expr {
	name := p.name(what)
	e := named(name)
	if p.accept("'") {
		e = primed(e)
		e.Span = p.since(name.Span)
	}
	return e
}

func (p *parser) indexed(relation *syntax.Expr) *syntax.Expr {
	if !p.is("[") {
		return relation
	}
	e := &syntax.Expr{Form: syntax.BoxForm, Op: syntax.LBracket, OpSpan: p.take().Span}
	e.Args = []*syntax.Expr{relation, p.exprFrom(levelUnion)}
	p.expect("]")
	e.Span = p.since(relation.Span)
	return e
}
