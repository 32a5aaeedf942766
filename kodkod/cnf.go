package kodkod

import (
	"context"

	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// CNF gives clauses that are satisfiable just if the command has an instance.
// For traces they are those of the greatest length, to which any shorter one can be unrolled.
func CNF(ctx context.Context, model *core.Model, command *core.Command, options Options) (*sat.Recorder, error) {
	clauses := &sat.Recorder{}
	s, err := start(ctx, model, command, options, clauses)
	if err != nil {
		return nil, err
	}
	length := s.tr.Bounds.MaxSteps
	if length == core.Unset {
		return nil, command.Span.Error(source.Scope, "a command with no limit on its steps has no CNF")
	}
	chosen, err := s.closed(ctx, length)
	if err == nil {
		err = s.tr.Do(ctx, func() { s.tr.Encoder.Assert(chosen) })
	}
	if err != nil {
		return nil, err
	}
	return clauses, nil
}
