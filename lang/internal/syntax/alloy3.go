package syntax

import (
	"path"
	"strings"
)

// respellMultiplicities turns `option`, and the marks beside an arrow, into the words of later versions.
func respellMultiplicities(words []word, text string) {
	marks := map[string]Token{"?": Lone, "!": One, "+": Some}
	for i := 1; i < len(words)-1; i++ {
		written := text[words[i].start:words[i].end]
		before, after := words[i-1].token, words[i+1].token
		if mult, isMark := marks[written]; isMark && (before == Arrow || after == Arrow) {
			words[i].token = mult
		}
		startsBound := after == Ident || after == Builtin || after == This || after == LParen
		if written == "option" && (before == Colon || before == Disj) && startsBound {
			words[i].token = Lone
		}
	}
}

// mayBeAlloy3 reports whether words, as Alloy 6 scans them, have anything that Alloy 3 reads in its own way.
func mayBeAlloy3(words []word, text string) bool {
	for i := 1; i < len(words); i++ {
		left, right := words[i-1], words[i]
		isMark := func(w word) bool { return w.token == Question || w.token == Not || w.token == Plus }
		endsName := left.token == Ident || left.token == Prime || left.token >= After
		switch {
		case left.token == Arrow && isMark(right), isMark(left) && right.token == Arrow:
			return true
		case right.token == Ident && text[right.start:right.end] == "option":
			return true
		case endsName && right.token == LParen && !strings.Contains(text[left.end:right.start], "\n"):
			return true
		}
	}
	return false
}

// startsRoundCall reports whether arguments follow the name just taken. A bracket on a new line starts a new formula.
func (p *parser) startsRoundCall() bool {
	return p.version == Alloy3 && p.is(LParen) &&
		!strings.Contains(p.file.Source.Text[p.words[p.at-1].end:p.words[p.at].start], "\n")
}

func (p *parser) roundCall(name Name) *Expr {
	call := &Expr{Form: BoxForm, Op: LBracket, Args: []*Expr{{Text: name.Text, Span: name.Span}}, OpSpan: p.here()}
	p.arguments(call, LParen)
	return call
}

// A dottedCall is a.f(b). It joins a to f(b), unless a is the receiver.
type dottedCall struct{ join, call *Expr }

func (p *parser) noteDottedCall(join *Expr) {
	d := dottedCall{join, join.Args[1]}
	if d.call.Form != BoxForm || d.call.OpSpan.Text() != "(" {
		return
	}
	if join.OpSpan.Text() == "::" || len(d.call.Args) == 1 {
		d.passReceiver()
		return
	}
	// The block keeps f from taking a as its last argument.
	join.Args[1] = &Expr{Form: BlockForm, Args: []*Expr{d.call}, Span: d.call.Span}
	p.dotted = append(p.dotted, d)
}

// passReceiver rewrites a.f(b) in place as f[a, b].
func (d dottedCall) passReceiver() {
	d.join.Form = BoxForm
	d.join.Op = LBracket
	d.join.Args = append([]*Expr{d.call.Args[0], d.join.Args[0]}, d.call.Args[1:]...)
}

// findReceivers passes a to f wherever a.f(b) leaves a function of this file one argument short.
func (p *parser) findReceivers() {
	if len(p.dotted) == 0 {
		return
	}
	type signature struct {
		name   string
		params int
	}
	declared := map[signature]bool{}
	for _, f := range p.file.Funcs {
		params := 0
		for _, d := range f.Params {
			params += len(d.Names)
		}
		declared[signature{path.Join("this", f.Name.Text), params}] = true
		declared[signature{f.Name.Text, params}] = true
	}
	for _, d := range p.dotted {
		name := d.call.Args[0].Text
		given := len(d.call.Args) - 1
		if declared[signature{name, given + 1}] && !declared[signature{name, given}] {
			d.passReceiver()
		}
	}
}
