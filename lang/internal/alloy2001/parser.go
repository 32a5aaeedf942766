package alloy2001

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

var keywords = []string{
	"all", "assert", "cond", "def", "disjoint", "domain", "fixed", "in", "inv", "model",
	"no", "not", "one", "op", "partition", "sole", "some", "state", "static",
}

// Keywords lists the words that cannot be names.
func Keywords() []string { return keywords }

// laterSpellings tells those who know a later Alloy what to write.
var laterSpellings = map[string]string{
	"and": "&&", "or": "||", "implies": "->", "=>": "->", "iff": "<->", "<=>": "<->", "lone": "sole",
	"^": "+", "fact": "inv", "pred": "cond or op", "sig": "domain or state",
}

func fail(at source.Span, code source.Code, message string) { panic(at.Error(code, message)) }

// errorsOfEach works on all the items, and gives the first error of each, unless it repeats the one before.
func errorsOfEach[T any](items []T, work func(T)) (found source.Diagnostics) {
	for _, item := range items {
		problem, _ := syntax.Attempt(func() { work(item) })
		if problem != nil && (len(found) == 0 || *found[len(found)-1] != *problem) {
			found = append(found, problem)
		}
	}
	return found
}

type parser struct {
	stop    syntax.Stop
	words   []syntax.Word
	at      int // the index in words of the first that has not been taken
	nesting syntax.Nesting
}

func (p *parser) peek(ahead int) syntax.Word { return p.words[min(p.at+ahead, len(p.words)-1)] }
func (p *parser) is(text string) bool        { return p.peek(0).Text == text }
func (p *parser) here() source.Span          { return p.peek(0).Span }

// since is the span from start to the last word taken.
func (p *parser) since(start source.Span) source.Span { return start.To(p.words[p.at-1].Span) }

func (p *parser) take() syntax.Word {
	p.stop.Poll()
	p.at++
	return p.words[p.at-1]
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.at++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("`" + text + "`")
	}
}

func (p *parser) unexpected(wanted string) {
	if p.is("") {
		problem := p.here().Error(source.Syntax, "the text ends where "+wanted+" should follow")
		panic(syntax.Unfinished{Problem: problem})
	}
	fail(p.here(), source.Syntax, "expected "+wanted+", found `"+p.peek(0).Text+"`"+laterHint(p.peek(0).Text))
}

func laterHint(word string) string {
	if spelling, ok := laterSpellings[word]; ok {
		return "; the 2001 notation has " + spelling + " for that"
	}
	return ""
}

func isName(w syntax.Word) bool { return w.IsName() && !slices.Contains(keywords, w.Text) }

func (p *parser) name(what string) syntax.Name {
	if !isName(p.peek(0)) {
		p.unexpected(what)
	}
	return syntax.Name(p.take())
}

// separated parses one or more items with commas between them.
func separated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

func (p *parser) names(what string) []syntax.Name {
	return separated(p, func() syntax.Name { return p.name(what) })
}
