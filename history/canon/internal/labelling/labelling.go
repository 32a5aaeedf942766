// Package labelling gives relational structures a canonical form, by the method of McKay's nauty.
//
// Refinement tells points apart by how they occur. Most structures need no more:
// each point ends with a colour of its own, which is its label. The rest go to a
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

// A structure is what Form works on, with room for the work.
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

// Form gives a key that is the same for two structures just if renaming the points
// below movable turns one into the other. Greater numbers are constants. order lists
// the points by their canonical labels, so the two orders line up such a renaming.
func Form(ctx context.Context, movable int, relations []Relation) (key string, order []int32, err error) {
	s, reused := structures.Get().(*structure)
	if !reused {
		s = new(structure)
	}
	defer s.release()
	s.reset(ctx, movable, relations)

	root := colouring{colours: s.colours, cells: min(movable, 1)}
	if s.refine(&root); root.discrete() {
		key, order = string(s.encoded(root.colours)), inverse(root.colours)
	} else if least := leastLeaf(s, root); least != nil {
		key, order = least.key, inverse(least.labels)
	}
	if err := ctx.Err(); err != nil {
		return "", nil, err
	}
	return key, order, nil
}

func (s *structure) reset(ctx context.Context, movable int, relations []Relation) {
	s.ctx, s.relations = ctx, relations
	s.points, s.colours, s.hashes = resized(s.points, movable), resized(s.colours, movable), resized(s.hashes, movable)
	for p := range s.points {
		s.points[p], s.colours[p] = int32(p), 0
	}
}

func (s *structure) release() {
	s.ctx, s.relations = nil, nil
	structures.Put(s)
}

// cancelled is asked before each pass over the tuples. Once it holds, all results are thrown away.
func (s *structure) cancelled() bool { return s.ctx.Err() != nil }

// encoded is valid until the next call.
func (s *structure) encoded(labels []int32) []byte {
	if s.cancelled() {
		return nil
	}
	return s.encoder.encode(s.relations, labels)
}

func resized[T int32 | uint64](room []T, n int) []T { return slices.Grow(room[:0], n)[:n] }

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

// classes is a union-find forest over the points.
type classes []int32

func (c classes) find(p int32) int32 {
	for c[p] != p {
		c[p] = c[c[p]]
		p = c[p]
	}
	return p
}

func (c classes) merge(p, q int32) { c[c.find(p)] = c.find(q) }
