package kodkod

import (
	"context"
	"slices"

	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// CNF gives clauses that are satisfiable just if the command has an instance.
// For traces they are those of the greatest length, to which any shorter one can be unrolled.
// For a growing scope, each size has its own variables, and one more that selects it.
func CNF(ctx context.Context, model *core.Model, command *core.Command, options Options) (*sat.Recorder, error) {
	clauses := &sat.Recorder{}
	last := lastSize(command)
	if last == core.Unset {
		return nil, command.Span.Error(source.Scope, "a command whose scope grows without end has no CNF")
	}
	var selectors []sat.Lit
	for size := 0; size <= last; size++ {
		var sink sat.Solver = clauses
		if last > 0 {
			selectors = append(selectors, clauses.NewVar())
			sink = conditionalRecorder{clauses, selectors[size]}
		}
		if err := writeClauses(ctx, model, withSize(command, size), options, sink); err != nil {
			return nil, err
		}
	}
	if last > 0 {
		clauses.Add(selectors...)
	}
	return clauses, nil
}

func writeClauses(
	ctx context.Context, model *core.Model, command *core.Command, options Options, sink sat.Solver,
) error {
	s, err := newSearch(model, command, options, sink, false)
	if err != nil {
		return err
	}
	s.tr.Unrefined("CNF")
	if err := s.translate(ctx); err != nil {
		return err
	}
	if s.bounds.MaxSteps == core.Unset {
		return command.Span.Error(source.Scope, "a command with no limit on its steps has no CNF")
	}
	chosen, err := s.closed(ctx, s.bounds.MaxSteps)
	if err != nil {
		return err
	}
	return s.tr.Do(ctx, func() { s.tr.Encoder.Assert(chosen) })
}

// A conditionalRecorder records clauses that bind only where a literal holds.
type conditionalRecorder struct {
	*sat.Recorder
	condition sat.Lit
}

func (r conditionalRecorder) Add(clause ...sat.Lit) {
	r.Recorder.Add(append(slices.Clip(clause), r.condition.Not())...)
}
