package lang

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/library"
	"assay/lang/internal/modules"
	"assay/lang/internal/outline"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Completion is what the word being typed could become.
type Completion struct {
	// Word is the part of it that is already there, before the cursor.
	Word string
	// Symbols are the meanings that fit the context, and whose Name, which is to replace Word, starts with it.
	// Variables come first, then the model's names, and the library's last. An overloaded name is there once for
	// each meaning. They are copies, since a Name may have a qualifier or an @.
	Symbols []Symbol
}

// CompleteEntry completes the word at the end of before, which is what has been typed of an entry at a shell.
func (x *Index) CompleteEntry(ctx context.Context, before string, names Names) Completion {
	names.Instance = x.inOwnSigs(names.Instance)
	c := completer{Index: x, stop: ctx.Done(), module: x.checker.Modules()[0], names: names, atShell: true}
	return c.complete(before)
}

// inOwnSigs restates types of the model that x was made from, since checking that again gave new signatures.
func (x *Index) inOwnSigs(types map[string]core.Type) map[string]core.Type {
	own := map[string]*core.Sig{}
	for _, sig := range x.checker.Model.Sigs {
		own[sig.Name] = sig
	}
	restated := make(map[string]core.Type, len(types))
	for name, t := range types {
		restated[name] = t.Map(func(sig *core.Sig) *core.Sig { return cmp.Or(own[sig.Name], sig) })
	}
	return restated
}

// Complete completes the word that ends at an offset in one of Files.
func (x *Index) Complete(ctx context.Context, file *source.File, offset int) Completion {
	indexed := x.files[file]
	if indexed == nil || offset < 0 || offset > len(file.Text) || !indexed.outline.IsCode(offset) {
		return Completion{}
	}
	o := indexed.outline
	start := 0
	// The word being typed may look like the keyword of a new paragraph.
	if i := o.ParagraphAt(offset - len(lastWord(file.Text[:offset])) - 1); i >= 0 {
		start = o.Paragraphs[i].Span().Start
	}
	c := completer{Index: x, stop: ctx.Done(), module: x.moduleOf(file)}
	return c.complete(o.Text(source.Span{Start: start, End: offset}))
}

// lastWord is the name at the end of text, with any qualifier or @.
func lastWord(text string) string {
	rest := strings.TrimRightFunc(text, func(r rune) bool { return syntax.ContinuesName(r) && r != '"' || r == '/' })
	return text[len(strings.TrimSuffix(rest, "@")):]
}

// A completer answers one request. Where the keyword of the paragraph and the word before the cursor tell what can
// follow, they decide. Otherwise it ends the paragraph, parses it, and asks the checker what fits at the cursor.
type completer struct {
	*Index
	stop    syntax.Stop
	module  *modules.Module
	names   Names
	atShell bool
}

func (c completer) complete(before string) (completion Completion) {
	defer conclude(new(source.Diagnostics))
	c.checker.Stop = c.stop
	defer func() { c.checker.Stop = nil }()
	word := lastWord(before)
	completion.Word = word
	for _, s := range c.candidates(strings.TrimSuffix(before, word)+check.Cursor, word) {
		isPlainOrAsked := s.Kind == ModuleSymbol || strings.Contains(s.Name, "/") == strings.Contains(word, "/")
		hasPrefix := strings.HasPrefix(s.Name, word) || strings.HasPrefix(s.Name, "@"+word)
		if isPlainOrAsked && hasPrefix {
			completion.Symbols = append(completion.Symbols, *s)
		}
	}
	return completion
}

// candidates lists what fits at the end of text, where the cursor stands for word.
func (c completer) candidates(text, word string) []*Symbol {
	src := &source.File{Name: "input", Text: text}
	o := outline.Of(c.stop, src, c.keywords)
	if len(o.Words) == 0 || o.Words[len(o.Words)-1].Text != check.Cursor || o.HasOpenComment() {
		return nil // it is in a comment or a string
	}
	paragraph := o.Paragraphs[len(o.Paragraphs)-1]
	if symbols, decided := c.byKeyword(paragraph, o); decided {
		return symbols
	}
	text = text[paragraph.Span().Start:]
	entry, parsed := c.finishedEntry(text)
	if _, body, hasBody := strings.Cut(text, "{"); !parsed && hasBody {
		// The 2001 notation refuses the cursor in a paragraph, as an unknown name, but not in a formula on its own.
		entry, parsed = c.finishedEntry(body)
	}
	if !parsed {
		return c.byPreviousWord(paragraph)
	}
	return c.symbolsOf(c.checker.Candidates(entry, c.module, c.names.extras()), word)
}

// previousWord is the word before the cursor, which is the last of p. It is the zero Word if there is none.
func previousWord(p outline.Paragraph) syntax.Word {
	if len(p.Words) < 2 {
		return syntax.Word{}
	}
	return p.Words[len(p.Words)-2]
}

// byKeyword decides at the places of a paragraph that take no expression.
func (c completer) byKeyword(p outline.Paragraph, o *outline.Outline) (symbols []*Symbol, decided bool) {
	previous := previousWord(p)
	kind := p.Kind()
	depth := outline.Depth(p.Words)
	isOneLiner := slices.Contains([]string{"", "module", "open", "option", "run", "check"}, kind)
	startsLine := o.StartsLine(p.Words[len(p.Words)-1])
	switch {
	case kind == "open" && depth > 0:
		return c.ofKinds(SigSymbol), true
	case depth > 0 || kind == "" && c.atShell:
		return nil, false
	case previous.Text == "open" && kind == "open":
		return c.libraryModules(), true
	case previous.Text == kind && (kind == "run" || kind == "check"):
		return c.targets(core.Kind(kind)), true
	case !c.atShell && (previous.Text == "}" || startsLine && isOneLiner):
		return namesAs(KeywordSymbol, c.keywords), true
	case previous.IsNumber() && kind != "let":
		return c.ofKinds(SigSymbol), true
	case previous.Text == "for":
		return c.ofKinds(InstSymbol), true
	case kind == "sig" && slices.Contains([]string{"extends", "in", "=", "+"}, previous.Text):
		return c.ofKinds(SigSymbol), true
	}
	return nil, isOneLiner || kind == "sig" || kind == "enum" || previous.Text == kind
}

func (c completer) ofKinds(kinds ...SymbolKind) []*Symbol {
	return c.declaredFor(c.module, c.names, kinds...)
}

// targets lists what can follow `run` or `check`. Only at a shell can that be the label of a command.
func (c completer) targets(kind core.Kind) []*Symbol {
	kinds := []SymbolKind{PredicateSymbol, FunctionSymbol, CommandSymbol}
	if _, isForge := c.front.(*forgeFrontEnd); kind == core.Check && !isForge {
		kinds = []SymbolKind{AssertionSymbol, CommandSymbol}
	}
	return slices.DeleteFunc(c.ofKinds(kinds...), func(s *Symbol) bool {
		return s.Span.File.Library || s.Kind == CommandSymbol && (!c.atShell || s.command != kind)
	})
}

func (c completer) libraryModules() []*Symbol {
	if _, isAlloy := c.front.(alloyFrontEnd); !isAlloy {
		return nil
	}
	return namesAs(ModuleSymbol, library.Paths())
}

func namesAs(kind SymbolKind, names []string) (symbols []*Symbol) {
	for _, name := range slices.Sorted(slices.Values(names)) {
		symbols = append(symbols, &Symbol{Name: name, Kind: kind})
	}
	return symbols
}

// byPreviousWord is the guess for a paragraph that has a syntax error before the cursor.
func (c completer) byPreviousWord(p outline.Paragraph) []*Symbol {
	if previousWord(p).Text == "." {
		return c.ofKinds(FieldSymbol)
	}
	return c.ofKinds(SigSymbol, FieldSymbol, PredicateSymbol, FunctionSymbol, MacroSymbol)
}

// endings are what may be missing from an unfinished paragraph, in any dialect.
var endings = []string{")", "]", "}", "| {}", "{}", ": set univ", "is sat", "for {}"}

// maxEndings bounds how deep the cursor can be in brackets and declarations.
const maxEndings = 40

// finishedEntry parses text with as many endings as it needs. It takes each time the first that is no error.
func (c completer) finishedEntry(text string) (entry syntax.Entry, parsed bool) {
	parse := func(text string) syntax.Entry {
		return c.front.parseEntry(c.stop, &source.File{Name: "input", Text: text})
	}
	entry = parse(text)
	for added := 0; entry.Unfinished && added < maxEndings; added++ {
		for _, ending := range endings {
			entry = parse(text + " " + ending)
			if entry.Error == nil || entry.Unfinished {
				text += " " + ending
				break
			}
		}
	}
	return entry, entry.Error == nil
}

// symbolsOf describes the checker's candidates, each meaning of a name once.
func (c completer) symbolsOf(candidates []check.Candidate, word string) (symbols []*Symbol) {
	type meaning struct {
		name     string
		declared source.Span
	}
	seen := map[meaning]bool{}
	lets := c.entered(c.names)
	for _, candidate := range candidates {
		// Where f fits, @f is offered only to someone who has typed the @.
		plain, hasAt := strings.CutPrefix(candidate.Name, "@")
		if hasAt && !strings.HasPrefix(word, "@") && slices.ContainsFunc(candidates, isNamed(plain)) {
			continue
		}
		if key := (meaning{candidate.Name, candidate.Declared}); !seen[key] {
			seen[key] = true
			symbols = append(symbols, c.symbolOf(candidate, lets))
		}
	}
	sortByDistance(symbols)
	return symbols
}

func isNamed(name string) func(check.Candidate) bool {
	return func(c check.Candidate) bool { return c.Name == name }
}

func (c completer) symbolOf(candidate check.Candidate, lets []*Symbol) *Symbol {
	s := Symbol{Kind: SigSymbol}
	let := slices.IndexFunc(lets, func(let *Symbol) bool { return let.Span == candidate.Declared })
	switch {
	case let >= 0:
		s = *lets[let]
	case candidate.Local:
		s.Kind = VariableSymbol
	case candidate.Atom:
		s.Kind = AtomSymbol
	case c.byPlace[candidate.Declared] != nil:
		s = *c.byPlace[candidate.Declared]
	case len(candidate.Type) > 0 && candidate.Type.Arity() > 1:
		s.Kind = FieldSymbol
	}
	s.Name = candidate.Name
	s.Type = candidate.Type
	return &s
}
