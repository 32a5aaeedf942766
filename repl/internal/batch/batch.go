// Package batch is the front end for the subcommands exec, eval and vet.
package batch

import (
	"context"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
	"assay/repl/internal/task"
)

// A Runner serves subcommands.
type Runner struct {
	Session *explore.Session
	Console *console.Console
	JSON    bool
}

// Vet parses and type-checks models, and looks at the scopes of their commands, without solving.
func (r Runner) Vet(ctx context.Context, paths []string) console.Status {
	return r.Console.Serve(ctx, func() {
		for i := 0; i < len(paths) && ctx.Err() == nil; i++ {
			r.vet(ctx, paths[i])
		}
		r.Console.Fail(ctx.Err())
	})
}

// vet writes diagnostics as its results.
func (r Runner) vet(ctx context.Context, path string) {
	diagnostics, err := explore.Vet(ctx, path, r.Session.Options())
	switch {
	case diagnostics.Failed():
		r.Console.RaiseStatus(console.Failed)
	case task.Stopped(err) && ctx.Err() == nil:
		diagnostics = append(diagnostics, source.Span{}.Error(source.Limit, console.Describe(err)))
		r.Console.RaiseStatus(console.Undecided)
	default:
		r.Console.Fail(err)
	}
	for _, d := range diagnostics {
		if r.JSON {
			r.Console.Fail(render.WriteJSON(r.Console.Out, render.RecordOf(d, path)))
		} else {
			r.Console.Out.Diagnostic(d)
		}
	}
}
