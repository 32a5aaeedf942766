package lsp

import (
	"context"
	"errors"
	"sync/atomic"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/task"
)

// A load is the result of checking the model of which some file is the main one.
type load struct {
	diagnostics source.Diagnostics
	sources     []*source.File  // the main one first; nil after an error
	commands    []*core.Command // likewise

	vetted atomic.Pointer[source.Diagnostics] // diagnostics and those of the scopes, once they are known
}

// fullest gives all the diagnostics that are known so far.
func (l *load) fullest() source.Diagnostics {
	if vetted := l.vetted.Load(); vetted != nil {
		return *vetted
	}
	return l.diagnostics
}

// load checks the model in a file. Its error is that of ctx.
func (s *snapshot) load(ctx context.Context, path string) (*load, error) {
	return s.loads.get(ctx, path, func() (*load, error) {
		l := &load{}
		if s.isLibraryCopy(path) || lang.IsProse(s.sourceOf(path)) {
			return l, nil
		}
		bug := task.Protect(func() error {
			var model *lang.Model
			model, l.diagnostics = s.files.Load(ctx, path, s.options.Dialect)
			if model != nil {
				l.sources = model.Sources()
				l.commands = model.Commands
			}
			return nil
		})
		if bug != nil {
			l.diagnostics = source.Diagnostics{source.Span{}.Error("", bug.Error())}
		}
		return l, ctx.Err()
	})
}

// vet adds to the load of a file what `assay vet` says about the scopes of its commands.
func (s *snapshot) vet(ctx context.Context, path string) {
	l, err := s.load(ctx, path)
	if err != nil || l.sources == nil || l.vetted.Load() != nil {
		return
	}
	found, err := explore.Vet(ctx, path, s.sessionOptions())
	if task.Stopped(err) {
		return
	}
	if problem, ok := errors.AsType[*source.Diagnostic](err); ok {
		found = append(found, problem)
	}
	l.vetted.Store(&found)
}
