package transition

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
)

// maxSimplifications bounds the rounds of propagating constants. Each copies the circuit.
const maxSimplifications = 12

// A replacement puts a formula in the place of an input or latch, or of its negation.
type replacement struct{ old, new circuit.Lit }

// simplified makes the replacements, and then those that the conditions force, and completes the System.
// Until then Step holds the conditions on states too.
func (s *System) simplified(ctx context.Context, replacements []replacement) (*System, error) {
	for round := 0; round == 0 || len(replacements) > 0 && round < maxSimplifications; round++ {
		var err error
		s, err = s.rewritten(ctx, replacements)
		if err != nil {
			return nil, err
		}
		s.promoteFrozenConditions()
		replacements = s.forcedValues()
	}
	s, err := s.rewritten(ctx, nil)
	if err != nil {
		return nil, err
	}
	return s, s.separateInvariant(ctx)
}

// rewritten copies s to a new circuit, without the latches that matter in the first step at most.
func (s *System) rewritten(ctx context.Context, replacements []replacement) (*System, error) {
	t := &System{Circuit: circuit.New(), Classes: s.Classes}
	image := circuit.NewSubstitution(ctx, s.Circuit, t.Circuit)
	for _, r := range replacements {
		image.Set(r.old, image.Of(r.new))
	}
	var steps []circuit.Lit
	for _, latch := range s.Latches {
		now := image.Of(latch.Now)
		next := image.Of(latch.Next)
		if now.IsConstant() { // in every state, so in the next one too
			steps = append(steps, t.Iff(now, next))
		} else {
			t.Latches = append(t.Latches, Latch{Now: now, Next: next, Name: latch.Name})
		}
	}
	t.Step = t.All(append(steps, image.Of(s.Step)))
	t.Initial = image.Of(s.Initial)
	t.Settled = image.Of(s.Settled)
	for _, fair := range image.OfEach(s.Fair) {
		if fair != circuit.True && !slices.Contains(t.Fair, fair) {
			t.Fair = append(t.Fair, fair)
		}
	}
	return t, image.Err()
}

// promoteFrozenConditions moves to Step what Initial says of frozen latches alone.
func (s *System) promoteFrozenConditions() {
	frozen := s.frozenFormulas()
	var initial []circuit.Lit
	steps := []circuit.Lit{s.Step}
	for _, l := range s.Conjuncts(s.Initial) {
		if frozen[l.Index()] {
			steps = append(steps, l)
		} else {
			initial = append(initial, l)
		}
	}
	s.Initial = s.All(initial)
	s.Step = s.All(steps)
}

// forcedValues finds the inputs and latches that have one value in every step.
func (s *System) forcedValues() []replacement {
	var forced []replacement
	known := map[circuit.Lit]bool{}
	force := func(l circuit.Lit) {
		if s.IsInput(l) && !known[l.Positive()] { // a contradiction shows when the other is replaced
			known[l.Positive()] = true
			forced = append(forced, replacement{l, circuit.True})
		}
	}
	for _, l := range s.Conjuncts(s.Step) {
		force(l)
	}
	initial := s.InitialValues()
	for _, latch := range s.Latches {
		start := latch.Now.Xor(latch.Next == circuit.False)
		if latch.Next.IsConstant() && initial[start] {
			force(start)
		}
	}
	return forced
}

// dropIdleLatches turns into inputs the latches on which nothing depends after the first step.
func (s *System) dropIdleLatches() {
	next := map[circuit.Lit]circuit.Lit{}
	for _, latch := range s.Latches {
		next[latch.Now] = latch.Next
	}
	needed := make([]bool, s.Nodes())
	stack := append([]circuit.Lit{s.Step, s.Settled}, s.Fair...)
	for len(stack) > 0 {
		l := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if needed[l.Index()] {
			continue
		}
		needed[l.Index()] = true
		stack = append(stack, s.Operands(l)...)
		if s.IsInput(l) {
			stack = append(stack, next[l.Positive()])
		}
	}
	s.Latches = slices.DeleteFunc(s.Latches, func(latch Latch) bool { return !needed[latch.Now.Index()] })
}

// separateInvariant takes the conditions on states out of Step, and asks them of the next state instead.
func (s *System) separateInvariant(ctx context.Context) error {
	s.dropIdleLatches()
	isState := s.stateFormulas()
	isFrozen := s.frozenFormulas()
	next := s.inNextState(ctx)
	unchanged := s.unchangedBy()
	var invariant, step, enabled []circuit.Lit
	for _, l := range s.Conjuncts(s.Step) {
		if !isState[l.Index()] {
			step = append(step, l)
			enabled = append(enabled, l)
			continue
		}
		invariant = append(invariant, l)
		if !isFrozen[l.Index()] {
			step = append(step, next.Of(l))
			enabled = append(enabled, s.Or(unchanged(l), next.Of(l)))
		}
	}
	s.Invariant = s.All(invariant)
	s.Step = s.All(step)
	s.Enabled = s.All(enabled)
	return next.Err()
}

// unchangedBy gives a function that says, of a formula over latches, that a step changes none of them.
func (s *System) unchangedBy() func(circuit.Lit) circuit.Lit {
	known := map[circuit.Lit]circuit.Lit{}
	for _, latch := range s.Latches {
		known[latch.Now] = s.CancellingIff(latch.Now, latch.Next)
	}
	var unchanged func(l circuit.Lit) circuit.Lit
	unchanged = func(l circuit.Lit) circuit.Lit {
		result, ok := known[l.Positive()]
		if !ok {
			var parts []circuit.Lit
			for _, operand := range s.Operands(l) {
				parts = append(parts, unchanged(operand))
			}
			result = s.All(parts)
			known[l.Positive()] = result
		}
		return result
	}
	return unchanged
}
