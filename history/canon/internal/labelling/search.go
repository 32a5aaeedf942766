package labelling

// Where refinement cannot tell points apart, each point of one cell is individualised
// in turn (given a colour of its own), and refinement goes on. At a leaf of that tree
// every point has a label. The form is that of the least leaf, by the traces of the
// refinements on its path and then by its key. Little of the tree is visited:
//
//   - A branch whose traces are already greater holds no least leaf.
//   - Two leaves with one key give an automorphism. The search jumps back to where
//     their paths diverge, and later tries only one point of each orbit.
//   - A cell whose points are interchangeable needs one branch.
//   - A node that falls into independent parts is labelled part by part.

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// abandon is the depth to resume at after cancellation.
const abandon = -1

type leaf struct {
	path   []int32  // the points individualised
	traces []uint64 // of the colourings on the way
	labels []int32
	key    string
}

type search struct {
	*structure
	path          []int32
	traces        []uint64
	first, best   *leaf
	automorphisms [][]int32
	original      []byte // the structure as given, encoded
}

// leastLeaf gives nil only after cancellation.
func leastLeaf(of *structure, root colouring) *leaf {
	s := search{structure: of}
	s.descend(root)
	return s.best
}

// descend explores the subtree of c, and gives the depth at which the search goes on.
func (s *search) descend(c colouring) (resume int) {
	if s.cancelled() {
		return abandon
	}
	if c.discrete() {
		return s.visitLeaf(c.colours)
	}
	sizes := c.sizes()
	cell := c.largestCell(sizes)
	if s.interchangeable(cell) {
		return s.enter(c, cell, cell)
	}
	if parts := s.independentParts(c, sizes); parts != nil {
		labels, err := labelParts(s.ctx, c, parts)
		if err != nil {
			return abandon
		}
		return s.visitLeaf(labels)
	}
	return s.branch(c, cell)
}

// branch individualises one point of each orbit in cell.
func (s *search) branch(c colouring, cell []int32) (resume int) {
	orbits := unionFind(identity(len(c.colours)))
	merged := 0 // the automorphisms that orbits accounts for
	var tried []int32
	for i, p := range cell {
		for ; merged < len(s.automorphisms); merged++ {
			s.mergeOrbits(orbits, s.automorphisms[merged])
		}
		if slices.ContainsFunc(tried, func(q int32) bool { return orbits.find(q) == orbits.find(p) }) {
			continue
		}
		tried = append(tried, p)
		if resume := s.enter(c, cell, cell[i:i+1]); resume < len(s.path) {
			return resume
		}
	}
	return len(s.path)
}

// enter explores the child in which the chosen points of cell are individualised, unless its
// trace shows that it leads neither to the least leaf nor to a copy of the first.
func (s *search) enter(parent colouring, cell, chosen []int32) (resume int) {
	child := parent.individualised(cell, chosen)
	s.refine(&child)
	if s.cancelled() {
		return abandon
	}
	depth := len(s.path)
	s.path = append(s.path, chosen...)
	s.traces = append(s.traces, child.trace)
	resume = depth
	if s.best == nil || s.compareTraces(s.best) <= 0 || s.compareTraces(s.first) == 0 {
		resume = min(s.descend(child), depth)
	}
	s.path = s.path[:depth]
	s.traces = s.traces[:len(s.traces)-1]
	return resume
}

// compareTraces compares the traces of the current path with those of the path to l, down to the same depth.
func (s *search) compareTraces(l *leaf) int {
	return slices.Compare(s.traces, l.traces[:min(len(s.traces), len(l.traces))])
}

func (s *search) visitLeaf(labels []int32) (resume int) {
	key := s.encoded(labels)
	if s.cancelled() {
		return abandon
	}
	for _, known := range [...]*leaf{s.first, s.best} {
		if known != nil && string(key) == known.key && slices.Equal(s.traces, known.traces) {
			return s.recordAutomorphism(labels, known)
		}
	}
	here := &leaf{path: slices.Clone(s.path), traces: slices.Clone(s.traces), labels: labels, key: string(key)}
	if s.first == nil {
		s.first = here
		s.best = here
	} else if cmp.Or(slices.Compare(here.traces, s.best.traces), strings.Compare(here.key, s.best.key)) < 0 {
		s.best = here
	}
	return len(s.path)
}

// recordAutomorphism gives the depth where the path diverges from known's.
// Below it, this branch is a copy of that one.
func (s *search) recordAutomorphism(labels []int32, known *leaf) (resume int) {
	points := inverse(known.labels)
	automorphism := make([]int32, len(labels))
	for p, label := range labels {
		automorphism[p] = points[label]
	}
	s.automorphisms = append(s.automorphisms, automorphism)
	for resume < len(s.path) && s.path[resume] == known.path[resume] {
		resume++
	}
	return resume
}

// mergeOrbits uses an automorphism only if it fixes each point of the current path.
func (s *search) mergeOrbits(orbits unionFind, automorphism []int32) {
	if !slices.ContainsFunc(s.path, func(p int32) bool { return automorphism[p] != p }) {
		for p, image := range automorphism {
			orbits.merge(int32(p), image)
		}
	}
}

// interchangeable reports whether every permutation of cell is an automorphism.
// A swap and a rotation generate them all.
func (s *search) interchangeable(cell []int32) bool {
	renaming := identity(len(s.points))
	if s.original == nil {
		s.original = bytes.Clone(s.encoded(renaming))
	}
	rotationIsAutomorphism := func(points []int32) bool {
		for i, p := range points {
			renaming[p] = points[(i+1)%len(points)]
		}
		return bytes.Equal(s.encoded(renaming), s.original)
	}
	return rotationIsAutomorphism(cell[:2]) && (len(cell) == 2 || rotationIsAutomorphism(cell))
}
