package kodkod

import (
	"context"
	"slices"

	"assay/eval/rel"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/translate"
)

// Once a second solution is wanted, stronger symmetry breaking is worth its cost.
const (
	enumerationReach = 12
	enumerationLimit = 200
)

func (s *Search) startLearning() {
	if s.learning != circuit.False || s.options.KeepSymmetries {
		return
	}
	guard := circuit.True
	if s.tr.Bounds.Temporal { // a steered search may hold fixed what these rule out
		guard = s.tr.Input()
	}
	s.tr.BreakSwaps(s.wholeRow(1), guard, enumerationReach, enumerationLimit)
	s.learning = guard
}

// wholeRow extends the row over the arguments, and the first states of a trace.
func (s *Search) wholeRow(states int) []translate.Segment {
	row := slices.Concat(s.row, s.tr.Segments(s.arguments, false, 0))
	for state := 1; state < states; state++ {
		row = append(row, s.tr.Segments(s.tr.Relations, true, state)...)
	}
	return row
}

// A Labelling lists the atoms of a solution in an order that does not depend on their names.
type Labelling struct{ atoms []int32 }

// Label records a canonical order of the atoms of the solution's instance.
func (solution *Solution) Label(order []rel.Atom) Labelling {
	atoms := make([]int32, len(order))
	for i, a := range order {
		atoms[i] = int32(solution.origins[a])
	}
	return Labelling{atoms}
}

// Learn takes note that the latest solution, labelled now, is a renaming of an earlier
// one. It rules out one of the two, and with it every solution that the same renaming makes less.
func (s *Search) Learn(ctx context.Context, now, earlier Labelling) error {
	if s.latest == nil || s.options.KeepSymmetries {
		return nil
	}
	return s.tr.Do(ctx, func() {
		s.startLearning()
		model, row := s.tr.Encoder.Model(s.solver), s.wholeRow(s.latest.length)
		for _, renaming := range []translate.Renaming{s.renaming(earlier, now), s.renaming(now, earlier)} {
			differs := false
			cells, images := s.tr.Images(row, renaming, func(cell, image circuit.Lit) bool {
				differs = model.Holds(cell) != model.Holds(image)
				return !differs
			})
			if differs {
				s.tr.Encoder.AssertIf(s.learning, s.tr.LexAtMost(cells, images))
			}
		}
	})
}

// renaming takes the atoms of from to those of to, and the absent atoms of each class to each other, in order.
func (s *Search) renaming(from, to Labelling) translate.Renaming {
	renaming := s.tr.Identity()
	isSource, isTarget := make([]bool, len(renaming)), make([]bool, len(renaming))
	for i, atom := range from.atoms {
		renaming[atom], isSource[atom], isTarget[to.atoms[i]] = int(to.atoms[i]), true, true
	}
	for _, class := range s.tr.Bounds.Classes {
		vacant := slices.DeleteFunc(slices.Clone(class), func(atom int) bool { return isTarget[atom] })
		for _, atom := range class {
			if !isSource[atom] {
				renaming[atom], vacant = vacant[0], vacant[1:]
			}
		}
	}
	return renaming
}
