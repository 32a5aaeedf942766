package repl

import (
	"context"

	"assay/kodkod"
	"assay/lang/core"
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
	// One place gets one warning of a kind, however many commands reach it.
	type warning struct {
		span source.Span
		code source.Code
	}
	given := map[warning]bool{}
	for _, d := range found {
		given[warning{d.Span, d.Code}] = true
	}
	for _, command := range model.Commands {
		advice, err := s.advise(ctx, model.Model, command)
		if ctx.Err() != nil {
			break
		}
		s.check(err)
		for _, d := range advice {
			if w := (warning{d.Span, d.Code}); !given[w] {
				found, given[w] = append(found, d), true
			}
		}
	}
	return found
}

func (s *Session) advise(ctx context.Context, model *core.Model, command *core.Command) (source.Diagnostics, error) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	return promptly(ctx, func() (source.Diagnostics, error) { return kodkod.Advice(ctx, model, command) })
}
