package repl

import (
	"errors"
	"slices"

	"assay/lang/source"
)

// report writes diagnostics that were not just written, and tells whether none is an error.
func (s *Session) report(diagnostics ...*source.Diagnostic) bool {
	for _, d := range diagnostics {
		if !s.reported[*d] {
			s.reported[*d] = true
			s.progress.stop()
			s.log.Diagnostic(d)
		}
		if d.Severity == source.Error {
			s.earn(statusOf(d))
		}
	}
	return !source.Diagnostics(diagnostics).Failed()
}

func (s *Session) note(message string) { s.report(source.Span{}.Note("", message)) }

func (s *Session) refuse(message string) { s.fail(errors.New(message)) }

func (s *Session) fail(err error) {
	d := (*source.Diagnostic)(nil)
	if !errors.As(err, &d) {
		d = source.Span{}.Error("", s.describe(err))
	}
	s.report(d)
	s.earn(statusOf(err))
}

func (s *Session) check(err error) {
	if err != nil {
		s.fail(err)
	}
}

func firstError(found source.Diagnostics) *source.Diagnostic {
	return found[slices.IndexFunc(found, func(d *source.Diagnostic) bool { return d.Severity == source.Error })]
}
