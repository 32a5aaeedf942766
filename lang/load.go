package lang

import (
	"context"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

// Load reads and checks the model in a file. The Model is nil if there is an error, as there is when ctx ends.
func Load(ctx context.Context, path string, dialect Dialect) (*Model, source.Diagnostics) {
	src, err := text.ReadModel(path)
	if err != nil {
		return nil, source.Diagnostics{source.Span{}.Error(source.Unreadable, err.Error())}
	}
	return Compile(ctx, src, dialect)
}

// Compile is like Load for text in memory. The modules that src opens are found from its name.
func Compile(ctx context.Context, src *source.File, dialect Dialect) (model *Model, found source.Diagnostics) {
	defer conclude(&found)
	dialect = dialect.settledFor(src)
	if model, found = dialect.compile(ctx.Done(), src); model != nil && len(syntax.FirstWords(src, 1)) == 0 {
		language := "Alloy"
		if dialect == Forge {
			language = "Forge"
		}
		found = append(found, source.Span{File: src}.Warning(source.Empty, "there is no "+language+" in this file, only comments or blank space, so the model is empty"))
	}
	return model, found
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
