package kodkod

import (
	"context"
	"errors"

	"assay/kodkod/internal/circuit"
)

// Minimize gives a solution that has only tuples of base, and from which no more can be dropped; it is nil if base
// is such. It keeps the names of atoms, the size of a growing scope, and the length and loop of a trace. base may
// come from any Search of the same command, but s must keep symmetries, since what is left need not be the least of
// its renamings.
func (s *Search) Minimize(ctx context.Context, base *Solution) (*Solution, error) {
	sized, err := s.atSize(ctx, base.size)
	if err != nil {
		return nil, err
	}
	base = sized.renumbered(base)
	if base == nil {
		return nil, errors.New("this is no solution of the command")
	}
	dropsSome := func(kept []circuit.Lit) circuit.Lit { return sized.tr.All(kept).Not() }
	var least *Solution
	for {
		smaller, err := sized.solveWithin(ctx, base, dropsSome)
		if err != nil {
			return nil, err
		}
		if smaller == nil {
			return least, nil
		}
		smaller.keepNamesOf(base)
		base, least = smaller, smaller
	}
}

// keepNamesOf gives each atom the name that it has in whole, of which solution is a part.
func (solution *Solution) keepNamesOf(whole *Solution) {
	names := map[int]string{}
	for i, origin := range whole.origins {
		names[origin] = whole.Instance.Atoms[i].Name
	}
	for i, origin := range solution.origins {
		solution.Instance.Atoms[i].Name = names[origin]
	}
}

// Retrace gives the solution that has the same cells as one of another model's Search, or nil if there is none.
// The caller must see whether they mean the same.
func (s *Search) Retrace(ctx context.Context, former *Solution) (*Solution, error) {
	if !hasSize(s.command, former.size) {
		return nil, nil
	}
	sized, err := s.atSize(ctx, former.size)
	if err != nil || len(former.values) != len(sized.tr.Relations) {
		return nil, err
	}
	former = sized.renumbered(former)
	if former == nil || !sized.hasCellsOf(former) {
		return nil, nil
	}
	return sized.solveWithin(ctx, former, sized.tr.All)
}

func (s *sizedSearch) hasCellsOf(former *Solution) bool {
	if former.length < s.length || !s.allows(former.length) {
		return false
	}
	for i, r := range s.tr.Relations {
		for state := range former.length {
			if _, isWhole := former.valuesAt(i, state, r.Tuples); !isWhole {
				return false
			}
		}
	}
	return true
}

// solveWithin looks for a solution with no tuple that base lacks, under a condition on the cells of those that it has.
func (s *sizedSearch) solveWithin(
	ctx context.Context, base *Solution, condition func(kept []circuit.Lit) circuit.Lit,
) (*Solution, error) {
	for length := s.length; length <= base.length; length++ { // they must be closed in rising order
		if _, err := s.closed(ctx, length); err != nil {
			return nil, err
		}
	}
	tr := s.tr
	var guard circuit.Lit
	err := tr.Do(ctx, func() {
		guard = tr.Input()
		if tr.Bounds.Temporal {
			tr.Encoder.AssertIf(guard, tr.LoopsTo(base.Instance.Loop))
		}
		var kept []circuit.Lit
		for i, r := range tr.Relations {
			for state := 0; state == 0 || r.Var && state < base.length; state++ {
				values, _ := base.valuesAt(i, state, r.Tuples)
				for j, cell := range tr.Cells(r, state) {
					if values[j] {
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
