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
	token           syntax.Token
	level           int
	negated, strong bool
}

// operators has a blank between the words of one that the scanner splits.
var operators = map[string]operator{
	"< ->": {token: syntax.Iff, level: levelIff}, "->": {token: syntax.Implies, level: levelImplies},
	"||": {token: syntax.Or, level: levelOr}, "&&": {token: syntax.And, level: levelAnd},
	"in": {token: syntax.In, level: levelCompare}, "=": {token: syntax.Equal, level: levelCompare},
	"! in": {syntax.In, levelCompare, true, false}, "! =": {syntax.Equal, levelCompare, true, false},
	"not in": {syntax.In, levelCompare, true, false}, "not =": {syntax.Equal, levelCompare, true, false},
	"/ in": {syntax.In, levelCompare, false, true}, "/ =": {syntax.Equal, levelCompare, false, true},
	"+": {token: syntax.Plus, level: levelUnion}, "-": {token: syntax.Minus, level: levelUnion},
	"&": {token: syntax.Intersect, level: levelIntersect}, ".": {token: syntax.Dot, level: levelJoin},
}

var quantifiers = map[string]syntax.Token{"all": syntax.All, "some": syntax.Some, "no": syntax.No, "sole": syntax.Lone, "one": syntax.One}

// strong is the Text of a comparison written /in or /=, until the resolver spells it out.
const strong = "/"

// formulas parses those that come before end.
func (p *parser) formulas(end string) (items []*syntax.Expr) {
	for !p.is(end) {
		items = append(items, p.phrase(levelIff))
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

// phrase parses a formula or expression whose operators bind at least as tightly as level.
func (p *parser) phrase(level int) *syntax.Expr {
	defer p.nesting.Leave(p.nesting)
	start := p.here()
	p.nesting.Enter(start)
	left := p.operand(level <= levelCompare)
	for {
		op, width := operators[p.peek(0).Text], 1
		if op.level == 0 {
			op, width = operators[p.peek(0).Text+" "+p.peek(1).Text], 2
		}
		if op.level < level {
			return left
		}
		e := &syntax.Expr{Form: syntax.BinaryForm, Op: op.token, Negated: op.negated, OpSpan: p.here().To(p.peek(width - 1).Span)}
		if p.at += width; op.strong {
			e.Text = strong
		}
		switch op.token {
		case syntax.Dot:
			e.Args = []*syntax.Expr{left, p.qualifier()}
		case syntax.Implies:
			e.Args = []*syntax.Expr{left, p.phrase(op.level)}
		default:
			e.Args = []*syntax.Expr{left, p.phrase(op.level + 1)}
		}
		p.nesting.Link(e.OpSpan)
		e.Span, left = p.since(start), e
	}
}

func (p *parser) operand(startsFormula bool) *syntax.Expr {
	start := p.here()
	e := &syntax.Expr{OpSpan: start}
	switch quantifier, isQuantifier := quantifiers[p.peek(0).Text]; {
	case isQuantifier && p.startsVariables(1):
		p.take()
		e.Form, e.Op, e.Decls = syntax.QuantifierForm, quantifier, p.variables()
		e.Args = []*syntax.Expr{p.phrase(levelIff)}
	case isQuantifier:
		p.take()
		e.Form, e.Op, e.Args = syntax.UnaryForm, quantifier, []*syntax.Expr{p.phrase(levelUnion)}
	case p.accept("not") || p.accept("!"):
		e.Form, e.Op, e.Args = syntax.UnaryForm, syntax.Not, []*syntax.Expr{p.phrase(levelCompare)}
	case p.accept("("):
		e = p.phrase(levelIff)
		p.expect(")")
		return e
	case p.accept("{"):
		e.Form, e.Decls = syntax.ComprehensionForm, p.variables()
		e.Args = []*syntax.Expr{p.phrase(levelIff)}
		p.expect("}")
	case p.is("~"):
		return p.qualifier()
	default:
		if e = p.indexed(p.primedName("a formula or expression")); startsFormula && p.startsArguments() {
			e = &syntax.Expr{Form: syntax.BoxForm, Op: syntax.LParen, Args: []*syntax.Expr{e}, OpSpan: p.take().Span}
			if !p.is(")") {
				e.Args = append(e.Args, separated(p, func() *syntax.Expr { return p.phrase(levelUnion) })...)
			}
			p.expect(")")
		}
	}
	e.Span = p.since(start)
	return e
}

// startsArguments takes a bracket on a new line for the start of the next formula.
func (p *parser) startsArguments() bool {
	last, next := p.words[p.at-1].Span, p.here()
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
			decls = append(decls, &syntax.Decl{Names: names, Bound: p.phrase(levelUnion), Span: p.since(start)})
			continue
		}
		for _, name := range names {
			decls = append(decls, &syntax.Decl{Names: []syntax.Name{name}, Span: name.Span})
		}
	}
	p.expect("|")
	return decls
}

var qualifierOperators = map[string]syntax.Token{"~": syntax.Tilde, "+": syntax.Caret, "++": syntax.Caret, "*": syntax.Star}

func (p *parser) qualifier() *syntax.Expr {
	op, isOperator := qualifierOperators[p.peek(0).Text]
	if !isOperator {
		return p.indexed(p.primedName("the name of a relation"))
	}
	defer p.nesting.Leave(p.nesting)
	start := p.take().Span
	p.nesting.Enter(start)
	return &syntax.Expr{Form: syntax.UnaryForm, Op: op, Args: []*syntax.Expr{p.qualifier()}, Span: p.since(start), OpSpan: start}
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
	e.Args = []*syntax.Expr{relation, p.phrase(levelUnion)}
	p.expect("]")
	e.Span = p.since(relation.Span)
	return e
}
