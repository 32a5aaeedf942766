package labelling

import "slices"

// sparse gives the relations with each dense block of pairs complemented, so that
// the complement of many components falls apart as they do. A block is the pairs
// of distinct free points that lead from one cell to another, or to itself. Which
// blocks are dense depends on the colouring alone, so the automorphisms stay the same.
func (s *structure) sparse(c colouring, sizes []int32, isFree func(int32) bool) []Relation {
	relations := slices.Clone(s.relations)
	for i, r := range relations {
		if r.Arity == 2 && !s.cancelled() {
			relations[i].Tuples = sparsePairs(r.Tuples, c, sizes, isFree)
		}
	}
	return relations
}

// sparsePairs does that for one binary relation, a cell of sources at a time.
func sparsePairs(pairs []int32, c colouring, sizes []int32, isFree func(int32) bool) (result []int32) {
	successors := make([][]int32, len(c.colours))
	for pair := range slices.Chunk(pairs, 2) {
		from, to := pair[0], pair[1]
		if from != to && isFree(from) && isFree(to) {
			successors[from] = append(successors[from], to)
		} else {
			result = append(result, from, to)
		}
	}
	cells := make([][]int32, len(c.colours))
	for p, colour := range c.colours {
		cells[colour] = append(cells[colour], int32(p))
	}

	counts := make([]int, len(c.colours))  // by colour, the pairs that lead there from the current cell
	linked := make([]bool, len(c.colours)) // by point, whether the current source leads there in a dense block
	for _, cell := range cells {
		var reached []int32 // colours
		for _, from := range cell {
			for _, to := range successors[from] {
				counts[c.colours[to]]++
				if counts[c.colours[to]] == 1 {
					reached = append(reached, c.colours[to])
				}
			}
		}
		isDense := func(colour int32) bool { return 2*counts[colour] > len(cell)*int(sizes[colour]) }
		var candidates []int32 // the points of the cells that are reached densely
		for _, colour := range reached {
			if isDense(colour) {
				candidates = append(candidates, cells[colour]...)
			}
		}
		for _, from := range cell {
			for _, to := range successors[from] {
				linked[to] = isDense(c.colours[to])
				if !linked[to] {
					result = append(result, from, to)
				}
			}
			for _, to := range candidates {
				if !linked[to] && to != from {
					result = append(result, from, to)
				}
				linked[to] = false
			}
		}
		for _, colour := range reached {
			counts[colour] = 0
		}
	}
	return result
}
