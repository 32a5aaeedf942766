// Package canon gives relational structures a canonical form, by the method of McKay's nauty.
//
// Refinement tells points apart by how they occur. Where it cannot, each point of
// one cell is singled out in turn, and refinement goes on. At a leaf of that
// tree all points are told apart, which labels them; the form is that of the
// least leaf. Two leaves with the same form give an automorphism, and a branch
// that an automorphism maps to an earlier one is skipped.
package canon

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"slices"
)

// A Relation has distinct tuples, laid end to end in any order.
type Relation struct {
	Arity  int
	Tuples []int32
}

type leaf struct {
	path   []int32  // the points singled out
	traces []uint64 // of the colourings on the way
	labels []int32
	key    []byte
}

type search struct {
	ctx       context.Context
	relations []Relation

	path          []int32
	traces        []uint64
	first, best   *leaf
	automorphisms [][]int32

	plain  []byte // the structure as given, encoded
	points []int32
	hashes []uint64
}

// Form gives a key that is the same for two structures just if renaming the points
// below movable turns one into the other. Other numbers are constants. order lists
// the points by their canonical labels, so the two orders line up such a renaming.
func Form(ctx context.Context, movable int, relations []Relation) (key string, order []int32, err error) {
	s := &search{ctx: ctx, relations: relations, points: identity(movable), hashes: make([]uint64, movable)}
	root := colouring{colours: make([]int32, movable), cells: min(movable, 1)}
	s.refine(&root)
	if s.descend(root); ctx.Err() != nil {
		return "", nil, ctx.Err()
	}
	return string(s.best.key), inverse(s.best.labels), nil
}

func identity(n int) []int32 {
	points := make([]int32, n)
	for i := range points {
		points[i] = int32(i)
	}
	return points
}

func inverse(permutation []int32) []int32 {
	inverted := make([]int32, len(permutation))
	for from, to := range permutation {
		inverted[to] = int32(from)
	}
	return inverted
}

// descend explores the subtree of c, and gives the depth at which the search goes on.
func (s *search) descend(c colouring) (resume int) {
	depth := len(s.path)
	if c.cells == len(c.colours) {
		return s.reach(c.colours)
	}
	cell := c.targetCell()
	if s.interchangeable(cell) {
		// Any order of them is as good as another, so one branch takes them all.
		child := colouring{colours: slices.Clone(c.colours), cells: c.cells + len(cell) - 1}
		for i, p := range cell {
			child.colours[p] += int32(i)
		}
		s.refine(&child)
		return min(s.enter(child, cell...), depth)
	}
	orbit, merged := identity(len(c.colours)), 0
	var tried []int32
	for _, p := range cell {
		for ; merged < len(s.automorphisms); merged++ {
			s.mergeOrbits(orbit, s.automorphisms[merged])
		}
		if slices.ContainsFunc(tried, func(q int32) bool { return root(orbit, q) == root(orbit, p) }) {
			continue
		}
		if s.ctx.Err() != nil {
			return -1
		}
		tried = append(tried, p)
		if resume := s.enter(s.individualized(c, p), p); resume < depth {
			return resume
		}
	}
	return depth
}

// enter skips a child whose trace shows that it leads neither to the least leaf nor to a copy of the first.
func (s *search) enter(child colouring, singled ...int32) (resume int) {
	depth := len(s.path)
	s.path, s.traces = append(s.path, singled...), append(s.traces, child.trace)
	against := func(l *leaf) int { return slices.Compare(s.traces, l.traces[:min(len(s.traces), len(l.traces))]) }
	if resume = depth; s.best == nil || against(s.best) <= 0 || against(s.first) == 0 {
		resume = s.descend(child)
	}
	s.path, s.traces = s.path[:depth], s.traces[:len(s.traces)-1]
	return resume
}

func (s *search) reach(labels []int32) (resume int) {
	here := &leaf{slices.Clone(s.path), slices.Clone(s.traces), labels, s.encoded(labels)}
	if s.first == nil {
		s.first, s.best = here, here
		return len(s.path)
	}
	for _, known := range []*leaf{s.first, s.best} {
		if bytes.Equal(here.key, known.key) && slices.Equal(here.traces, known.traces) {
			automorphism, points := make([]int32, len(labels)), inverse(known.labels)
			for p, label := range labels {
				automorphism[p] = points[label]
			}
			s.automorphisms = append(s.automorphisms, automorphism)
			// The branch that parts from known's path is a copy of the one that known lies in.
			for resume < len(s.path) && s.path[resume] == known.path[resume] {
				resume++
			}
			return resume
		}
	}
	if cmp.Or(slices.Compare(here.traces, s.best.traces), bytes.Compare(here.key, s.best.key)) < 0 {
		s.best = here
	}
	return len(s.path)
}

func root(orbit []int32, p int32) int32 {
	for orbit[p] != p {
		orbit[p], p = orbit[orbit[p]], orbit[p]
	}
	return p
}

// mergeOrbits uses an automorphism only if it leaves the current path alone.
func (s *search) mergeOrbits(orbit, automorphism []int32) {
	if !slices.ContainsFunc(s.path, func(p int32) bool { return automorphism[p] != p }) {
		for p, image := range automorphism {
			orbit[root(orbit, int32(p))] = root(orbit, image)
		}
	}
}

// interchangeable reports whether every permutation of cell is an automorphism. A swap and a rotation generate them all.
func (s *search) interchangeable(cell []int32) bool {
	renaming := identity(len(s.points))
	if s.plain == nil {
		s.plain = s.encoded(renaming)
	}
	for _, length := range slices.Compact([]int{2, len(cell)}) {
		for i, p := range cell[:length] {
			renaming[p] = cell[(i+1)%length]
		}
		if !bytes.Equal(s.encoded(renaming), s.plain) {
			return false
		}
	}
	return true
}

// encoded writes the structure with its points relabelled, and its tuples sorted.
func (s *search) encoded(labels []int32) []byte {
	key := binary.AppendUvarint(make([]byte, 0, 64), uint64(len(labels)))
	var flat []int32
	var rows [][]int32
	for _, r := range s.relations {
		flat = append(flat[:0], r.Tuples...)
		for i, p := range flat {
			if int(p) < len(labels) {
				flat[i] = labels[p]
			}
		}
		rows = slices.AppendSeq(rows[:0], slices.Chunk(flat, r.Arity))
		slices.SortFunc(rows, slices.Compare)
		key = binary.AppendUvarint(key, uint64(len(flat)))
		for _, row := range rows {
			for _, p := range row {
				key = binary.AppendUvarint(key, uint64(p))
			}
		}
	}
	return key
}
