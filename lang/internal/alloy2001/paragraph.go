package alloy2001

import (
	"cmp"
	"fmt"
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A document is a file or a shell entry, as parsed.
type document struct {
	declarations []*declaration
	paragraphs   []*paragraph
	commands     []*syntax.Command
	lets         []*syntax.Macro
}

// A kind is the keyword of a paragraph.
type kind string

const (
	state      kind = "state"
	invariant  kind = "inv"
	definition kind = "def"
	condition  kind = "cond"
	assertion  kind = "assert"
	operation  kind = "op"
)

// formulaKinds are the paragraphs that hold formulas.
var formulaKinds = []kind{invariant, definition, condition, assertion, operation}

type paragraph struct {
	kind   kind
	name   syntax.Name // of a definition, that of its component
	params []parameters
	body   *syntax.Expr
	span   source.Span
}

// parameters are those of one declaration, such as `a, b: S!`.
type parameters struct {
	names []syntax.Name
	set   *syntax.Expr // perhaps primed
	mult  syntax.Token
	span  source.Span
}

func (g *paragraph) isNamed() bool { return g.kind != definition && g.name.Text != "" }

// heading is the keyword and the name.
func (g *paragraph) heading() source.Span {
	return source.Span{File: g.span.File, Start: g.span.Start, End: g.name.Span.End}
}

func (p *parser) model() (text document) {
	p.expect("model")
	p.name("the name of the model")
	p.expect("{")
	text.declarations = p.domains()
	assertions := 0
	for !p.accept("}") {
		if p.is(string(state)) {
			p.state(&text)
			continue
		}
		g := p.paragraph()
		if g.kind == assertion {
			assertions++
			g.name.Text = cmp.Or(g.name.Text, fmt.Sprintf("assert%d", assertions))
		}
		text.paragraphs = append(text.paragraphs, g)
	}
	for !p.is("") {
		text.commands = append(text.commands, p.command())
	}
	return text
}

// state adds a state paragraph and its declarations to text. All those with no name count as one, named `state`.
func (p *parser) state(text *document) {
	keyword := p.take()
	g := &paragraph{kind: state, name: syntax.Name(keyword), body: conjunction(keyword.Span), span: keyword.Span}
	isUnnamed := func(other *paragraph) bool { return other.name.Text == string(state) }
	if !p.is("{") {
		g.name = p.name("a name or `{`")
	}
	if !isUnnamed(g) || !slices.ContainsFunc(text.paragraphs, isUnnamed) {
		text.paragraphs = append(text.paragraphs, g)
	}
	p.expect("{")
	for !p.accept("}") {
		text.declarations = append(text.declarations, p.declaration())
	}
}

func (p *parser) paragraph() *paragraph {
	g := &paragraph{kind: kind(p.peek(0).Text)}
	if !slices.Contains(formulaKinds, g.kind) {
		p.unexpected("a paragraph: state, inv, def, cond, op or assert")
	}
	start := p.take().Span
	g.name.Span = start
	needsName := g.kind != invariant && g.kind != assertion
	if needsName || !p.is("{") {
		g.name = p.name("a name after `" + string(g.kind) + "`")
	}
	if (g.kind == condition || g.kind == operation) && p.accept("(") {
		if !p.is(")") {
			g.params = separated(p, p.parameters)
		}
		p.expect(")")
	}
	g.body = p.block()
	g.span = p.since(start)
	return g
}

func (p *parser) parameters() parameters {
	start := p.here()
	names := p.names("the name of an argument")
	p.expect(":")
	return parameters{names, p.primedName("the name of a set"), p.multiplicity(), p.since(start)}
}

// startsDeclaration tells what the shell adds or runs from what it evaluates.
func (p *parser) startsDeclaration() bool {
	word := p.peek(0).Text
	if word == "run" || word == "check" || word == "let" { // a model may use these as names
		next := p.peek(1)
		return next.IsName() && next.Text != "in" && next.Text != "not" || next.Text == "{"
	}
	return word == "model" || word == "domain" || kind(word) == state || slices.Contains(formulaKinds, kind(word))
}

// additions parses the paragraphs, lets and commands of a shell entry.
func (p *parser) additions() (text document) {
	for !p.is("") {
		switch {
		case p.is("model") || p.is("domain") || p.is(string(state)):
			fail(p.here(), source.Syntax, "domains and state components are declared in the file; edit it, and :reload")
		case p.is("run") || p.is("check"):
			text.commands = append(text.commands, p.command())
		case p.accept("let"):
			name := p.name("a name after `let`")
			p.expect("=")
			text.lets = append(text.lets, &syntax.Macro{Name: name, Body: p.exprFrom(levelIff)})
		default:
			text.paragraphs = append(text.paragraphs, p.paragraph())
		}
	}
	return text
}

// translate resolves paragraphs, and adds them to file.
func (m *Model) translate(paragraphs []*paragraph, file *syntax.File) source.Diagnostics {
	return errorsOfEach(paragraphs, func(g *paragraph) {
		r := m.resolver(false)
		params := r.parameters(g.params)
		r.formula(g.body)
		r.inferBounds()
		body := g.body
		switch g.kind {
		case definition:
			m.component(g.name)
			file.Facts = append(file.Facts, factOfBothStates(g.name, g.span, body))
		case assertion:
			file.Asserts = append(file.Asserts, &syntax.Paragraph{Name: g.name, Body: body, Span: g.span})
		case invariant:
			file.Facts = append(file.Facts, &syntax.Paragraph{Name: g.name, Body: body, Span: g.span})
		case operation: // has a state after, even if it says nothing of it
			body = conjunction(body.Span, body, unary(syntax.After, conjunction(g.name.Span)))
		}
		if g.isNamed() && g.kind != assertion {
			file.Funcs = append(file.Funcs, &syntax.FuncDecl{Name: g.name, Params: params, Body: body})
		}
	})
}
