package labelling

import (
	"cmp"
	"slices"
)

// A colouring gives each point the position at which its cell starts, in an
// ordered partition. Nothing in it depends on how the points are numbered.
type colouring struct {
	colours []int32
	cells   int
	trace   uint64 // a hash of the refinement that led to it
}

func (c colouring) discrete() bool { return c.cells == len(c.colours) }

// sizes gives the number of points of each colour.
func (c colouring) sizes() []int32 {
	sizes := make([]int32, len(c.colours))
	for _, colour := range c.colours {
		sizes[colour]++
	}
	return sizes
}

// largestCell gives the points of the first largest cell.
func (c colouring) largestCell(sizes []int32) []int32 {
	size := slices.Max(sizes)
	target := int32(slices.Index(sizes, size))
	cell := make([]int32, 0, size)
	for p, colour := range c.colours {
		if colour == target {
			cell = append(cell, int32(p))
		}
	}
	return cell
}

// individualised gives some points of cell a colour each, ahead of its other points.
func (c colouring) individualised(cell, points []int32) colouring {
	child := colouring{colours: slices.Clone(c.colours), cells: c.cells + min(len(points), len(cell)-1)}
	start := c.colours[cell[0]]
	for _, p := range cell {
		child.colours[p] = start + int32(len(points))
	}
	for i, p := range points {
		child.colours[p] = start + int32(i)
	}
	return child
}

func mix(h, x uint64) uint64 {
	h = (h ^ x) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// refine splits cells by how their points occur in tuples, until none splits.
// A hash collision only leaves a cell unsplit, which makes the search longer but never wrong.
func (s *structure) refine(c *colouring) {
	cellsBefore := 0
	for cellsBefore != c.cells && !c.discrete() && !s.cancelled() {
		cellsBefore = c.cells
		s.hashOccurrences(c.colours)
		slices.SortFunc(s.points, func(a, b int32) int {
			if c.colours[a] != c.colours[b] {
				return int(c.colours[a] - c.colours[b])
			}
			return cmp.Compare(s.hashes[a], s.hashes[b])
		})
		s.recolour(c)
	}
}

// recolour starts a new cell wherever the colour or the hash changes along the sorted points.
func (s *structure) recolour(c *colouring) {
	var start int32 // of the current cell
	var hash uint64
	oldColour := int32(-1)
	c.cells = 0
	for i, p := range s.points {
		if c.colours[p] != oldColour || s.hashes[p] != hash {
			start = int32(i)
			oldColour = c.colours[p]
			hash = s.hashes[p]
			c.cells++
			c.trace = mix(c.trace, hash+uint64(i))
		}
		c.colours[p] = start
	}
}

// hashOccurrences sums, for each point, the coloured tuples and the columns that it occurs in.
func (s *structure) hashOccurrences(colours []int32) {
	clear(s.hashes)
	movable := int32(len(colours))
	for i, r := range s.relations {
		seed := mix(0, uint64(i+1))
		for tuple := range slices.Chunk(r.Tuples, r.Arity) {
			h := seed
			for column, p := range tuple {
				colour := p
				if p < movable {
					colour = colours[p]
				}
				repeats := slices.Index(tuple[:column], p) + 1 // tells a loop from an edge within a cell
				h = mix(h, uint64(colour)<<8+uint64(repeats))
			}
			for column, p := range tuple {
				if p < movable {
					s.hashes[p] += mix(mix(h, uint64(column+1)), 0)
				}
			}
		}
	}
}
