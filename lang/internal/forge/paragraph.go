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
	shared.Var, shared.Abstract = p.accept("var"), p.accept("abstract")
	if p.sees("one", "lone", "some") {
		shared.Mult = quantifiers[p.take().text]
	}
	p.expect("sig")
	names := p.names()
	if p.accept("extends") {
		shared.Relation, shared.Parents = syntax.Extends, []syntax.Name{p.name()}
	} else if p.accept("in") {
		shared.Relation, shared.Parents = syntax.In, separated(p, "+", p.name)
	}
	if p.expect("{"); !p.sees("}") {
		shared.Fields = separated(p, ",", p.field)
	}
	if p.expect("}"); p.sees("{") {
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
	if p.expect(":"); multiplicities[p.peek(0).text] == syntax.EOF {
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

func (p *parser) function() {
	isPredicate := p.take().text == "pred"
	if p.sees("wheat") && p.peek(1).kind == nameWord {
		p.take()
	}
	f := &syntax.FuncDecl{Name: p.name()}
	if closing, ok := map[string]string{"[": "]", "(": ")"}[p.peek(0).text]; ok {
		if p.take(); !p.sees(closing) {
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

func (p *parser) option() {
	name, options := p.name(), &p.file.Options
	switch value := p.peek(0); {
	case name.Text == "min_tracelength" || name.Text == "max_tracelength":
		length := p.number()
		if length < 1 {
			p.fail(value.span, "a trace has at least 1 state")
		} else if name.Text == "min_tracelength" {
			options.MinSteps = length
		} else {
			options.MaxSteps = length
		}
	case name.Text == "no_overflow":
		if !p.accept("true", "false") {
			p.expected("`true` or `false`")
		}
		forbids := value.text == "true"
		options.NoOverflow = &forbids
	case name.Text == "backend" && value.text == "smtlibtor":
		p.refuse(value.span, "the SMT back end (`smtlibtor`)")
	case name.Text == "problem_type" && value.text == "target":
		p.refuse(value.span, "target-oriented search (`problem_type target`)")
	case value.kind == stringWord:
		for p.peek(0).kind == stringWord {
			p.take()
		}
	default:
		p.leaf()
	}
}
