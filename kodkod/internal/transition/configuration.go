package transition

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// A Configuration gives each frozen latch a value, as the literal that holds.
type Configuration []circuit.Lit

// Configurations lists those that have a first step, and is false if there are more than limit.
// solver must have no clauses.
func (s *System) Configurations(ctx context.Context, solver sat.Solver, limit int) ([]Configuration, bool, error) {
	var all []Configuration
	steps := NewSteps(s, solver)
	steps.Assert(s.Initial)
	for len(all) <= limit {
		possible, err := steps.Possible(ctx)
		if !possible || err != nil {
			return all, err == nil, err
		}
		step := steps.Model()
		var found Configuration
		var other []circuit.Lit
		for _, latch := range s.Latches {
			if latch.IsFrozen() {
				holds := latch.Now.Xor(!step.Holds(latch.Now))
				found = append(found, holds)
				other = append(other, holds.Not())
			}
		}
		all = append(all, found)
		steps.Clause(other...)
	}
	return nil, false, nil
}

// In gives the system that has the traces of s in one configuration.
func (s *System) In(ctx context.Context, configuration Configuration) (*System, error) {
	var replacements []replacement
	for _, l := range configuration {
		replacements = append(replacements, replacement{l, circuit.True})
	}
	unseparated := s.Snapshot()
	unseparated.Step = s.And(s.Invariant, s.Enabled)
	return unseparated.simplified(ctx, replacements)
}

// Snapshot gives a System that stays as s is now, when latches are added to s. The two share their circuit.
func (s *System) Snapshot() *System {
	snapshot := *s
	snapshot.Latches = slices.Clone(s.Latches)
	return &snapshot
}
