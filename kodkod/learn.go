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

func (s *sizedSearch) startLearning() {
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
func (s *sizedSearch) wholeRow(states int) []translate.Segment {
	row := slices.Concat(s.row, s.tr.Segments(s.arguments, false, 0))
	for state := 1; state < states; state++ {
		row = append(row, s.tr.Segments(s.tr.Relations, true, state)...)
	}
	return row
}

// A Labelling lists the atoms of a solution in an order that does not depend on their names.
type Labelling struct {
	size  int32
	atoms []int32
}

// SameSize reports whether both are of solutions at one size of a growing scope. Only then can Learn use them.
func (l Labelling) SameSize(other Labelling) bool { return l.size == other.size }

// Label records a canonical order of the atoms of the solution's instance.
func (solution *Solution) Label(order []rel.Atom) Labelling {
	atoms := make([]int32, len(order))
	for i, a := range order {
		atoms[i] = int32(solution.origins[a])
	}
	return Labelling{int32(solution.size), atoms}
}

// Learn takes note that the latest solution, labelled now, is a renaming of an earlier
// one. It rules out one of the two, and with it every solution that the same renaming makes less.
func (s *Search) Learn(ctx context.Context, now, earlier Labelling) error {
	sized := s.sizes[int(now.size)]
	if sized == nil || sized.latest == nil || s.options.KeepSymmetries || !now.SameSize(earlier) {
		return nil
	}
	return sized.tr.Do(ctx, func() {
		sized.startLearning()
		answer := sized.tr.Encoder.Model(sized.solver)
		sized.breakRenaming(sized.renaming(earlier, now), answer)
		sized.breakRenaming(sized.renaming(now, earlier), answer)
	})
}

// breakRenaming adds the lex-leader constraint of a renaming, up to the first cell that it changes in answer.
func (s *sizedSearch) breakRenaming(renaming translate.Renaming, answer circuit.Model) {
	differs := false
	cells, images := s.tr.Images(s.wholeRow(s.latest.length), renaming, func(cell, image circuit.Lit) bool {
		differs = answer.Holds(cell) != answer.Holds(image)
		return !differs
	})
	if differs {
		s.tr.Encoder.AssertIf(s.learning, s.tr.LexAtMost(cells, images))
	}
}

// renaming takes the atoms of from to those of to, and the absent atoms of each class to each other, in order.
func (s *sizedSearch) renaming(from, to Labelling) translate.Renaming {
	renaming := s.tr.Identity()
	isSource := make([]bool, len(renaming))
	isTarget := make([]bool, len(renaming))
	for i, atom := range from.atoms {
		renaming[atom] = int(to.atoms[i])
		isSource[atom] = true
		isTarget[to.atoms[i]] = true
	}
	for _, class := range s.tr.Bounds.Classes {
		vacant := slices.DeleteFunc(slices.Clone(class), func(atom int) bool { return isTarget[atom] })
		for _, atom := range class {
			if !isSource[atom] {
				renaming[atom] = vacant[0]
				vacant = vacant[1:]
			}
		}
	}
	return renaming
}
