package repl

import (
	"context"
	"fmt"
	"time"

	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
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
	vacuous  bool // a check that passed has no instance of the facts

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
	options.Cleared = s.clear
	return explore.Start(ctx, s.model.Model, command, options)
}

// clear notes that a length has no more traces.
func (s *Session) clear(length int) {
	s.cleared = length
	s.progress.show(deepening(length))
}

func deepening(cleared int) string {
	return fmt.Sprintf("nothing new in %s; trying %d", counted(cleared, "step"), cleared+1)
}

// An attempt is the search for the first instance of a command. It leaves its Session alone, so it can run on any goroutine.
type attempt struct {
	outcome
	model    *core.Model
	options  kodkod.Options
	activity activity
	advice   source.Diagnostics

	translated, done chan struct{}
	onCleared        func(length int)
}

func (s *Session) newAttempt(command *core.Command) *attempt {
	a := &attempt{model: s.model.Model, options: s.searchOptions(command), translated: make(chan struct{}), done: make(chan struct{})}
	a.command = command
	a.activity.say("translating " + command.Label)
	a.options.Cleared = func(length int) { a.onCleared(length) }
	a.onCleared = func(length int) {
		a.cleared = length
		a.activity.say(deepening(length))
	}
	return a
}

func (a *attempt) run(ctx context.Context) {
	defer close(a.done)
	defer func() {
		if r := recover(); r != nil {
			a.err = bug(r)
		}
	}()
	ctx, start := sat.WithProgress(ctx, &a.activity.conflicts), time.Now()
	if a.err = ctx.Err(); a.err == nil {
		a.explorer, a.err = explore.Start(ctx, a.model, a.command, a.options)
	}
	if a.translating = time.Since(start); a.err != nil {
		return
	}
	a.advice = a.explorer.Advice()
	close(a.translated)
	a.activity.say("solving " + a.command.Label)
	a.first, a.err = a.explorer.Next(ctx)
	a.solving = time.Since(start) - a.translating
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
	s.progress.follow(&a.activity)
	select {
	case <-a.translated:
		s.report(a.advice...)
		s.progress.follow(&a.activity)
	case <-a.done:
	}
	<-a.done
	s.report(a.advice...)
	if a.first == nil && a.err == nil && a.command.Scope.Unbounded && a.cleared > 0 {
		a.cleared = 0
		s.note("induction rules out traces of every length for `" + a.command.Label + "`")
	}
	s.cleared, a.onCleared = a.cleared, s.clear
	if a.err != nil {
		s.earn(statusOf(a.err))
	} else if !a.expected() {
		s.earn(Unexpected)
	}
	return a.outcome
}

func bug(cause any) error {
	return fmt.Errorf("this is a bug in assay, so please report it with the model: %v", cause)
}
