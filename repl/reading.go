package repl

import (
	"context"

	"assay/lang"
	"assay/lang/source"
)

// readModel loads a file within the time limit.
func (s *Session) readModel(ctx context.Context, path string) (*lang.Model, source.Diagnostics) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	model, found := lang.LoadAs(ctx, path, s.config.Dialect)
	return model, s.withCause(ctx, found)
}

// readEntry checks typed text within the time limit.
func (s *Session) readEntry(ctx context.Context, src *source.File) (lang.Entry, source.Diagnostics) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	entry, found := s.model.ReadContext(ctx, src, s.names)
	return entry, s.withCause(ctx, found)
}

// withCause says why reading stopped, if the end of ctx stopped it.
func (s *Session) withCause(ctx context.Context, found source.Diagnostics) source.Diagnostics {
	if ctx.Err() == nil || !found.Failed() {
		return found
	}
	s.earn(statusOf(ctx.Err()))
	return source.Diagnostics{source.Span{}.Error(source.Limit, s.describe(ctx.Err()))}
}
