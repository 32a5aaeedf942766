package lang

import (
	"slices"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Dialect is a language that models are written in.
type Dialect string

const (
	Detected Dialect = "auto" // chosen from the name and text of each file
	Alloy6   Dialect = "alloy6"
	Alloy4   Dialect = "alloy4"
	Forge    Dialect = "forge"
)

// Dialects lists them all, the default first.
func Dialects() []Dialect { return []Dialect{Detected, Alloy6, Alloy4, Forge} }

type alloyFrontEnd struct{ dialect syntax.Dialect }

func (a alloyFrontEnd) parseEntry(src *source.File) syntax.Entry {
	return syntax.ParseEntry(src, a.dialect)
}

func (a alloyFrontEnd) loadModules(main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	return modules.Load(main, a.dialect)
}

// Load reads and checks the model in a file. The Model is nil if there is an error.
func Load(path string) (*Model, source.Diagnostics) { return LoadAs(path, Detected) }

// LoadAs is like Load, and reads the file in the given dialect.
func LoadAs(path string, dialect Dialect) (*Model, source.Diagnostics) {
	src, err := modules.Read(path)
	if err != nil {
		return nil, source.Diagnostics{source.Span{}.Error(source.Unreadable, err.Error())}
	}
	switch dialect {
	case Alloy6:
		return compileAs(src, syntax.Alloy6)
	case Alloy4:
		return compileAs(src, syntax.Alloy4)
	case Forge:
		return compileForge(src)
	}
	return Compile(src)
}

// Compile is like Load for text in memory. The modules that src opens are found from its name.
func Compile(src *source.File) (*Model, source.Diagnostics) {
	if isForge(src) {
		return compileForge(src)
	}
	model, found := compileAs(src, syntax.Alloy6)
	if model != nil || !hasSyntaxError(found) {
		return model, found
	}
	// Alloy 6 gave primes and some words a meaning, which broke many older models.
	older, olderFound := compileAs(src, syntax.Alloy4)
	if older == nil && (hasSyntaxError(olderFound) || syntax.HasTemporalKeyword(src)) {
		return nil, found
	}
	note := found[0].Span.Note(source.Dialect, "this is not Alloy 6, so the model is read as Alloy 4, where a name may hold primes and the temporal keywords are plain names")
	return older, append(source.Diagnostics{note}, olderFound...)
}

func hasSyntaxError(found source.Diagnostics) bool {
	return slices.ContainsFunc(found, func(d *source.Diagnostic) bool { return d.Code == source.Syntax })
}

func compileAs(src *source.File, dialect syntax.Dialect) (*Model, source.Diagnostics) {
	main, found := syntax.ParseFile(src, dialect)
	if found.Failed() {
		return nil, found
	}
	return build(main, alloyFrontEnd{dialect})
}
