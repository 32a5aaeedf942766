package repl

import (
	"context"
	"fmt"
	"time"

	"assay/lang/core"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

// An outcome is what became of a command.
type outcome struct {
	command  *core.Command
	explorer *explore.Explorer // nil if it could not be translated
	first    *explore.Found
	err      error
	cleared  int

	translating, solving time.Duration
}

func (o outcome) result() render.Result {
	switch {
	case o.first != nil:
		return render.Sat
	case o.err == nil:
		return render.Unsat
	case statusOf(o.err) == Failed:
		return render.Failed
	}
	return render.Unknown
}

// expected reports whether the command came out as it should.
func (o outcome) expected() bool {
	wantsInstance := o.command.Expect == core.ExpectInstance || o.command.Expect == core.ExpectNothing && o.command.Kind == core.Run
	return o.err == nil && wantsInstance == (o.first != nil)
}

func (s *Session) explore(ctx context.Context, command *core.Command) (*explore.Explorer, error) {
	options := s.searchOptions(command)
	options.Cleared = func(length int) {
		s.cleared = length
		s.progress.show(fmt.Sprintf("nothing new in %s; trying %d", counted(length, "step"), length+1))
	}
	return explore.Start(ctx, s.model.Model, command, options)
}

// solve looks for the first instance of command.
func (s *Session) solve(ctx context.Context, command *core.Command) outcome {
	defer s.progress.stop()
	o, start := outcome{command: command}, time.Now()
	s.cleared = 0
	s.progress.show("translating " + command.Label)
	o.explorer, o.err = s.explore(ctx, command)
	if o.translating = time.Since(start); o.err == nil {
		s.report(o.explorer.Advice()...)
		s.progress.show("solving " + command.Label)
		o.first, o.err = o.explorer.Next(ctx)
		o.solving = time.Since(start) - o.translating
	}
	if o.cleared = s.cleared; o.err != nil {
		s.earn(statusOf(o.err))
	} else if !o.expected() {
		s.earn(Unexpected)
	}
	return o
}
