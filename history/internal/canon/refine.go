package canon

import (
	"cmp"
	"slices"
)

// A colouring gives each point the position at which its cell starts, in an
// ordered partition. Nothing in it depends on how the points are numbered.
type colouring struct {
	colours []int32
	cells   int
	trace   uint64 // sums up the refinement that led to it
}

func mix(h, x uint64) uint64 {
	h = (h ^ x) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// refine splits cells by how their points occur in tuples, until none splits.
// A clash of hashes only leaves a cell unsplit, which costs search and not exactness.
func (s *search) refine(c *colouring) {
	for cells := 0; cells != c.cells && c.cells < len(c.colours); {
		cells = c.cells
		s.hashOccurrences(c.colours)
		slices.SortFunc(s.points, func(a, b int32) int {
			return cmp.Or(cmp.Compare(c.colours[a], c.colours[b]), cmp.Compare(s.hashes[a], s.hashes[b]))
		})
		start, colour, hash := int32(0), int32(-1), uint64(0)
		c.cells = 0
		for i, p := range s.points {
			if c.colours[p] != colour || s.hashes[p] != hash {
				start, colour, hash = int32(i), c.colours[p], s.hashes[p]
				c.cells++
				c.trace = mix(c.trace, hash+uint64(i))
			}
			c.colours[p] = start
		}
	}
}

func (s *search) hashOccurrences(colours []int32) {
	clear(s.hashes)
	movable := int32(len(colours))
	for i, r := range s.relations {
		for tuple := range slices.Chunk(r.Tuples, r.Arity) {
			h := uint64(i + 1)
			for column, p := range tuple {
				colour := p
				if p < movable {
					colour = colours[p]
				}
				h = mix(h, uint64(colour)<<8+uint64(slices.Index(tuple[:column], p)+2)) // with which earlier column it repeats
			}
			for column, p := range tuple {
				if p < movable {
					s.hashes[p] += mix(mix(h, uint64(column+1)), 0)
				}
			}
		}
	}
}

// individualized is c with p first in a cell of its own, refined.
func (s *search) individualized(c colouring, p int32) colouring {
	child := colouring{colours: slices.Clone(c.colours), cells: c.cells + 1}
	for q, colour := range c.colours {
		if colour == c.colours[p] && int32(q) != p {
			child.colours[q]++
		}
	}
	s.refine(&child)
	return child
}

// targetCell gives the points of the first largest cell.
func (c colouring) targetCell() []int32 {
	sizes := make([]int, len(c.colours))
	for _, colour := range c.colours {
		sizes[colour]++
	}
	target := int32(slices.Index(sizes, slices.Max(sizes)))
	var cell []int32
	for p, colour := range c.colours {
		if colour == target {
			cell = append(cell, int32(p))
		}
	}
	return cell
}
