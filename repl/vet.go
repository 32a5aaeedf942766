package repl

import (
	"context"
	"slices"

	"assay/kodkod"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// Vet parses and type-checks models, and looks at the scopes of their commands, without solving.
func (s *Session) Vet(ctx context.Context, paths []string) Status {
	return s.guarded(ctx, func() {
		for _, path := range paths {
			for _, d := range s.vet(ctx, path) {
				if d.Severity == source.Error {
					s.earn(Failed)
				}
				if s.config.JSON {
					s.check(render.WriteJSON(s.out, render.RecordOf(d, path)))
				} else {
					s.out.Diagnostic(d)
				}
			}
			if ctx.Err() != nil {
				s.fail(ctx.Err())
				return
			}
		}
	})
}

func (s *Session) vet(ctx context.Context, path string) source.Diagnostics {
	model, found := s.readModel(ctx, path)
	if model == nil {
		return found
	}
	for _, command := range model.Commands {
		for _, d := range kodkod.Advice(ctx, model.Model, command) {
			// One place gets one warning of a kind, however many commands reach it.
			if !slices.ContainsFunc(found, func(e *source.Diagnostic) bool { return e.Span == d.Span && e.Code == d.Code }) {
				found = append(found, d)
			}
		}
	}
	return found
}
