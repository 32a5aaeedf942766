package explore

import (
	"context"

	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/task"
)

// Vet parses and type-checks the model in a file, and warns of what the scopes of its commands may do, without solving.
func Vet(ctx context.Context, path string, options Options) (source.Diagnostics, error) {
	model, diagnostics, err := options.loadModel(ctx, path)
	if err != nil {
		return diagnostics, err
	}
	// One place gets one warning of a kind, however many commands reach it.
	type warning struct {
		span source.Span
		code source.Code
	}
	given := map[warning]bool{}
	for _, d := range diagnostics {
		given[warning{d.Span, d.Code}] = true
	}
	var failure error
	for _, command := range model.Commands {
		advice, err := options.advise(ctx, model.Model, command)
		if ctx.Err() != nil {
			return diagnostics, task.Err(ctx)
		}
		if failure == nil {
			failure = err
		}
		for _, d := range advice {
			if key := (warning{d.Span, d.Code}); !given[key] {
				given[key] = true
				diagnostics = append(diagnostics, d)
			}
		}
	}
	return diagnostics, failure
}

func (o Options) advise(ctx context.Context, model *core.Model, command *core.Command) (source.Diagnostics, error) {
	ctx, cancel := o.withLimit(ctx)
	defer cancel()
	return task.Run(ctx, nil, func() (source.Diagnostics, error) { return kodkod.Advice(ctx, model, command) })
}
