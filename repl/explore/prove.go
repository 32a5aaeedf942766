package explore

import (
	"context"
	"errors"
	"slices"

	"assay/kodkod"
	"assay/lang/core"
	"assay/repl/internal/task"
)

// ErrNoSteps is the error of [Session.Unbounded] for a command whose instances are not traces.
var ErrNoSteps = errors.New("the command has no bound on steps to lift, since nothing in it changes")

// Unbounded gives command with `1.. steps`, for [Session.Run]. If command is nil, that is the latest one.
func (s *Session) Unbounded(command *core.Command) (*core.Command, error) {
	if command == nil {
		command = s.latest
	}
	if command == nil {
		return nil, ErrNoCommand
	}
	limits, err := kodkod.Limits(s.Model().Model, command)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(limits, func(limit kodkod.Limit) bool { return limit.Subject == "steps" }) {
		return nil, ErrNoSteps
	}
	unbounded := *command
	unbounded.Scope.Unbounded = true
	unbounded.Scope.MinSteps = 1
	unbounded.Scope.MaxSteps = core.Unset
	if command.Test { // which says what it expects within its bound alone
		unbounded.Test = false
		unbounded.Expect = core.ExpectNothing
	}
	return &unbounded, nil
}

// AIGER translates a command to a circuit for hardware model checkers, and does not solve it.
// Its output can become true just if the command has an instance, with no bound on its steps.
func (s *Session) AIGER(ctx context.Context, command *core.Command) ([]byte, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	model := s.Model().Model
	options := s.options.forFinder()
	return task.Run(ctx, nil, func() ([]byte, error) { return kodkod.AIGER(ctx, model, command, options) })
}
