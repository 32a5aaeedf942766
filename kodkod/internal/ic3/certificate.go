package ic3

import (
	"context"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
)

// A certificate is the reason why no step of a system meets a target.
// It is checked on the circuit, by new solvers that know nothing of the search.
type certificate struct {
	system    *transition.System
	target    circuit.Lit
	invariant []cube              // no state after the first is in any of them
	stable    []transition.Stable // what the target assumes of the end of a trace
}

// check names the condition that the certificate fails, or gives "".
func (c certificate) check(ctx context.Context) (flaw string, err error) {
	s := c.system
	var now, next []circuit.Lit
	for _, excluded := range c.invariant {
		now = append(now, c.contains(excluded, literal.now))
		next = append(next, c.contains(excluded, literal.next))
	}
	for _, condition := range []struct {
		name   string
		before circuit.Lit
		never  []circuit.Lit
	}{
		{"initiation", s.Initial, next},
		{"consecution", s.Any(append([]circuit.Lit(nil), now...)).Not(), next},
		{"exclusion", s.Or(s.Initial, s.Any(now).Not()), []circuit.Lit{c.target}},
	} {
		steps := transition.NewSteps(s, sat.New())
		steps.Assert(condition.before)
		for _, l := range condition.never {
			possible, err := steps.Possible(ctx, l)
			if possible || err != nil {
				return condition.name, err
			}
		}
	}
	steps := transition.NewSteps(s, sat.New())
	steps.Assert(s.Settled)
	for _, stable := range c.stable {
		possible, err := steps.Possible(ctx, stable.Unless)
		if possible || err != nil {
			return "stabilisation", err
		}
		steps.Assert(stable.Holds)
	}
	return "", nil
}

// contains says that the state before or after a step is in excluded.
func (c certificate) contains(excluded cube, when func(literal, *transition.System) circuit.Lit) circuit.Lit {
	lits := make([]circuit.Lit, len(excluded))
	for i, l := range excluded {
		lits[i] = when(l, c.system)
	}
	return c.system.All(lits)
}
