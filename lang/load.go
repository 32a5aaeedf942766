package lang

import (
	"context"
	"io/fs"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// Files says where the files of a model are read from. The zero value reads the computer's own.
type Files struct {
	// FS, if set, stands in for the computer's files. Absolute and relative paths both start at its root.
	FS fs.FS
	// Overlay has texts that stand in for files, such as an editor's unsaved buffers, by absolute or relative path.
	// The files need not exist.
	Overlay map[string]string
}

// Load reads and checks the model in a file. The Model is nil if there is an error, as there is when ctx ends.
func Load(ctx context.Context, path string, dialect Dialect) (*Model, source.Diagnostics) {
	return Files{}.Load(ctx, path, dialect)
}

// Compile is like Load for text in memory. The modules that src opens are found from its name.
func Compile(ctx context.Context, src *source.File, dialect Dialect) (*Model, source.Diagnostics) {
	return Files{}.compile(ctx, src, dialect)
}

// Load is like the function [Load], and reads the model and its modules from f.
func (f Files) Load(ctx context.Context, path string, dialect Dialect) (*Model, source.Diagnostics) {
	src, err := text.Files(f).ReadModel(path)
	if err != nil {
		return nil, source.Diagnostics{source.Span{}.Error(source.Unreadable, err.Error())}
	}
	return f.compile(ctx, src, dialect)
}

func (f Files) compile(ctx context.Context, src *source.File, dialect Dialect) (m *Model, found source.Diagnostics) {
	defer conclude(&found)
	dialect = dialect.chosenFor(src)
	m, found = dialect.compile(ctx.Done(), text.Files(f), src)
	if m == nil || len(syntax.FirstWords(src, 1)) > 0 {
		return m, found
	}
	language := "Alloy"
	if dialect == Forge {
		language = "Forge"
	}
	message := "there is no " + language + " in this file, only comments or blank space, so the model is empty"
	return m, append(found, source.Span{File: src}.Warning(source.Empty, message))
}

// conclude is deferred by whatever reads text. It abridges the diagnostics, and makes an error of a stop.
func conclude(found *source.Diagnostics) {
	switch thrown := recover().(type) {
	case nil:
		*found = abridged(*found)
	case syntax.Stopped:
		*found = source.Diagnostics{source.Span{}.Error(source.Limit, "reading was stopped before it finished")}
	default:
		panic(thrown)
	}
}

// maxAlike bounds the diagnostics of one code. A generated model can repeat a mistake on every line.
const maxAlike = 200

func abridged(found source.Diagnostics) (kept source.Diagnostics) {
	counts := map[source.Code]int{}
	for _, d := range found {
		counts[d.Code]++
		switch {
		case counts[d.Code] <= maxAlike:
			kept = append(kept, d)
		case counts[d.Code] == maxAlike+1:
			kept = append(kept, d.Span.Note(d.Code, "from here on, further messages of this kind are left out"))
		}
	}
	return kept
}
