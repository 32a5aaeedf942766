package kodkod

import (
	"context"

	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// AIGER gives a circuit for hardware model checkers, in the binary format of that name. Its one output
// can become true just if the command has an instance, with no bound on its steps.
func AIGER(ctx context.Context, model *core.Model, command *core.Command, options Options) ([]byte, error) {
	if lastSize(command) != 0 {
		return nil, command.Span.Error(source.Scope, "a command whose scope grows has no single circuit; give it one size")
	}
	s, err := newSearch(model, command, options, &sat.Recorder{}, false)
	if err != nil {
		return nil, err
	}
	system, err := s.transitionSystem(ctx)
	if err != nil {
		return nil, err
	}
	target, _, err := system.Exact(ctx)
	if err != nil {
		return nil, err
	}
	return system.AIGER(ctx, target)
}
