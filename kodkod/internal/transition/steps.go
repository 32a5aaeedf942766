package transition

import (
	"context"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// Steps puts questions about a single step of a System, from any state, to a solver.
type Steps struct {
	*circuit.Encoder
	solver sat.Solver
	truth  sat.Lit
}

// NewSteps gives the Invariant and Step of s to solver, which must have no clauses.
func NewSteps(s *System, solver sat.Solver) *Steps {
	steps := &Steps{Encoder: circuit.NewEncoder(s.Circuit, solver), solver: solver, truth: solver.NewVar()}
	solver.Add(steps.truth)
	steps.Assert(s.Invariant)
	steps.Assert(s.Step)
	return steps
}

// Implying gives a literal of the solver that implies l, once the clauses are flushed.
func (s *Steps) Implying(l circuit.Lit) sat.Lit {
	switch l {
	case circuit.True:
		return s.truth
	case circuit.False:
		return s.truth.Not()
	}
	return s.Literal(l)
}

// Possible reports whether some step meets all of conditions.
func (s *Steps) Possible(ctx context.Context, conditions ...circuit.Lit) (bool, error) {
	var assumptions []sat.Lit
	for _, l := range conditions {
		assumptions = append(assumptions, s.Implying(l))
	}
	if err := s.Flush(ctx); err != nil {
		return false, err
	}
	return s.solver.Solve(ctx, assumptions...)
}

// Model is the step that Possible found last.
func (s *Steps) Model() circuit.Model { return s.Encoder.Model(s.solver) }
