package syntax

import (
	"strings"

	"assay/lang/source"
)

// A parser reads words by recursive descent, and adds the paragraphs to file.
type parser struct {
	stop     Stop
	file     *File
	words    []word
	at       int // the index of the next word
	version  Version
	nesting  Nesting
	dotted   []dottedCall // of Alloy 3, to be decided once all functions are known
	brackets []word       // those still open
	errors   source.Diagnostics

	intAsType source.Span // see noteIntAsType
}

// ParseFile parses one module. After an error it goes on with the next paragraph.
func ParseFile(stop Stop, src *source.File, dialect Dialect) (*File, source.Diagnostics) {
	return dialect.parse(stop, src)
}

func (v Version) parse(stop Stop, src *source.File) (*File, source.Diagnostics) {
	p := &parser{stop: stop, file: &File{Source: src}, version: v}
	p.succeeds(func() {
		p.words = scan(stop, src, alloyText(src), v)
		p.paragraphs()
		p.findReceivers()
	})
	return p.file, p.errors
}

// An Entry is what was typed at the shell: either an expression or paragraphs.
type Entry struct {
	Expr       *Expr
	Paragraphs *File
	Error      *source.Diagnostic
	Unfinished bool // the error is that the text stops too early
}

// ParseEntry parses shell input.
func ParseEntry(stop Stop, src *source.File, version Version) Entry {
	return AttemptEntry(func() Entry {
		p := &parser{stop: stop, file: &File{Source: src}, words: scan(stop, src, src.Text, version), version: version}
		if !p.is(EOF) && !p.startsParagraph() || p.is(Let) && !p.isMacroEntry() {
			return Entry{Expr: p.juxtaposed(EOF)}
		}
		for !p.is(EOF) {
			p.paragraph()
		}
		return Entry{Paragraphs: p.file}
	})
}

// isMacroEntry tells `let x = e` from `let x = e | body`.
func (p *parser) isMacroEntry() bool {
	if p.peek(2) != Equal {
		return true
	}
	trial := &parser{stop: p.stop, file: &File{Source: p.file.Source}, words: p.words, version: p.version}
	return trial.succeeds(trial.paragraph) && (trial.is(EOF) || trial.startsParagraph())
}

// succeeds runs parse, and records the syntax error that ends it, if any.
func (p *parser) succeeds(parse func()) bool {
	problem, _ := Attempt(parse)
	if problem != nil {
		p.errors = append(p.errors, problem)
		p.brackets = nil
		p.nesting = Nesting{}
	}
	return problem == nil
}

func (p *parser) peek(ahead int) Token { return p.words[min(p.at+ahead, len(p.words)-1)].token }
func (p *parser) is(t Token) bool      { return p.words[p.at].token == t }
func (p *parser) here() source.Span    { return p.spanOf(p.words[p.at]) }
func (p *parser) text() string         { return p.textOf(p.words[p.at]) }
func (p *parser) textOf(w word) string { return Spelling(p.file.Source.Text[w.start:w.end]) }

func (p *parser) spanOf(w word) source.Span {
	return source.Span{File: p.file.Source, Start: int(w.start), End: int(w.end)}
}

// since is the span from start to the last word taken.
func (p *parser) since(start source.Span) source.Span { return start.To(p.spanOf(p.words[p.at-1])) }

func (p *parser) take() Token {
	p.stop.Poll()
	t := p.peek(0)
	if t != EOF {
		p.at++
	}
	return t
}

func (p *parser) accept(t Token) bool {
	if p.is(t) {
		p.at++
		return true
	}
	return false
}

// expect takes a t. purpose ends the message if there is none, as in "expected `{` to start a block".
func (p *parser) expect(t Token, purpose string) {
	if !p.accept(t) {
		p.unexpected("`" + t.String() + "` " + purpose)
	}
}

var closers = [tokenCount]Token{LParen: RParen, LBracket: RBracket, LBrace: RBrace}

// open is like expect for a bracket, which close then matches.
func (p *parser) open(t Token, purpose string) {
	p.expect(t, purpose)
	p.brackets = append(p.brackets, p.words[p.at-1])
}

func (p *parser) close() {
	closer := closers[p.brackets[len(p.brackets)-1].token]
	if !p.accept(closer) {
		p.unexpected("`" + closer.String() + "`")
	}
	p.brackets = p.brackets[:len(p.brackets)-1]
}

func (p *parser) fail(span source.Span, message string) {
	panic(span.Error(source.Syntax, message))
}

func (p *parser) startsName() bool {
	return p.is(Ident) || (p.is(This) || p.is(Seq)) && p.peek(1) == Slash
}

// name parses a name that may be qualified.
func (p *parser) name(what string) Name {
	if !p.startsName() {
		p.unexpected(what)
	}
	name := p.takeWord()
	if p.is(Slash) {
		name = p.qualifiedName(name)
	}
	if strings.Contains(name.Text, "$") {
		p.file.UsesMeta = true
	}
	return name
}

// qualifiedName parses the slashes and names that follow first.
func (p *parser) qualifiedName(first Name) Name {
	parts := []string{first.Text}
	for p.accept(Slash) {
		isSeqInt := len(parts) == 1 && first.Text == "seq" && p.text() == "Int"
		if !p.is(Ident) && !isSeqInt {
			p.unexpected("a name after `/`")
		}
		parts = append(parts, p.takeWord().Text)
	}
	return Name{strings.Join(parts, "/"), p.since(first.Span)}
}

// takeWord takes the next word as a name, whatever its token.
func (p *parser) takeWord() Name {
	name := Name{p.text(), p.here()}
	p.take()
	return name
}

// newName parses a name that is being declared.
func (p *parser) newName(what string) Name {
	name := p.name(what)
	if strings.ContainsAny(name.Text, "$/") {
		p.fail(name.Span, "a declared name cannot contain $ or /")
	}
	if p.is(Prime) {
		p.fail(name.Span.To(p.here()),
			"in Alloy 6 a prime means the next state, and cannot be part of a name; try "+name.Text+"2")
	}
	return name
}

func (p *parser) newNames(what string) []Name {
	names := []Name{p.newName(what)}
	for p.accept(Comma) {
		names = append(names, p.newName(what))
	}
	return names
}

func (p *parser) sigName() Name {
	if p.is(IntCast) {
		panic(intForInt(p.here()))
	}
	if p.is(Builtin) {
		return p.takeWord()
	}
	return p.name("the name of a signature")
}

func (p *parser) number(what string) int {
	if !p.is(Number) {
		p.unexpected(what)
	}
	n, _ := parseNumber(p.text()) // the scanner has checked it
	p.take()
	return int(n)
}
