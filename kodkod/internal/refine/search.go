package refine

import (
	"context"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// A search decides one Formula on any arguments, which it assumes, so that what it learns serves for all of them.
type search struct {
	*Refiner
	parameters []circuit.Lit
	bound      []circuit.Lit

	// impossible holds the arguments on which the formula was found false. While instances
	// are enumerated, most formulas are asked about the same ones again and again.
	impossible map[string]bool
}

// maxRemembered bounds search.impossible.
const maxRemembered = 1 << 10

func newSearch(ctx context.Context, f *Formula, options Options) (*search, error) {
	c := circuit.New()
	solver := options.NewSolver()
	s := &search{Refiner: New(c, circuit.NewEncoder(c, solver), solver, options), impossible: map[string]bool{}}
	s.parameters = s.inputs(len(f.parameters))
	s.bound = s.inputs(len(f.bound))
	body, claims, err := s.instantiate(ctx, f, s.parameters, s.bound, true)
	if err != nil {
		return nil, err
	}
	s.encoder.Assert(body)
	s.claims = claims
	return s, nil
}

// decide looks for constants for the bound inputs of f that make its body true on arguments, which are constants too.
func (f *Formula) decide(
	ctx context.Context, arguments []circuit.Lit, options Options,
) (values []circuit.Lit, found bool, err error) {
	if f.search == nil {
		f.search, err = newSearch(ctx, f, options)
		if err != nil {
			return nil, false, err
		}
	}
	s := f.search
	key := keyOf(arguments)
	if s.impossible[key] {
		return nil, false, nil
	}
	assumptions := make([]sat.Lit, len(arguments))
	for i, parameter := range s.parameters {
		assumptions[i] = s.encoder.Literal(parameter.Xor(arguments[i] == circuit.False))
	}
	found, err = s.Solve(ctx, assumptions...)
	switch {
	case err != nil:
		return nil, false, err
	case found:
		return valuesOf(s.bound, s.encoder.Model(s.solver)), true, nil
	case len(s.impossible) == maxRemembered:
		clear(s.impossible)
	}
	s.impossible[key] = true
	return nil, false, nil
}
