package forge

import (
	"path/filepath"
	"slices"
	"strconv"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const (
	maxNesting = 1000
	maxChain   = 20_000 // operators that are applied one to the result of another
)

type parser struct {
	*reading
	src   *source.File
	words []word
	at    int

	nesting, chain int
	imported       bool // so its commands are left out
	atShell        bool
}

// A reading gathers a file and all that it opens into one tree, since Forge has a single namespace.
type reading struct {
	file       *syntax.File
	opened     map[string]bool // the files already read, by absolute path
	opening    []string        // those being read, outermost first
	unfinished bool
}

func newParser(src *source.File) *parser {
	return &parser{reading: &reading{file: &syntax.File{Source: src}, opened: map[string]bool{}}, src: src}
}

// attempt gives the error with which work gives up, or nil.
func attempt(work func()) (problem *source.Diagnostic) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *source.Diagnostic:
			problem = thrown
		default:
			panic(thrown)
		}
	}()
	work()
	return nil
}

// Parse reads a model. The File is nil if there is an error.
func Parse(src *source.File) (*syntax.File, source.Diagnostics) {
	p := newParser(src)
	if path, err := filepath.Abs(src.Name); err == nil {
		p.opening = []string{path}
	}
	if problem := attempt(func() { p.scan(); p.paragraphs() }); problem != nil {
		return nil, source.Diagnostics{problem}
	}
	return p.file, nil
}

// ParseEntry reads what was typed at the shell.
func ParseEntry(src *source.File) syntax.Entry {
	var entry syntax.Entry
	p := newParser(src)
	p.atShell = true
	entry.Error = attempt(func() {
		if p.scan(); p.startsParagraph() {
			p.paragraphs()
			entry.Paragraphs = p.file
			return
		}
		entry.Expr = &syntax.Expr{Form: syntax.BlockForm}
		for !p.atEnd() {
			entry.Expr.Args = append(entry.Expr.Args, p.expr())
		}
		entry.Expr.Span = p.since(p.words[0].span)
	})
	entry.Unfinished = p.unfinished
	return entry
}

func (p *parser) fail(span source.Span, message string) { panic(span.Error(source.Syntax, message)) }

// refuse names a part of Forge that assay leaves out.
func (p *parser) refuse(span source.Span, what string) {
	panic(span.Error(source.Dialect, "assay does not support "+what))
}

func (p *parser) warn(span source.Span, code source.Code, message string) {
	if !p.imported {
		p.file.Warnings = append(p.file.Warnings, span.Warning(code, message))
	}
}

func (p *parser) expected(what string) {
	w := p.peek(0)
	if p.atEnd() {
		p.unfinished = true
		p.fail(w.span, "expected "+what+", but the text ends")
	}
	p.fail(w.span, "expected "+what+", but found `"+w.span.Text()+"`")
}

func (p *parser) peek(ahead int) word { return p.words[min(p.at+ahead, len(p.words)-1)] }

func (p *parser) atEnd() bool { return p.peek(0).kind == endWord }

func (p *parser) take() word {
	w := p.peek(0)
	if !p.atEnd() {
		p.at++
	}
	return w
}

func (p *parser) seesAt(ahead int, texts ...string) bool {
	return slices.Contains(texts, p.peek(ahead).text)
}

func (p *parser) sees(texts ...string) bool { return p.seesAt(0, texts...) }

func (p *parser) accept(texts ...string) bool {
	found := p.sees(texts...)
	if found {
		p.at++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected("`" + text + "`")
	}
}

// since stretches start to the last word taken.
func (p *parser) since(start source.Span) source.Span { return start.To(p.words[max(p.at-1, 0)].span) }

func (p *parser) name() syntax.Name {
	if w := p.peek(0); w.kind != nameWord || isAtom(w.text) {
		p.expected("a name")
	}
	w := p.take()
	return syntax.Name{Text: w.text, Span: w.span}
}

func (p *parser) names() []syntax.Name {
	return separated(p, ",", p.name)
}

func separated[T any](p *parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		if len(items) > maxChain {
			p.fail(p.peek(0).span, "this list is too long")
		}
		items = append(items, item())
	}
	return items
}

// braced reads items up to the closing brace.
func (p *parser) braced(item func()) {
	for p.expect("{"); !p.accept("}"); item() {
		if p.atEnd() {
			p.expected("`}`")
		}
	}
}

func (p *parser) number() int {
	if p.peek(0).kind != numberWord {
		p.expected("a number")
	}
	w := p.take()
	n, err := strconv.ParseInt(w.text, 10, 32)
	if err != nil {
		p.fail(w.span, "this number is too large")
	}
	return int(n)
}

// descend keeps the tree shallow enough for every later pass. The caller defers its result.
func (p *parser) descend() (ascend func()) {
	if p.nesting++; p.nesting > maxNesting {
		panic(p.peek(0).span.Error(source.Limit, "this is nested too deeply"))
	}
	chain := p.chain
	return func() { p.nesting, p.chain = p.nesting-1, chain }
}

func (p *parser) lengthen() {
	if p.chain++; p.chain > maxChain {
		panic(p.peek(0).span.Error(source.Limit, "this chain of operators is too long"))
	}
}
