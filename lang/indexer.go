package lang

import (
	"cmp"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/modules"
	"assay/lang/internal/outline"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// An indexer fills an Index. Symbols come from the syntax trees, and occurrences from the checker's uses. A front end
// may generate names, so each is kept only if the text has that name at its place. The words left over are in parts
// that the checker never saw, and get a meaning by their name alone, if only one is possible.
type indexer struct {
	*Index
	stop syntax.Stop
}

// A draft is a model that is parsed, and not yet checked.
type draft struct {
	main    *syntax.File
	front   frontEnd
	modules []*modules.Module

	skipped []source.Span // the paragraphs that lost words, to make it parse
}

func newIndex(stop syntax.Stop, files text.Files, d draft, checker *check.Checker, uses []check.Use) *Index {
	x := indexer{stop: stop, Index: &Index{
		checker:  checker,
		front:    d.front,
		keywords: keywordsOf(d.front),
		files:    map[*source.File]*indexedFile{},
		byPlace:  map[source.Span]*Symbol{},
		declared: map[*modules.Module][]*Symbol{},
		key:      files.Key,
	}}
	_, isAlloy := d.front.(alloyFrontEnd)
	if !isAlloy { // its module is a translation, which may lack some of the declarations
		x.declareAll(d.modules[0], d.main)
	}
	for _, m := range d.modules {
		x.declareAll(m, m.File)
	}
	for _, m := range d.modules {
		for _, open := range m.Opens {
			if open.Path.Span.Text() == open.Path.Text {
				x.occur(open.Path.Span, x.moduleSymbol(open.Module.File), nil)
			}
		}
	}
	for _, use := range uses {
		stop.Poll()
		x.use(use)
	}
	for _, src := range x.sources {
		x.sortOccurrences(src)
		x.resolveByName(src, func(w syntax.Word) bool {
			return !isAlloy || slices.ContainsFunc(d.skipped, func(s source.Span) bool { return s.Contains(w.Span) })
		})
		x.sortOccurrences(src)
	}
	for _, file := range x.files {
		slices.SortStableFunc(file.symbols, func(a, b *Symbol) int { return a.Span.Start - b.Span.Start })
	}
	return x.Index
}

func keywordsOf(front frontEnd) []string {
	switch front.(type) {
	case *forgeFrontEnd:
		return outline.Forge
	case frontEnd2001:
		return outline.Alloy2001
	}
	return outline.Alloy
}

func (x indexer) is2001() bool {
	_, is := x.front.(frontEnd2001)
	return is
}

func (x indexer) file(src *source.File) *indexedFile {
	if x.files[src] == nil {
		x.files[src] = &indexedFile{outline: outline.Of(x.stop, src, x.keywords)}
		if !src.Library {
			x.sources = append(x.sources, src)
		}
	}
	return x.files[src]
}

// declareAll makes the symbols of a file, or finds them if it is opened more than once, and lists them for m.
func (x indexer) declareAll(m *modules.Module, file *syntax.File) {
	x.stop.Poll()
	x.declareModule(file)
	listed := map[*Symbol]bool{}
	for _, s := range x.declared[m] {
		listed[s] = true
	}
	list := func(s *Symbol, private bool) {
		if s != nil && !s.anonymous && !listed[s] {
			s.private = private
			listed[s] = true
			x.declared[m] = append(x.declared[m], s)
		}
	}
	for _, param := range file.Params {
		list(x.declare(param.Name, SigSymbol), true)
	}
	for _, sig := range file.Sigs {
		owner := x.declare(sig.Name, SigSymbol)
		list(owner, sig.Private)
		for _, d := range sig.Fields {
			for _, name := range d.Names {
				list(x.declareField(name, d, owner), sig.Private || d.Private)
			}
		}
	}
	for _, fact := range file.Facts {
		list(x.declareFact(fact), false)
	}
	for _, assertion := range file.Asserts {
		list(x.declare(assertion.Name, AssertionSymbol), false)
	}
	for _, f := range file.Funcs {
		kind := PredicateSymbol
		if f.Result != nil {
			kind = FunctionSymbol
		}
		list(x.declare(f.Name, kind), f.Private)
	}
	for _, macro := range file.Macros {
		list(x.declare(macro.Name, MacroSymbol), macro.Private)
	}
	for _, inst := range file.Insts {
		list(x.declare(inst.Name, InstSymbol), false)
	}
	for _, command := range file.Commands {
		if command.Span.Text() != "" {
			list(x.add(commandSymbol(command, x.file(command.Span.File).outline)), true)
		}
	}
}

// add gives s, or the symbol that is already at its place.
func (x indexer) add(s *Symbol) *Symbol {
	if earlier := x.byPlace[s.Span]; earlier != nil {
		return earlier
	}
	x.byPlace[s.Span] = s
	if s.Kind != VariableSymbol && s.Span.Start < s.Span.End {
		file := x.file(s.Span.File)
		file.symbols = append(file.symbols, s)
	}
	if !s.anonymous {
		x.occur(s.Span, s, nil)
	}
	return s
}

func (x indexer) occur(span source.Span, s *Symbol, t core.Type) {
	if span.File != nil && !span.File.Library {
		file := x.file(span.File)
		file.occurrences = append(file.occurrences, Occurrence{span, s, t})
	}
}

// writtenName gives a declared name as the text has it. Forge's front end adds a suffix to a name that another hides.
func writtenName(name syntax.Name) (written string, ok bool) {
	if name.Span.File == nil || name.Text == "" {
		return "", false
	}
	written = syntax.Spelling(name.Span.File.Text[name.Span.Start:name.Span.End])
	return written, written == name.Text || written != "" && strings.HasPrefix(name.Text, written+"$")
}

// declare gives the symbol for a name that a paragraph declares, or nil if the name is not in the text.
func (x indexer) declare(name syntax.Name, kind SymbolKind) *Symbol {
	written, ok := writtenName(name)
	if !ok || written == "state" && kind == PredicateSymbol && x.is2001() { // that is the keyword
		return nil
	}
	if earlier := x.byPlace[name.Span]; earlier != nil {
		return earlier
	}
	s := &Symbol{Name: written, Kind: kind, Span: name.Span}
	describeParagraph(s, x.file(name.Span.File).outline)
	return x.add(s)
}

// describeParagraph gives s the text of the paragraph that its name is in.
func describeParagraph(s *Symbol, o *outline.Outline) {
	paragraph := o.Paragraphs[o.ParagraphAt(s.Span.Start)]
	s.Extent = paragraph.Span()
	s.Comment = o.Comment(s.Extent)
	s.Header = o.OneLine(paragraph.Header().To(s.Span))
	if paragraph.Kind() == "enum" || paragraph.Kind() == "domain" {
		s.Header = o.OneLine(s.Extent)
	}
	if paragraph.Kind() == "state" && !paragraph.Header().Contains(s.Span) { // each line there is a declaration
		line := o.Line(s.Span.Start)
		s.Extent = line
		s.Comment = o.Comment(line)
		s.Header = o.OneLine(line)
	}
}

func (x indexer) declareModule(file *syntax.File) {
	x.file(file.Source)
	s := x.declare(file.Name, ModuleSymbol)
	if s == nil {
		start := source.Span{File: file.Source}
		s = x.add(&Symbol{Name: file.Source.Name, Kind: ModuleSymbol, Span: start, anonymous: true})
	}
	s.Extent = source.Span{File: file.Source, End: len(file.Source.Text)}
}

func (x *Index) moduleSymbol(file *syntax.File) *Symbol {
	return cmp.Or(x.byPlace[file.Name.Span], x.byPlace[source.Span{File: file.Source}])
}

func (x indexer) declareField(name syntax.Name, d *syntax.Decl, owner *Symbol) *Symbol {
	written, ok := writtenName(name)
	if !ok {
		return nil
	}
	o := x.file(name.Span.File).outline
	extent := name.Span.To(d.Span)
	return x.add(&Symbol{
		Name: written, Kind: FieldSymbol, Span: name.Span, Parent: owner,
		Extent: extent, Header: o.OneLine(extent), Comment: o.Comment(extent),
	})
}

// declareFact also makes a symbol for a fact without a name.
func (x indexer) declareFact(fact *syntax.Paragraph) *Symbol {
	if fact.Span.Text() == "" {
		return nil
	}
	o := x.file(fact.Span.File).outline
	first := o.Words[o.WordAt(fact.Span.Start)]
	if first.Text != "fact" && first.Text != "inv" { // a front end made it of something else
		return nil
	}
	if fact.Name.Text != "" {
		return x.declare(fact.Name, FactSymbol)
	}
	s := &Symbol{Name: first.Text, Kind: FactSymbol, Span: first.Span, anonymous: true}
	describeParagraph(s, o)
	return x.add(s)
}

// commandSymbol is named by the label of c or, if that is not in its text, by its header.
func commandSymbol(c *syntax.Command, o *outline.Outline) *Symbol {
	words := o.Words[o.WordAt(c.Span.Start):o.WordAt(c.Span.End)]
	s := &Symbol{Kind: CommandSymbol, Extent: c.Span, Comment: o.Comment(c.Span), command: core.Run}
	if c.Kind == syntax.Check {
		s.command = core.Check
	}
	s.Header = o.OneLine(outline.Paragraph{Words: words}.Header())
	// A label comes before a colon, or after the keyword. There, a front end may have taken it from the target.
	label := words[min(1, len(words)-1)]
	if label.Text == ":" {
		label = words[0]
	}
	if len(words) > 1 && label.Text == c.Label && (c.Body != nil || c.Target.Span != label.Span) {
		s.Name = label.Text
		s.Span = label.Span
		return s
	}
	s.Name = s.Header
	s.Span = words[0].Span
	s.anonymous = true
	return s
}

// use adds the occurrence for a use, and the symbol for a variable at its declaration.
func (x indexer) use(use check.Use) {
	t := types.Of(use.Type).Normalized()
	s := x.byPlace[use.Declared]
	if s == nil {
		s = x.declareVariable(syntax.Name{Text: use.Local, Span: use.Declared})
	}
	if s == nil || s.anonymous {
		return
	}
	if s.Type == nil && (s.Kind != VariableSymbol || use.Span == use.Declared) {
		s.Type = t
	}
	if span, ok := placeOfName(use.Span, s.Name); ok {
		x.occur(span, s, t)
	}
}

func (x indexer) declareVariable(name syntax.Name) *Symbol {
	written, ok := writtenName(name)
	if !ok || strings.HasPrefix(written, "`") { // Forge's front end makes variables of atoms
		return nil
	}
	return x.add(&Symbol{Name: written, Kind: VariableSymbol, Span: name.Span, Extent: name.Span, Header: written})
}

// placeOfName finds name at the end of span, where only a qualifier, an @ or parentheses may come with it.
// In the 2001 notation, a prime may follow.
func placeOfName(span source.Span, name string) (place source.Span, ok bool) {
	place = syntax.BareName(span)
	text := place.File.Text[place.Start:place.End]
	if slash := strings.LastIndexByte(text, '/'); slash >= 0 && !strings.ContainsAny(text, " \n") {
		place.Start += slash + 1
		text = text[slash+1:]
	}
	if syntax.Spelling(text) == name {
		return place, true
	}
	text = strings.TrimRight(text, "' ")
	place.End = place.Start + len(text)
	return place, syntax.Spelling(text) == name
}

// sortOccurrences also drops repeats, and keeps the first that has a type.
func (x indexer) sortOccurrences(src *source.File) {
	all := x.files[src].occurrences
	slices.SortStableFunc(all, func(a, b Occurrence) int { return a.Span.Start - b.Span.Start })
	kept := all[:0]
	firstAtPlace := 0
	for _, o := range all {
		if len(kept) > 0 && kept[len(kept)-1].Span != o.Span {
			firstAtPlace = len(kept)
		}
		i := slices.IndexFunc(kept[firstAtPlace:], func(other Occurrence) bool { return other.Symbol == o.Symbol })
		if i < 0 {
			kept = append(kept, o)
		} else if kept[firstAtPlace+i].Type == nil {
			kept[firstAtPlace+i].Type = o.Type
		}
	}
	x.files[src].occurrences = kept
}

// resolveByName gives a meaning to the words of src that have none, and that wanted accepts.
func (x indexer) resolveByName(src *source.File, wanted func(syntax.Word) bool) {
	byName := map[string][]*Symbol{}
	for _, s := range x.declaredFor(x.moduleOf(src), Names{}) {
		if s.Kind != CommandSymbol && s.Kind != ModuleSymbol {
			byName[s.Name] = append(byName[s.Name], s)
		}
	}
	var found []Occurrence
	words := x.files[src].outline.Words
	for i, w := range words {
		meanings := byName[w.Text]
		if len(meanings) != 1 || !wanted(w) || x.hasMeaning(w) {
			continue
		}
		isAtomOrOption := i > 0 && (words[i-1].Text == "`" || words[i-1].Text == "option")
		if !isAtomOrOption {
			found = append(found, Occurrence{w.Span, meanings[0], meanings[0].Type})
		}
	}
	x.files[src].occurrences = append(x.files[src].occurrences, found...)
}

func (x *Index) hasMeaning(w syntax.Word) bool {
	there := x.At(w.Span.File, w.Span.Start)
	return len(there) > 0 && there[0].Span.End > w.Span.Start
}

// moduleOf gives the first module of a file. What Forge opens, and what a shell adds, is part of the main module.
func (x *Index) moduleOf(src *source.File) *modules.Module {
	all := x.checker.Modules()
	return all[max(slices.IndexFunc(all, func(m *modules.Module) bool { return m.File.Source == src }), 0)]
}
