package repl

import (
	"context"
	"strings"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

// readModel loads a file within the time limit.
func (s *Session) readModel(ctx context.Context, path string) (*lang.Model, source.Diagnostics) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	type loaded struct {
		model *lang.Model
		found source.Diagnostics
	}
	dialect := s.config.Dialect
	result, err := promptly(ctx, func() (l loaded, _ error) {
		l.model, l.found = lang.Load(ctx, path, dialect)
		return l, nil
	})
	if err != nil {
		result.found = source.Diagnostics{source.Span{}.Error("", err.Error())}
	}
	return result.model, s.withCause(ctx, result.found)
}

// readEntry checks typed text within the time limit.
func (s *Session) readEntry(ctx context.Context, src *source.File) (lang.Entry, source.Diagnostics) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	entry, found := s.model.Read(ctx, src, s.names)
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

func typed(text string) *source.File { return &source.File{Name: typedName, Text: text} }

// readExpression is like readEntry where only an expression or formula will do.
func (s *Session) readExpression(ctx context.Context, src *source.File) (*core.Expr, source.Diagnostics) {
	entry, found := s.readEntry(ctx, src)
	if !found.Failed() && entry.Expr == nil {
		found = append(found, source.Span{File: src, End: len(src.Text)}.Error(source.Syntax, needsExpression))
	}
	return entry.Expr, found
}

const needsExpression = "an expression or formula is needed here"

// readFormula gives nil after an error.
func (s *Session) readFormula(ctx context.Context, text, purpose string) *core.Expr {
	entry, found := s.readEntry(ctx, typed(strings.TrimSpace(text)))
	if !s.report(found...) {
		return nil
	}
	if entry.Expr == nil || entry.Expr.Sort != core.Formula {
		s.refuse(purpose + " needs a formula, which is true or false, such as `some A` or `a in A.r`")
		return nil
	}
	return entry.Expr
}
