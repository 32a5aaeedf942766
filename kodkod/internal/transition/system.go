// Package transition holds finite transition systems over circuits. It makes them from
// temporal formulas, reduces their liveness to reachability, and writes them as AIGER.
package transition

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
)

// A System has a state, which is a value for each latch. Any other input of its circuit is chosen anew in each step.
// The question is whether it has a trace: an infinite path that meets all the conditions below.
type System struct {
	*circuit.Circuit
	Latches []Latch

	Initial   circuit.Lit   // holds in the first step
	Invariant circuit.Lit   // holds in every state, and depends on latches alone
	Step      circuit.Lit   // holds in every step, and includes the Invariant of the next state
	Settled   circuit.Lit   // holds in every step from some step on
	Fair      []circuit.Lit // each holds in infinitely many steps

	// Enabled equals Step wherever the Invariant holds. It depends on fewer latches,
	// since it does not ask again about the parts of the Invariant that a step leaves alone.
	Enabled circuit.Lit

	// Classes are sets of atoms whose renaming is likely to map the system to itself. They are only a hint.
	Classes [][]int
}

// A Latch is one bit of the state.
type Latch struct {
	Now  circuit.Lit // an input of the circuit
	Next circuit.Lit // its value after the step
	Name Name
}

// A Name tells what becomes of a latch when atoms are renamed. The zero Name is for a latch that stays itself.
type Name struct {
	Family int
	Atoms  []int
}

// IsFrozen reports whether the latch keeps its first value for ever.
func (l Latch) IsFrozen() bool { return l.Now == l.Next }

// addLatch makes a latch that starts false. next is given its present value.
func (s *System) addLatch(name Name, next func(now circuit.Lit) circuit.Lit) circuit.Lit {
	now := s.Input()
	s.Latches = append(s.Latches, Latch{Now: now, Next: next(now), Name: name})
	s.Initial = s.And(s.Initial, now.Not())
	return now
}

// stateFormulas says, by node, which depend on latches alone.
func (s *System) stateFormulas() []bool {
	var inputs []circuit.Lit
	for _, latch := range s.Latches {
		inputs = append(inputs, latch.Now)
	}
	return s.Within(inputs)
}

// frozenFormulas says, by node, which depend on frozen latches alone.
func (s *System) frozenFormulas() []bool {
	var inputs []circuit.Lit
	for _, latch := range s.Latches {
		if latch.IsFrozen() {
			inputs = append(inputs, latch.Now)
		}
	}
	return s.Within(inputs)
}

// inNextState turns a formula over the latches into the same one about the state after the step.
func (s *System) inNextState(ctx context.Context) *circuit.Substitution {
	next := circuit.NewSubstitution(ctx, s.Circuit, s.Circuit)
	for _, latch := range s.Latches {
		next.Set(latch.Now, latch.Next)
	}
	return next
}

// all is like All, and leaves lits as they are.
func (s *System) all(lits []circuit.Lit) circuit.Lit { return s.All(slices.Clone(lits)) }

// InitialValues gives the inputs and latches that are conjuncts of Initial, with their signs.
func (s *System) InitialValues() map[circuit.Lit]bool {
	values := map[circuit.Lit]bool{}
	for _, l := range s.Conjuncts(s.Initial) {
		if s.IsInput(l) {
			values[l] = true
		}
	}
	return values
}
