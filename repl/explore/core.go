package explore

import (
	"context"
	"errors"
	"slices"
	"time"

	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// A Core is why a command has no instance.
type Core struct {
	// Command is the one that was run or, if that was a vacuous check, a run of the facts alone in its scope.
	Command *core.Command
	Vacuous bool
	// Facts are parts of the facts, the declarations and the goal that cannot all hold, though any fewer can.
	// There are none if the signatures do not fit the scope.
	Facts []*core.Fact
}

// ErrNoRefutation is the error of [Session.Core] when there is nothing for a core to explain.
var ErrNoRefutation = errors.New(
	"a core explains a command that has no instance, and there has been none since the model last changed")

// Core explains the latest command that had no instance.
func (s *Session) Core(ctx context.Context) (Core, error) {
	if s.refuted == nil {
		return Core{}, ErrNoRefutation
	}
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	command := s.refuted.Command
	if s.refuted.Vacuous {
		command = enumerate.FactsAlone(command)
	}
	model := s.model.Model
	options := s.options.forFinder()
	facts, err := task.Run(ctx, s.options.ticker(newTracker(FindingCore, command)), func() ([]*core.Fact, error) {
		return kodkod.Core(ctx, model, command, options)
	})
	return Core{Command: command, Vacuous: s.refuted.Vacuous, Facts: facts}, err
}

// ScopeTrials are the results of a command in scopes other than its own. Each scope is in words.
type ScopeTrials struct {
	Found     string   // the first that has an instance, if any
	Loosened  bool     // Found is the command's own without `exactly`, and not a larger one
	Refuted   []string // the larger ones that have no instance, in the order tried
	Unsettled bool     // some ended without an answer, or were not reached in time
}

// scopeBudget is for all the scopes that TryScopes tries.
const scopeBudget = 5 * time.Second

// TryScopes finds out, within a few seconds, whether a command without an instance has one in another scope.
func (s *Session) TryScopes(ctx context.Context, command *core.Command) (ScopeTrials, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	budget, stop := context.WithTimeout(ctx, scopeBudget)
	defer stop()
	var trials ScopeTrials
	for _, other := range otherScopes(command.Scope, s.Model().Mutable()) {
		retry := *command
		retry.Scope = other.scope
		scope, found, err := s.tryScope(budget, &retry)
		problem, isDiagnostic := errors.AsType[*source.Diagnostic](err)
		switch {
		case found:
			trials.Found = scope
			trials.Loosened = other.loosened
			return trials, nil
		case isDiagnostic && problem.Code == source.Scope: // the model does not allow such a scope
		case err != nil:
			trials.Unsettled = true
		case !other.loosened && !slices.Contains(trials.Refuted, scope):
			trials.Refuted = append(trials.Refuted, scope)
		}
		if budget.Err() != nil {
			trials.Unsettled = true
			break
		}
	}
	return trials, task.Err(ctx)
}

func (s *Session) tryScope(ctx context.Context, command *core.Command) (scope string, found bool, err error) {
	progress := newTracker(TryingScopes, command)
	tick := s.options.ticker(progress)
	live, err := s.options.startSolver(ctx, s.model.Model, progress, tick)
	if err != nil {
		return "", false, err
	}
	instance, err := live.find(ctx, tick, (*enumerate.Explorer).Next)
	if err != nil {
		return "", false, err
	}
	if instance == nil {
		if warning := live.cutoffWarning(ctx, tick); warning != nil {
			return "", false, warning
		}
	}
	return live.explorer.Scope(), instance != nil, nil
}

type otherScope struct {
	scope    core.Scope
	loosened bool
}

// A growth is what to add to the bounds of a scope.
type growth struct{ atoms, bits, steps int }

// growths change one kind of bound at a time, the least changes first, and then all kinds.
var growths = []growth{
	{atoms: 1}, {bits: 1}, {steps: 4},
	{atoms: 2}, {bits: 3}, {steps: 12},
	{atoms: 4}, {atoms: 4, bits: 2, steps: 12},
}

func otherScopes(written core.Scope, mutable bool) []otherScope {
	var others []otherScope
	if slices.ContainsFunc(written.Sigs, func(entry core.SigScope) bool { return entry.Exact }) {
		loose := growth{}.appliedTo(written)
		for i := range loose.Sigs {
			loose.Sigs[i].Exact = loose.Sigs[i].Sig == core.String
		}
		others = append(others, otherScope{scope: loose, loosened: true})
	}
	for _, by := range growths {
		if written.Unbounded || !mutable { // so more steps would make the same scope
			by.steps = 0
		}
		if by != (growth{}) {
			others = append(others, otherScope{scope: by.appliedTo(written)})
		}
	}
	return others
}

// appliedTo adds to the bounds of a scope, whether they were written or are the defaults.
func (g growth) appliedTo(scope core.Scope) core.Scope {
	add := func(bound *int, fallback, more int) {
		if more > 0 && *bound == core.Unset {
			*bound = fallback
		}
		*bound += more
	}
	if scope.Default != core.Unset || len(scope.Sigs) == 0 {
		add(&scope.Default, core.DefaultAtoms, g.atoms)
	}
	scope.Sigs = slices.Clone(scope.Sigs)
	for i, entry := range scope.Sigs {
		switch {
		case entry.Sig.Mult == core.OneOf || entry.Sig.Mult == core.LoneOf:
		case entry.Increment == 0:
			scope.Sigs[i].Count += g.atoms
		case entry.Further != core.Unset: // a growing scope goes on for longer
			scope.Sigs[i].Further += g.atoms
		}
	}
	if scope.Seq != core.Unset {
		scope.Seq += g.atoms
	}
	add(&scope.Bitwidth, core.DefaultBitwidth, g.bits)
	add(&scope.MaxSteps, core.DefaultSteps, g.steps)
	return scope
}
