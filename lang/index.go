package lang

import (
	"context"
	"slices"
	"sort"
	"strings"

	"assay/lang/internal/check"
	"assay/lang/internal/modules"
	"assay/lang/internal/outline"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// An Index knows what a model declares, and what each name in its text refers to. It is made by checking the model
// once more, so loading pays nothing for it. Offsets count the bytes of a [source.File]'s Text.
// It is not safe for concurrent use.
type Index struct {
	checker  *check.Checker
	front    frontEnd
	keywords []string // that start a paragraph

	sources  []*source.File // the user's, the main one first
	files    map[*source.File]*indexedFile
	byPlace  map[source.Span]*Symbol
	declared map[*modules.Module][]*Symbol // less the variables, and those without a name
	key      func(path string) string
}

type indexedFile struct {
	outline     *outline.Outline
	symbols     []*Symbol    // less the variables, in the order of the text
	occurrences []Occurrence // in the order of the text
}

// Index gives the index of m, which is kept for the next call. It is nil if ctx ends first.
func (m *Model) Index(ctx context.Context) *Index {
	defer conclude(new(source.Diagnostics))
	if m.index == nil {
		checker, uses, _ := check.Resolve(ctx.Done(), m.checker.Modules())
		d := draft{main: m.main, front: m.front, modules: checker.Modules()}
		m.index = newIndex(ctx.Done(), text.Files{}, d, checker, uses)
	}
	return m.index
}

// Files lists the user's files, the main one first.
func (x *Index) Files() []*source.File { return slices.Clone(x.sources) }

// File gives the one of Files that has a path, or nil.
func (x *Index) File(path string) *source.File {
	for _, src := range x.sources {
		if x.key(src.Name) == x.key(path) {
			return src
		}
	}
	return nil
}

// Symbols lists in order what a file declares, less the variables, and with the facts and commands that have no name.
func (x *Index) Symbols(file *source.File) []*Symbol {
	if indexed := x.files[file]; indexed != nil {
		return slices.Clone(indexed.symbols)
	}
	return nil
}

// Occurrences lists in order the names in one of Files whose meaning is known.
// A name has several if it is ambiguous, or is in the body of a macro whose uses give it different meanings.
func (x *Index) Occurrences(file *source.File) []Occurrence {
	if indexed := x.files[file]; indexed != nil {
		return slices.Clone(indexed.occurrences)
	}
	return nil
}

// At gives the Occurrences of the name that an offset is in, or at the end of.
func (x *Index) At(file *source.File, offset int) []Occurrence {
	indexed := x.files[file]
	if indexed == nil {
		return nil
	}
	all := indexed.occurrences
	end := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > offset })
	start := end
	for start > 0 && all[start-1].Span == all[end-1].Span && offset <= all[start-1].Span.End {
		start--
	}
	return slices.Clone(all[start:end])
}

// References lists the places of the name of s in the user's files, in order, its declaration among them.
func (x *Index) References(s *Symbol) (places []source.Span) {
	for _, src := range x.sources {
		for _, o := range x.files[src].occurrences {
			if o.Symbol == s {
				places = append(places, o.Span)
			}
		}
	}
	return places
}

// Unresolved lists the places in the user's files of the words that are spelt like name, and have no Occurrence.
func (x *Index) Unresolved(name string) (places []source.Span) {
	for _, src := range x.sources {
		for _, w := range x.files[src].outline.Words {
			if w.Text == name && !x.hasMeaning(w) {
				places = append(places, w.Span)
			}
		}
	}
	return places
}

// Definitions gives what a name can mean in the main module, the model's own before the library's. That includes
// facts, assertions, commands and modules. The name may have a module's alias, as in ord/next, or a field's
// signature, as in Dir <: entries and Dir.entries.
func (x *Index) Definitions(name string, names Names) []*Symbol {
	name = syntax.Spelling(strings.TrimPrefix(strings.TrimSpace(name), "@"))
	for _, separator := range []string{"<:", "."} {
		if owner, field, isField := strings.Cut(name, separator); isField && !strings.HasPrefix(name, `"`) {
			owners := x.Definitions(owner, names)
			isForeign := func(s *Symbol) bool { return !slices.Contains(owners, s.Parent) }
			return slices.DeleteFunc(x.Definitions(field, names), isForeign)
		}
	}
	hasOtherName := func(s *Symbol) bool { return s.Name != name && s.Name != `"`+name+`"` }
	found := slices.DeleteFunc(x.entered(names), hasOtherName)
	main := x.checker.Modules()[0]
	found = append(found, modules.Find(main, name, func(in *modules.Module, name string, _ bool) (named []*Symbol) {
		for _, s := range x.declared[in] {
			if s.Name == name || s.Name == `"`+name+`"` {
				named = append(named, s)
			}
		}
		return named
	})...)
	for _, open := range main.Opens {
		module := x.moduleSymbol(open.Module.File)
		if (open.Alias == name || open.Path.Text == name) && !slices.Contains(found, module) {
			found = append(found, module)
		}
	}
	sortByDistance(found)
	return found
}

// Declared lists the symbols of some kinds, or of all if none is given, that the main module can name.
// The model's own come before the library's, and otherwise they are in the order of their names.
func (x *Index) Declared(names Names, kinds ...SymbolKind) []*Symbol {
	return x.declaredFor(x.checker.Modules()[0], names, kinds...)
}

func (x *Index) declaredFor(m *modules.Module, names Names, kinds ...SymbolKind) []*Symbol {
	found := x.entered(names)
	seen := map[*Symbol]bool{}
	for _, in := range m.Visible() {
		for _, s := range x.declared[in] {
			if !seen[s] && (in == m || !s.private) {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	found = slices.DeleteFunc(found, func(s *Symbol) bool { return len(kinds) > 0 && !slices.Contains(kinds, s.Kind) })
	sortByDistance(found)
	return found
}

// entered makes symbols for the labelled commands of a shell, and for those of its lets that no later one hides.
func (x *Index) entered(names Names) (symbols []*Symbol) {
	for _, let := range slices.Backward(names.lets) {
		if !slices.ContainsFunc(symbols, func(s *Symbol) bool { return s.Name == let.Name.Text }) {
			s := &Symbol{Name: let.Name.Text, Kind: MacroSymbol, Span: let.Name.Span}
			describeParagraph(s, outline.Of(nil, s.Span.File, slices.Concat(x.keywords, []string{"let"})))
			symbols = append(symbols, s)
		}
	}
	for _, entered := range names.commands {
		if entered.written.Label != "" {
			o := outline.Of(nil, entered.written.Span.File, x.keywords)
			symbols = append(symbols, commandSymbol(entered.written, o))
		}
	}
	return symbols
}

// sortByDistance sorts symbols by how near they are to the user, and then by name.
func sortByDistance(symbols []*Symbol) {
	slices.SortStableFunc(symbols, func(a, b *Symbol) int {
		if distance(a) != distance(b) {
			return distance(a) - distance(b)
		}
		return strings.Compare(a.Name, b.Name)
	})
}

func distance(s *Symbol) int {
	switch {
	case s.Kind == VariableSymbol:
		return 0
	case s.Kind == AtomSymbol:
		return 2
	case s.Span.File == nil:
		return 3
	case s.Span.File.Library:
		return 4
	}
	return 1
}
