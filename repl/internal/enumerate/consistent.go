package enumerate

import (
	"context"

	"assay/eval"
	"assay/lang/core"
)

// FactsAlone is a command with the bounds of the given one, and a goal that always holds.
func FactsAlone(command *core.Command) *core.Command {
	// The old goal is never looked at, but its strings and its temporal operators bear on the bounds.
	goal := formula(core.OpOr, formula(core.OpAnd), command.Goal)
	return &core.Command{
		Label: command.Label,
		Kind:  core.Run,
		Span:  command.Span,
		Scope: command.Scope,
		Wraps: command.Wraps,
		Goal:  goal,
	}
}

// Consistent reports whether the facts have any instance in the scope of the command, or may with deeper recursion.
func (e *Explorer) Consistent(ctx context.Context) (bool, error) {
	command := FactsAlone(e.Command)
	verdict, err := eval.Verify(ctx, e.model, command, e.Barest(), e.options.Overflow)
	if err == nil && verdict.Broken == nil {
		return true, nil
	}
	options := e.options
	options.Cleared = nil
	facts, err := Start(ctx, e.model, command, options)
	if err != nil {
		return false, err
	}
	solution, err := facts.Search.Next(ctx)
	if solution != nil || err != nil {
		return solution != nil, err
	}
	return facts.CutoffWarning(ctx) != nil, nil
}
