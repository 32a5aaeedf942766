package forge

import (
	"maps"
	"slices"
	"strconv"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

type parser struct {
	*reading
	src   *source.File
	words []word
	next  int // the index in words of the first that has not been taken

	nesting  syntax.Nesting
	imported bool // so its commands are left out
	atShell  bool
}

// A reading gathers a file and all that it opens into one tree.
type reading struct {
	file    *syntax.File
	opened  map[string]*source.File         // the files already read, by absolute path
	opening []string                        // those being read, outermost first
	opens   map[*source.File][]*source.File // what each file opens itself
	stop    syntax.Stop
	files   text.Files
}

func newParser(stop syntax.Stop, files text.Files, src *source.File) *parser {
	return &parser{src: src, reading: &reading{
		file:   &syntax.File{Source: src},
		opened: map[string]*source.File{},
		opens:  map[*source.File][]*source.File{},
		stop:   stop,
		files:  files,
	}}
}

// Parse reads a model, and lists the files that it opens, directly or not. The tree is nil if there is an error.
func Parse(
	stop syntax.Stop, files text.Files, src *source.File,
) (tree *syntax.File, opened []*source.File, found source.Diagnostics) {
	p := newParser(stop, files, src)
	p.opening = []string{files.Key(src.Name)}
	problem, _ := syntax.Attempt(func() {
		p.scan()
		p.paragraphs()
		p.resolveHiding()
	})
	if problem != nil {
		return nil, nil, source.Diagnostics{problem}
	}
	for _, key := range slices.Sorted(maps.Keys(p.opened)) {
		opened = append(opened, p.opened[key])
	}
	return p.file, opened, nil
}

// ParseEntry reads what was typed at the shell.
func ParseEntry(stop syntax.Stop, files text.Files, src *source.File) syntax.Entry {
	p := newParser(stop, files, src)
	p.atShell = true
	return syntax.AttemptEntry(func() syntax.Entry {
		p.scan()
		if p.startsParagraph() {
			p.paragraphs()
			p.resolveHiding()
			return syntax.Entry{Paragraphs: p.file}
		}
		var items []*syntax.Expr
		for !p.atEnd() {
			items = append(items, p.expr())
		}
		return syntax.Entry{Expr: at(p.since(p.words[0].span)).block(items...)}
	})
}

// IsParagraphs reports whether an entry starts with a paragraph. Unlike ParseEntry, it follows no `open`.
func IsParagraphs(stop syntax.Stop, files text.Files, src *source.File) (is bool) {
	p := newParser(stop, files, src)
	p.atShell = true
	syntax.AttemptEntry(func() syntax.Entry {
		p.scan()
		is = p.startsParagraph()
		return syntax.Entry{}
	})
	return is
}

func (p *parser) fail(span source.Span, message string) { panic(span.Error(source.Syntax, message)) }

// failUnfinished fails at the end of the text. No further typing can mend a file that was opened.
func (p *parser) failUnfinished(span source.Span, message string) {
	if p.imported {
		p.fail(span, message)
	}
	panic(syntax.Unfinished{Problem: span.Error(source.Syntax, message)})
}

// refuse names a part of Forge that assay leaves out.
func (p *parser) refuse(span source.Span, what string) {
	panic(span.Error(source.Dialect, "assay does not support "+what))
}

// warn is for the commands of the main file. Those of an opened file are never run.
func (p *parser) warn(span source.Span, code source.Code, message string) {
	if !p.imported {
		p.file.Warnings = append(p.file.Warnings, span.Warning(code, message))
	}
}

func (p *parser) expected(what string) {
	w := p.peek(0)
	if p.atEnd() {
		p.failUnfinished(w.span, "expected "+what+", but the text ends")
	}
	p.fail(w.span, "expected "+what+", but found `"+w.span.Text()+"`")
}

func (p *parser) peek(ahead int) word { return p.words[min(p.next+ahead, len(p.words)-1)] }

func (p *parser) atEnd() bool { return p.peek(0).kind == endWord }

func (p *parser) take() word {
	p.stop.Poll()
	w := p.peek(0)
	if !p.atEnd() {
		p.next++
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
		p.next++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected("`" + text + "`")
	}
}

// since stretches start to the last word taken.
func (p *parser) since(start source.Span) source.Span {
	return start.To(p.words[max(p.next-1, 0)].span)
}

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
		items = append(items, item())
	}
	return items
}

// braced reads items up to the closing brace.
func (p *parser) braced(item func()) {
	p.expect("{")
	for !p.accept("}") {
		if p.atEnd() {
			p.expected("`}`")
		}
		item()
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
	outer := p.nesting
	p.nesting.Enter(p.peek(0).span)
	return func() { p.nesting.Leave(outer) }
}
