package explore

import (
	"cmp"
	"context"
	"slices"

	"assay/eval"
	"assay/lang/core"
	"assay/repl/internal/task"
)

// Steps names the operations that take each step of a trace, or that lead from each atom of an ordered signature to
// the next. They come from the facts, and from the command that found the instance.
func (s *Session) Steps(ctx context.Context, instance *Instance) ([]eval.Step, error) {
	if instance == nil {
		return nil, ErrNoInstance
	}
	if instance.stepsKnown {
		return instance.steps, nil
	}
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	command := instance.Origin()
	overflow := cmp.Or(instance.Overflow, s.Overflow())
	steps, err := task.Run(ctx, nil, func() ([]eval.Step, error) {
		return eval.Steps(ctx, instance.Model, command, instance.Instance, overflow)
	})
	instance.steps = steps
	instance.stepsKnown = err == nil
	return steps, err
}

// Frames lists the operations of the model, with what each leaves unconstrained in the next state.
// An operation that several commands use is judged within the latest that was run, or else the first.
func (s *Session) Frames(ctx context.Context) ([]eval.Frame, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	model := s.Model().Model
	commands := s.Commands()
	if slices.Contains(commands, s.latest) {
		commands = slices.Concat([]*core.Command{s.latest}, commands)
	}
	return task.Run(ctx, nil, func() ([]eval.Frame, error) { return eval.Frames(ctx, model, commands...) })
}
