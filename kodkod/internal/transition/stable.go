package transition

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// A latch that can only rise, or only fall, changes once at most, and so is constant from some step on. Steps that
// change it need not count as rounds, which often leaves none to count. Each such fact may lead to more.

// A Stable is a condition that holds from some step on in every trace. The reason is that no step meets Unless
// together with Settled and the earlier conditions. Unless says that a latch changes in one direction, or that
// a fairness condition holds while a latch that has stabilised has the other value.
type Stable struct{ Holds, Unless circuit.Lit }

// Stabilise finds conditions that hold from some step on. solver must have no clauses.
func (s *System) Stabilise(ctx context.Context, solver sat.Solver) ([]Stable, error) {
	f := stabiliser{System: s, steps: NewSteps(s, solver)}
	f.steps.Assert(s.Settled)
	for _, latch := range s.Latches {
		f.propose(latch)
	}
	f.isState = s.stateFormulas()
	f.next = s.inNextState(ctx)
	for found := -1; found < len(f.found); {
		found = len(f.found)
		if err := f.tryCandidates(ctx); err != nil {
			return nil, err
		}
	}
	return f.found, nil
}

type stabiliser struct {
	*System
	steps      *Steps
	candidates []candidate
	found      []Stable
	isState    []bool // by node
	next       *circuit.Substitution
}

type candidate struct {
	Stable
	latch    Latch
	constant bool // it says which value the latch ends with
}

func (f *stabiliser) propose(latch Latch) {
	if latch.IsFrozen() {
		return
	}
	unchanged := f.CancellingIff(latch.Now, latch.Next)
	for _, from := range []circuit.Lit{latch.Now, latch.Now.Not()} {
		stable := Stable{unchanged, f.And(from, unchanged.Not())}
		f.candidates = append(f.candidates, candidate{Stable: stable, latch: latch})
	}
}

// proposeValues is for a latch that ends up constant. If a fairness condition needs one value, it ends with that.
func (f *stabiliser) proposeValues(latch Latch) {
	for _, fair := range f.Fair {
		for _, value := range []circuit.Lit{latch.Now, latch.Now.Not()} {
			stable := Stable{value, f.And(fair, value.Not())}
			f.candidates = append(f.candidates, candidate{Stable: stable, latch: latch, constant: true})
		}
	}
}

// withNextState adds, to a condition that holds from some step on, the same of the next state if it is about latches
// alone. A monitor of the past changes one step after the event that it records, and this rules the event out too.
func (f *stabiliser) withNextState(l circuit.Lit) (circuit.Lit, error) {
	if !f.isState[l.Index()] {
		return l, nil
	}
	next := f.next.Of(l)
	return f.And(l, next), f.next.Err()
}

// tryCandidates goes through them once. A step that refutes one usually refutes many.
func (f *stabiliser) tryCandidates(ctx context.Context) error {
	untried := f.candidates
	f.candidates = nil
	for len(untried) > 0 {
		c := untried[0]
		possible, err := f.steps.Possible(ctx, c.Unless)
		if err != nil {
			return err
		}
		if possible {
			step := f.steps.Model()
			untried = slices.DeleteFunc(untried, func(other candidate) bool {
				refuted := other.Unless == c.Unless || step.Holds(other.Unless)
				if refuted {
					f.candidates = append(f.candidates, other)
				}
				return refuted
			})
			continue
		}
		lasting, err := f.withNextState(c.Holds)
		if err != nil {
			return err
		}
		f.found = append(f.found, Stable{lasting, c.Unless})
		f.steps.Assert(lasting)
		same := func(other candidate) bool { return other.Holds == c.Holds }
		untried = slices.DeleteFunc(untried, same)
		f.candidates = slices.DeleteFunc(f.candidates, same)
		if !c.constant {
			f.proposeValues(c.latch)
		}
	}
	return nil
}
