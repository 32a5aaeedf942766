package kodkod

import (
	"context"

	"assay/kodkod/internal/term"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// A translation is the transition system of a command, with what it leaves out.
type translation struct {
	*transition.System
	mayOverflow bool
	cutoff      *term.Cutoff
}

// translateSystem is for a command whose scope does not grow.
func translateSystem(
	ctx context.Context, model *core.Model, command *core.Command, options Options,
) (*translation, error) {
	s, err := newSearch(model, command, options, &sat.Recorder{}, false)
	if err != nil {
		return nil, err
	}
	return s.translateSystem(ctx, func() {})
}

// translateSystem uses up s, which must have translated nothing yet. assume may assert more about the first state.
func (s *sizedSearch) translateSystem(ctx context.Context, assume func()) (*translation, error) {
	limit := swapLimit
	if s.options.KeepSymmetries {
		limit = 0
	}
	var formula transition.Formula
	err := s.tr.Do(ctx, func() { formula = s.tr.TemporalFormula(limit, assume) })
	if err != nil {
		return nil, err
	}
	system, err := transition.New(ctx, formula)
	if err != nil {
		return nil, err
	}
	return &translation{System: system, mayOverflow: s.tr.MayOverflow, cutoff: s.tr.Cutoff}, nil
}

// AIGER gives a circuit for hardware model checkers, in the binary format of that name. Its one output
// can become true just if the command has an instance, with no bound on its steps.
func AIGER(ctx context.Context, model *core.Model, command *core.Command, options Options) ([]byte, error) {
	if lastSize(command) != 0 {
		return nil, command.Span.Error(source.Scope, "a command whose scope grows has no one circuit; give it one size")
	}
	system, err := translateSystem(ctx, model, command, options)
	if err != nil {
		return nil, err
	}
	target, err := system.Exact(ctx)
	if err != nil {
		return nil, err
	}
	return system.AIGER(ctx, target)
}
