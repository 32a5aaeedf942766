// Package labelling gives relational structures a canonical form, by the method of McKay's nauty.
//
// Colour refinement tells points apart by how they occur in tuples. Most structures need
// no more: each point ends with a colour of its own, which is its label. The rest go to a
// search. The key is the relabelled structure itself, so hashes guide the work
// but can never make two different structures look alike.
package labelling

import (
	"context"
	"slices"
	"sync"
)

// A Relation has distinct tuples, laid end to end in any order. Arity is at least 1.
type Relation struct {
	Arity  int
	Tuples []int32
}

// A structure is what Form works on, with buffers for the work.
type structure struct {
	ctx       context.Context
	relations []Relation

	points  []int32  // the movable ones, in the order of the last refinement
	colours []int32  // at the root of the search
	hashes  []uint64 // for each point
	encoder encoder
}

// An enumeration asks for millions of forms, so structures are reused.
var structures sync.Pool

// Form gives a key that is the same for two structures if and only if renaming the points
// below movable turns one into the other. Greater numbers are constants. order lists the
// points by their canonical labels, so pairing the two orders gives such a renaming.
func Form(ctx context.Context, movable int, relations []Relation) (key string, order []int32, err error) {
	s, reused := structures.Get().(*structure)
	if !reused {
		s = new(structure)
	}
	defer s.release()
	s.reset(ctx, movable, relations)

	root := colouring{colours: s.colours, cells: min(movable, 1)}
	s.refine(&root)
	if root.discrete() {
		key = string(s.encoded(root.colours))
		order = inverse(root.colours)
	} else if least := leastLeaf(s, root); least != nil {
		key = least.key
		order = inverse(least.labels)
	}
	if err := ctx.Err(); err != nil {
		return "", nil, err
	}
	return key, order, nil
}

func (s *structure) reset(ctx context.Context, movable int, relations []Relation) {
	s.ctx = ctx
	s.relations = relations
	s.points = resized(s.points, movable)
	s.colours = resized(s.colours, movable)
	s.hashes = resized(s.hashes, movable)
	for p := range s.points {
		s.points[p] = int32(p)
		s.colours[p] = 0
	}
}

func (s *structure) release() {
	s.ctx = nil
	s.relations = nil
	structures.Put(s)
}

// cancelled is asked before each pass over the tuples. Once it holds, all results are thrown away.
func (s *structure) cancelled() bool { return s.ctx.Err() != nil }

// encoded gives the structure with its points relabelled. The bytes are valid until the next call.
func (s *structure) encoded(labels []int32) []byte {
	if s.cancelled() {
		return nil
	}
	return s.encoder.encode(s.relations, labels)
}

func resized[T int32 | uint64](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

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

// A unionFind gives each point its parent in a forest of disjoint sets.
type unionFind []int32

func (c unionFind) find(p int32) int32 {
	for c[p] != p {
		c[p] = c[c[p]]
		p = c[p]
	}
	return p
}

func (c unionFind) merge(p, q int32) { c[c.find(p)] = c.find(q) }
