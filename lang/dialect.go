package lang

import (
	"context"
	"slices"

	"assay/lang/internal/alloy2001"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Dialect is a language that models are written in.
type Dialect string

const (
	Detected  Dialect = "auto" // chosen from the name and text of each file
	Alloy6    Dialect = "alloy6"
	Alloy4    Dialect = "alloy4" // and Alloy 5
	Alloy3    Dialect = "alloy3"
	Alloy2001 Dialect = "alloy2001"
	Forge     Dialect = "forge"
)

// Dialects lists them all, the default first.
func Dialects() []Dialect { return []Dialect{Detected, Alloy6, Alloy4, Alloy3, Alloy2001, Forge} }

// Load reads and checks the model in a file. The Model is nil if there is an error.
func Load(path string) (*Model, source.Diagnostics) {
	return LoadAs(context.Background(), path, Detected)
}

// LoadAs is like Load, and reads the file in the given dialect. It gives up with an error when ctx ends.
func LoadAs(ctx context.Context, path string, dialect Dialect) (*Model, source.Diagnostics) {
	return detached(ctx, func() (*Model, source.Diagnostics) { return load(ctx, path, dialect) })
}

func load(ctx context.Context, path string, dialect Dialect) (*Model, source.Diagnostics) {
	src, err := modules.Read(path)
	if err != nil {
		return nil, source.Diagnostics{source.Span{}.Error(source.Unreadable, err.Error())}
	}
	return compile(ctx, src, dialect)
}

// Compile is like Load for text in memory. The modules that src opens are found from its name.
func Compile(src *source.File) (*Model, source.Diagnostics) {
	return compile(context.Background(), src, Detected)
}

func compile(ctx context.Context, src *source.File, dialect Dialect) (model *Model, found source.Diagnostics) {
	switch {
	case dialect == Alloy6:
		model, found = compileAs(ctx, src, syntax.Alloy6)
	case dialect == Alloy4:
		model, found = compileAs(ctx, src, syntax.Alloy4)
	case dialect == Alloy3:
		model, found = compileAs(ctx, src, syntax.Alloy3)
	case dialect == Alloy2001:
		return compile2001(ctx, src)
	case dialect == Forge || isForge(src):
		return compileForge(ctx, src)
	case alloy2001.Detect(src):
		return compile2001(ctx, src)
	default:
		model, found = compileEachVersion(ctx, src)
	}
	if model != nil && len(syntax.FirstWords(src, 1)) == 0 {
		found = append(found, emptyWarning(src, "Alloy"))
	}
	return model, abridged(found)
}

func emptyWarning(src *source.File, language string) *source.Diagnostic {
	return source.Span{File: src}.Warning(source.Empty, "there is no "+language+" in this file, only comments or blank space, so the model is empty")
}

// maxAlike bounds the diagnostics of one code. A generated model can repeat a slip on every line.
const maxAlike = 200

func abridged(found source.Diagnostics) (kept source.Diagnostics) {
	counts := map[source.Code]int{}
	for _, d := range found {
		switch counts[d.Code]++; {
		case counts[d.Code] <= maxAlike:
			kept = append(kept, d)
		case counts[d.Code] == maxAlike+1:
			kept = append(kept, d.Span.Note(d.Code, "from here on, further messages of this kind are left out"))
		}
	}
	return kept
}

type frontEnd2001 struct{ model *alloy2001.Model }

func (f frontEnd2001) parseEntry(src *source.File) syntax.Entry { return f.model.ParseEntry(src) }

func (frontEnd2001) loadModules(main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	whole, found := alloy2001.Complete(main)
	return modules.Alone(whole), found
}

func compile2001(ctx context.Context, src *source.File) (*Model, source.Diagnostics) {
	names, main, found := alloy2001.ParseFile(src)
	if found.Failed() {
		return nil, found
	}
	model, found := build(ctx, main, frontEnd2001{names})
	// That a fixed set pins the atoms of its superset is the very meaning of `fixed`.
	return model, slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return d.Code == source.Mutability })
}
