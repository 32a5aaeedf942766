package forge

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

func (p *parser) seesSig() bool {
	return p.sees("sig", "abstract", "var") || p.sees("one", "lone", "some") && p.seesAt(1, "sig", "abstract")
}

func (p *parser) seesLabel() bool { return p.peek(0).kind == nameWord && p.seesAt(1, ":") }

// startsParagraph tells the two kinds of shell entry apart.
func (p *parser) startsParagraph() bool {
	if p.sees("let") {
		trial := *p
		trial.take()
		problem, _ := syntax.Attempt(func() { trial.definition() })
		return problem == nil && !trial.sees("|", ",", "{")
	}
	return p.atEnd() || p.seesSig() || p.seesLabel() ||
		p.sees("open", "pred", "fun", "fact", "inst", "option", "run", "check", "assert", "example", "test", "expect")
}

func (p *parser) paragraphs() {
	for !p.atEnd() {
		start := p.peek(0).span
		switch {
		case p.seesSig():
			p.sig()
		case p.accept("open"):
			p.open()
		case p.sees("pred", "fun"):
			p.function()
		case p.accept("option"):
			p.option()
		case p.accept("inst"):
			p.file.Insts = append(p.file.Insts, &syntax.Inst{Name: p.name(), Bounds: p.bounds()})
		case p.accept("fact"):
			p.fact(start)
		case p.atShell && p.accept("let"):
			d := p.definition()
			p.file.Macros = append(p.file.Macros, &syntax.Macro{Name: d.Names[0], Body: d.Bound})
		default:
			p.commands()
		}
	}
}

func (p *parser) fact(start source.Span) {
	if !p.atShell {
		p.fail(start, "Forge has no facts; write a predicate, and use it in each command")
	}
	fact := &syntax.Paragraph{}
	if !p.sees("{") {
		fact.Name = p.name()
	}
	fact.Body = p.block()
	fact.Span = p.since(start)
	p.file.Facts = append(p.file.Facts, fact)
}

func (p *parser) sig() {
	var shared syntax.SigDecl
	shared.Var = p.accept("var")
	shared.Abstract = p.accept("abstract")
	if p.sees("one", "lone", "some") {
		shared.Mult = quantifiers[p.take().text]
	}
	p.expect("sig")
	names := p.names()
	if p.accept("extends") {
		shared.Relation = syntax.Extends
		shared.Parents = []syntax.Name{p.name()}
	} else if p.accept("in") {
		shared.Relation = syntax.In
		shared.Parents = separated(p, "+", p.name)
	}
	p.expect("{")
	if !p.sees("}") {
		shared.Fields = separated(p, ",", p.field)
	}
	p.expect("}")
	if p.sees("{") {
		p.fail(p.peek(0).span, "Forge has no signature facts; write a predicate")
	}
	for _, name := range names {
		if slices.Contains([]string{"Int", "univ", "none", "iden"}, name.Text) {
			p.fail(name.Span, "`"+name.Text+"` is built in")
		}
		sig := shared
		sig.Name = name
		p.file.Sigs = append(p.file.Sigs, &sig)
	}
}

func (p *parser) field() *syntax.Decl {
	start := p.peek(0).span
	d := &syntax.Decl{Var: p.accept("var")}
	d.Names = p.names()
	p.expect(":")
	if _, found := multiplicities[p.peek(0).text]; !found {
		p.expected("`one`, `lone`, `set`, `func` or `pfunc`")
	}
	d.Bound = p.declaredBound()
	for _, column := range columns(d.Bound) {
		if column.Form != syntax.NameForm {
			p.fail(column.Span, "each column of a field is the name of a signature")
		}
	}
	d.Span = p.since(start)
	return d
}

// columns lists what follows the owner in a field's type.
func columns(bound *syntax.Expr) []*syntax.Expr {
	switch bound.Op {
	case syntax.Set, syntax.One, syntax.Lone:
		return columns(bound.Args[0])
	case syntax.Arrow:
		return append(columns(bound.Args[0]), columns(bound.Args[1])...)
	}
	return []*syntax.Expr{bound}
}

var closingBrackets = map[string]string{"[": "]", "(": ")"}

func (p *parser) function() {
	isPredicate := p.take().text == "pred"
	if p.sees("wheat") && p.peek(1).kind == nameWord { // marks a teacher's solution, and changes no meaning
		p.take()
	}
	f := &syntax.FuncDecl{Name: p.name()}
	if closing, ok := closingBrackets[p.peek(0).text]; ok {
		p.take()
		if !p.sees(closing) {
			f.Params = p.decls()
		}
		p.expect(closing)
	}
	if !isPredicate {
		p.expect(":")
		f.Result = p.declaredBound()
	}
	f.Body = p.block()
	p.file.Funcs = append(p.file.Funcs, f)
}
