package kodkod

import (
	"context"

	"assay/kodkod/internal/circuit"
)

// Minimize gives a solution that has only tuples of base, and from which no more can be dropped; it is nil if base
// is such. A trace keeps its length and loop. base may come from any Search of the same command, but s must keep
// symmetries, since the part that is left need not be the least of its renamings.
func (s *Search) Minimize(ctx context.Context, base *Solution) (least *Solution, err error) {
	for {
		smaller, err := s.solveWithin(ctx, base, func(kept []circuit.Lit) circuit.Lit { return s.tr.All(kept).Not() })
		if err != nil {
			return nil, err
		} else if smaller == nil {
			return least, nil
		}
		base, least = smaller, smaller
	}
}

// Retrace gives the solution that has the same cells as one of another model's Search, or nil if there is none.
// The caller must see whether they mean the same.
func (s *Search) Retrace(ctx context.Context, former *Solution) (*Solution, error) {
	if len(former.values) != len(s.tr.Relations) || former.length < s.length || !s.allows(former.length) {
		return nil, nil
	}
	for i, r := range s.tr.Relations {
		if len(former.values[i][0]) != len(r.Tuples) {
			return nil, nil
		}
	}
	return s.solveWithin(ctx, former, s.tr.All)
}

// solveWithin looks for a solution with no tuple that base lacks, under a condition on the cells of those that it has.
func (s *Search) solveWithin(ctx context.Context, base *Solution, condition func(kept []circuit.Lit) circuit.Lit) (*Solution, error) {
	for length := s.length; length <= base.length; length++ { // they must be closed in rising order
		if _, err := s.closed(ctx, length); err != nil {
			return nil, err
		}
	}
	tr := s.tr
	var guard circuit.Lit
	err := tr.Do(ctx, func() {
		if guard = tr.Input(); tr.Bounds.Temporal {
			tr.Encoder.AssertIf(guard, tr.LoopsTo(base.Instance.Loop))
		}
		var kept []circuit.Lit
		for i, r := range tr.Relations {
			for state := 0; state == 0 || r.Var && state < base.length; state++ {
				for j, cell := range tr.Cells(r, state) {
					if base.values[i][state][j] {
						kept = append(kept, cell)
					} else {
						tr.Encoder.AssertIf(guard, cell.Not())
					}
				}
			}
		}
		tr.Encoder.AssertIf(guard, condition(kept))
	})
	if err != nil {
		return nil, err
	}
	return s.solve(ctx, base.length, guard)
}
