package syntax

import (
	"slices"

	"assay/lang/source"
)

// maxErrors bounds the syntax errors of one file; more are likely to be noise.
const maxErrors = 20

// maxQualifiers bounds the look ahead for `sig`.
const maxQualifiers = 8

func (p *parser) paragraphs() {
	for !p.is(EOF) && len(p.errors) < maxErrors {
		start := p.at
		if !p.succeeds(p.paragraph) {
			p.skipParagraph(start)
		}
	}
}

// skipParagraph moves on to a word that surely starts a new paragraph.
func (p *parser) skipParagraph(start int) {
	for p.at = max(p.at, start+1); !p.is(EOF); p.at++ {
		startsLine := p.file.Source.Text[p.here().Start-1] == '\n'
		mayBeWithin := p.is(Let) || p.is(Ident) || p.peek(1) == Colon || p.peek(1) == Comma
		if startsLine && p.startsParagraph() && !mayBeWithin {
			return
		}
	}
}

func (p *parser) startsParagraph() bool {
	ahead := 0
	for ahead < maxQualifiers && isSigQualifier(p.peek(ahead)) {
		ahead++
	}
	switch p.peek(ahead) {
	case Sig:
		return true
	case Module, Open, Enum, Fact, Assert, Pred, Fun, Let, Run, Check:
		return ahead == 0 || p.is(Private)
	}
	return p.is(Abstract) || p.startsLabel()
}

func (p *parser) startsLabel() bool {
	return p.is(Ident) && p.peek(1) == Colon && (p.peek(2) == Run || p.peek(2) == Check)
}

func isSigQualifier(t Token) bool {
	return t == Abstract || t == Lone || t == One || t == Some || t == Private || t == Var
}

func (p *parser) header() {
	f := p.file
	paragraphs := len(f.Sigs) + len(f.Facts) + len(f.Funcs) + len(f.Asserts) + len(f.Macros) + len(f.Commands)
	if f.Name.Text != "" || paragraphs > 0 {
		p.fail(p.here(), "`module` must come before any paragraph, and only once")
	}
	p.take()
	p.file.Name = p.name("the name of the module")
	if !p.is(LBracket) {
		return
	}
	p.open(LBracket, "")
	for more := true; more; more = p.accept(Comma) {
		exact := p.accept(Exactly)
		p.file.Params = append(p.file.Params, Param{p.newName("the name of a parameter"), exact})
	}
	p.close()
}

func (p *parser) paragraph() {
	p.intAsType = source.Span{}
	private := p.accept(Private)
	t := p.peek(0)
	switch {
	case t == Open:
		p.openDecl(private)
	case t == Enum:
		p.enum(private)
	case t == Pred || t == Fun:
		p.funcDecl(private)
	case t == Let:
		p.macro(private)
	case t == Sig || isSigQualifier(t):
		p.sigDecl(private)
	case private:
		p.unexpected("sig, enum, pred, fun, let or open after `private`")
	case t == Fact:
		p.file.Facts = append(p.file.Facts, p.namedBlock())
	case t == Assert:
		p.file.Asserts = append(p.file.Asserts, p.namedBlock())
	case t == Run || t == Check || p.startsLabel():
		p.file.Commands = append(p.file.Commands, p.command())
	case t == Module:
		p.header()
	default:
		p.unexpected("a paragraph, such as a sig, fact, pred or run")
	}
}

func (p *parser) openDecl(private bool) {
	p.take()
	open := &OpenDecl{Path: p.name("the path of a module, such as util/ordering"), Private: private}
	if p.is(LBracket) {
		p.open(LBracket, "")
		for !p.is(RBracket) {
			open.Args = append(open.Args, p.sigName())
			if !p.accept(Comma) {
				break
			}
		}
		p.close()
	}
	if p.accept(As) {
		open.Alias = p.newName("an alias").Text
	}
	p.file.Opens = append(p.file.Opens, open)
}

// openSequences adds the open that a use of `seq` implies.
func (p *parser) openSequences(span source.Span) {
	if !slices.ContainsFunc(p.file.Opens, func(o *OpenDecl) bool { return o.Alias == "seq" }) {
		p.file.Opens = append(p.file.Opens, &OpenDecl{Path: Name{"util/sequniv", span}, Alias: "seq"})
	}
}

// enum parses an enum as an ordered abstract signature with a `one sig` for each member.
func (p *parser) enum(private bool) {
	p.take()
	name := p.newName("the name of the enum")
	p.open(LBrace, "before the members of the enum")
	members := p.newNames("the name of a member")
	p.close()
	own := []Name{{"this/" + name.Text, name.Span}}
	p.file.Sigs = append(p.file.Sigs, &SigDecl{Name: name, Abstract: true, Enum: true, Private: private})
	for _, member := range members {
		sig := &SigDecl{Name: member, Mult: One, Relation: Extends, Parents: own, Private: private}
		p.file.Sigs = append(p.file.Sigs, sig)
	}
	p.file.Opens = append(p.file.Opens, &OpenDecl{Path: Name{"util/ordering", name.Span}, Args: own})
}

func (p *parser) sigDecl(private bool) {
	sig := SigDecl{Private: private}
	flags := map[Token]*bool{Abstract: &sig.Abstract, Private: &sig.Private, Var: &sig.Var}
	for isSigQualifier(p.peek(0)) {
		flag := flags[p.peek(0)]
		switch {
		case flag == nil && sig.Mult != EOF:
			p.fail(p.here(), "a signature takes only one of lone, one and some")
		case flag == nil:
			sig.Mult = p.take()
		case *flag:
			p.fail(p.here(), "`"+p.text()+"` is written twice")
		default:
			*flag = true
			p.take()
		}
	}
	p.expect(Sig, "here, since a formula belongs inside a fact, pred or command")
	names := p.newNames("the name of the signature")
	if p.is(Extends) || p.is(In) || p.is(Equal) {
		sig.Relation = p.take()
		sig.Parents = []Name{p.sigName()}
		for sig.Relation != Extends && p.accept(Plus) {
			sig.Parents = append(sig.Parents, p.sigName())
		}
	}
	p.open(LBrace, "to start the fields of the signature, even if it has none")
	sig.Fields = p.declList(RBrace)
	if p.is(LBrace) {
		sig.Fact = p.block()
	}
	for _, name := range names {
		one := sig
		one.Name = name
		p.file.Sigs = append(p.file.Sigs, &one)
	}
}

// declList parses declarations, with any spare commas, and the bracket that ends them.
func (p *parser) declList(end Token) []*Decl {
	var decls []*Decl
	for !p.is(end) {
		if p.accept(Comma) {
			continue
		}
		decls = append(decls, p.decl())
		if !p.is(Comma) {
			break
		}
	}
	p.close()
	return decls
}

// namedBlock parses a fact or an assertion.
func (p *parser) namedBlock() *Paragraph {
	start := p.here()
	p.take()
	paragraph := &Paragraph{}
	if p.is(StringLit) {
		paragraph.Name = p.takeWord()
	} else if !p.is(LBrace) {
		paragraph.Name = p.newName("a name or `{`")
	}
	paragraph.Body = p.block()
	paragraph.Span = p.since(start)
	return paragraph
}

func (p *parser) funcDecl(private bool) {
	isFunction := p.take() == Fun
	f := &FuncDecl{Private: private}
	if p.peek(1) == Dot || p.peek(1) == Slash {
		receiver := p.sigName()
		p.expect(Dot, "after the receiver")
		bound := &Expr{Text: receiver.Text, Span: receiver.Span}
		f.Params = []*Decl{{Names: []Name{{"this", receiver.Span}}, Bound: bound, Span: receiver.Span}}
	}
	f.Name = p.newName("the name of the predicate or function")
	if opener := p.peek(0); opener == LParen || opener == LBracket {
		p.open(opener, "")
		f.Params = append(f.Params, p.declList(closers[opener])...)
	}
	if isFunction {
		p.expect(Colon, "and the type of the function's result")
		f.Result = p.expr()
	} else if p.is(Colon) {
		p.fail(p.here(), "a predicate has no result type; to return a value, declare a `fun`")
	}
	f.Body = p.block()
	p.file.Funcs = append(p.file.Funcs, f)
}

func (p *parser) macro(private bool) {
	p.take()
	m := &Macro{Name: p.newName("a name after `let`"), Private: private}
	if opener := p.peek(0); opener == LParen || opener == LBracket {
		p.open(opener, "")
		if !p.is(closers[opener]) {
			m.Params = p.newNames("the name of a parameter")
		}
		p.close()
	}
	if p.is(LBrace) {
		m.Body = p.block()
	} else {
		p.expect(Equal, "after the name that `let` binds")
		m.Body = p.expr()
	}
	p.file.Macros = append(p.file.Macros, m)
}
