package explore

import (
	"context"
	"errors"
	"time"

	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// A Result is how a command came out.
type Result string

const (
	Sat     Result = "sat"     // it has an instance, which for a check is a counterexample
	Unsat   Result = "unsat"   // it has none within its scope
	Unknown Result = "unknown" // an interruption, or a limit of time or size, came first
	Failed  Result = "error"
)

// An Outcome is what became of a command.
type Outcome struct {
	Command  *core.Command
	Instance *Instance // the first, or nil
	Err      error     // why the Result is Unknown or Failed
	Scope    string    // in words; empty if the command was not translated
	Cleared  int       // the longest length of trace that is known to have no instance
	Proved   bool      // there is no trace of any length, whatever the bound on steps
	Vacuous  bool      // a check has passed, and the facts have no instance at all
	CutOff   bool      // it has no instance, but might with a deeper recursion

	Warnings source.Diagnostics // on what the scope may do to the verdict
	Notes    source.Diagnostics // on the verdict

	Translating, Solving time.Duration
}

// Result is how the command came out.
func (o *Outcome) Result() Result {
	switch {
	case o.Instance != nil:
		return Sat
	case o.Err == nil:
		return Unsat
	case Undecided(o.Err):
		return Unknown
	}
	return Failed
}

// Expected reports whether the command came out as its `expect` says or, without one, as a run or a check should.
func (o *Outcome) Expected() bool {
	expect := o.Command.Expect
	wantsInstance := expect == core.ExpectInstance || expect == core.ExpectNothing && o.Command.Kind == core.Run
	return o.Err == nil && wantsInstance == (o.Instance != nil)
}

// Undecided reports whether err is an interruption, a limit of time or size, or an outside solver that gave up,
// and so no fault of the model or the call.
func Undecided(err error) bool {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	return task.Stopped(err) || errors.Is(err, sat.ErrUnknown) || ok && diagnostic.Code == source.Limit
}

// Run looks for the first instance of one of the model's commands, and makes it the current one.
// If there is none, the current one stays.
func (s *Session) Run(ctx context.Context, command *core.Command) *Outcome {
	progress := newTracker(Translating, command)
	outcome, live := s.options.solve(ctx, s.Model().Model, progress, s.options.ticker(progress))
	switch {
	case outcome.Instance != nil:
		s.visits.keepSolver(outcome.Instance.origin, live)
		s.visit(outcome.Instance)
	case outcome.Err == nil:
		s.latest = command
		s.refuted = outcome
	case live != nil:
		s.latest = command
	}
	return outcome
}

// solve looks for the first instance of the command of progress, within the time limit. It can run on any goroutine.
// The solver is nil if the command was not translated.
func (o Options) solve(ctx context.Context, model *core.Model, progress *tracker, tick func()) (*Outcome, *solver) {
	ctx, cancel := o.withLimit(ctx)
	defer cancel()
	outcome := &Outcome{Command: progress.command, Err: task.Err(ctx)}
	if outcome.Err != nil {
		return outcome, nil
	}
	start := time.Now()
	live, err := o.startSolver(ctx, model, progress, tick)
	if err == nil {
		outcome.Scope = live.explorer.Scope()
		outcome.Warnings, err = task.Run(ctx, tick, func() (source.Diagnostics, error) {
			return live.explorer.Advice(), nil
		})
	}
	outcome.Translating = time.Since(start)
	if err != nil {
		outcome.Err = err
		return outcome, live
	}
	warnings := outcome.Warnings
	progress.warnings.Store(&warnings)

	progress.setStage(Solving)
	found, err := live.find(ctx, tick, (*enumerate.Explorer).Next)
	outcome.Instance = newInstance(model, found, &origin{command: outcome.Command})
	outcome.Err = err
	outcome.Solving = time.Since(start) - outcome.Translating
	outcome.Cleared = int(progress.cleared.Load())
	outcome.Scope = live.explorer.Scope() // a growing scope now has the size that was reached
	if err != nil {
		outcome.Warnings = progress.withUnprovable(outcome.Warnings)
		return outcome, live
	}
	if found != nil {
		outcome.Notes = found.Notes
		o.factChecks.record(outcome, factCheck{settled: true})
	} else {
		outcome.qualifyRefutation(ctx, live, o.factChecks, tick)
		outcome.Notes = append(outcome.Notes, o.blameBounds(ctx, model, outcome, tick)...)
	}
	return outcome, live
}

// qualifyRefutation notes what a reader of "no instance" should know.
func (o *Outcome) qualifyRefutation(ctx context.Context, live *solver, shared *factChecks, tick func()) {
	command := o.Command
	if command.Scope.Unbounded {
		o.Cleared = 0 // how far the search got is a matter of timing
	}
	if live.explorer.MayOverflow() {
		message := "integers can overflow in `" + command.Label + "`, and whatever depends on an overflow was " +
			"left out; a wider Int, or overflow wrap, may find more"
		o.Notes = append(o.Notes, source.Span{}.Note("", message))
	}
	if warning := live.cutoffWarning(ctx, tick); warning != nil {
		o.CutOff = true
		o.Notes = append(o.Notes, warning)
	}
	o.Proved = !o.CutOff && live.explorer.Proved()
	o.Vacuous = command.Kind == core.Check && shared.conflict(ctx, o, live, tick)
	if o.Vacuous {
		message := "this check passes only because the facts have no instance at all within its scope; " +
			"in the shell, :core shows which conflict"
		o.Notes = append(o.Notes, command.Span.Warning(source.Vacuous, message))
	}
	o.noteOrderingToBlame(ctx, live, tick)
}

// CNF translates a command, and does not solve it. The clauses are satisfiable just if it has an instance.
func (s *Session) CNF(ctx context.Context, command *core.Command) (*sat.Recorder, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	model := s.Model().Model
	options := s.options.forFinder()
	return task.Run(ctx, nil, func() (*sat.Recorder, error) { return kodkod.CNF(ctx, model, command, options) })
}

// Limits gives the latest command, and each of its bounds with where it comes from.
func (s *Session) Limits() (*core.Command, []kodkod.Limit, error) {
	if s.latest == nil {
		return nil, nil, ErrNoCommand
	}
	limits, err := kodkod.Limits(s.model.Model, s.latest)
	return s.latest, limits, err
}
