package repl

import (
	"context"
	"time"

	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// An attempt is the search for the first instance of a command. It leaves its Session alone, so it can run on any goroutine.
type attempt struct {
	outcome
	model   *core.Model
	options kodkod.Options
	doing   *activity
	advice  source.Diagnostics

	translated, done chan struct{}
}

func (s *Session) newAttempt(command *core.Command) *attempt {
	return &attempt{
		outcome: outcome{command: command}, model: s.model.Model, options: s.searchOptions(command),
		doing: newActivity("translating " + command.Label), translated: make(chan struct{}), done: make(chan struct{}),
	}
}

func (a *attempt) run(ctx context.Context) {
	defer close(a.done)
	start := time.Now()
	if a.err = ctx.Err(); a.err == nil {
		a.search, a.err = startSearch(ctx, a.model, a.command, a.options, a.doing)
	}
	if a.err == nil {
		a.advice, a.err = promptly(ctx, func() (source.Diagnostics, error) { return a.search.Advice(), nil })
	}
	if a.translating = time.Since(start); a.err != nil {
		return
	}
	close(a.translated)
	a.doing.say("solving " + a.command.Label)
	a.first, a.err = a.search.next(ctx)
	a.solving, a.cleared = time.Since(start)-a.translating, int(a.doing.cleared.Load())
	a.vacuous = a.result() == render.Unsat && a.command.Kind == core.Check && a.factsConflict(ctx)
}

// solve looks for the first instance of command.
func (s *Session) solve(ctx context.Context, command *core.Command) outcome {
	a := s.newAttempt(command)
	go a.run(ctx)
	return s.await(a)
}

// await reports on an attempt until it ends. Its search then belongs to the session.
func (s *Session) await(a *attempt) outcome {
	defer s.progress.stop()
	s.progress.follow(a.doing)
	select {
	case <-a.translated:
		s.report(a.advice...)
		s.progress.follow(a.doing)
	case <-a.done:
	}
	<-a.done
	s.report(a.advice...)
	if a.first == nil && a.err == nil && a.command.Scope.Unbounded && a.cleared > 0 {
		a.cleared = 0
		s.note("induction rules out traces of every length for `" + a.command.Label + "`")
	}
	if a.err != nil {
		s.earn(statusOf(a.err))
	} else if !a.expected() {
		s.earn(Unexpected)
	}
	return a.outcome
}
