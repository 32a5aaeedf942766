package sat

import (
	"slices"

	"assay/kodkod/internal/grow"
)

// A bumpQueue orders variables by when they were last bumped (VMTF; Ryan, and Biere and Fröhlich).
// Bumping appends a variable to a slice, and leaves a hole where it was.
type bumpQueue struct {
	vars     []int32 // the latest last; noVar in the holes
	position []int32 // by variable: its position in vars plus 1, or neverBumped
	searched int32   // from this position on, no variable is free
	holes    int
	sorted   []int32 // scratch: the old positions of the variables being bumped
}

func (q *bumpQueue) grow(n int) { q.position = grow.To(q.position, n) }

// bump moves vars, which are all assigned, to the end. Those that were in the queue keep their order.
func (q *bumpQueue) bump(vars []int32) {
	q.sorted = q.sorted[:0]
	for _, v := range slices.Backward(vars) {
		if q.position[v] == neverBumped {
			q.push(v)
		} else {
			q.sorted = append(q.sorted, q.position[v]-1)
		}
	}
	slices.Sort(q.sorted)
	for _, old := range q.sorted {
		q.push(q.vars[old])
		q.vars[old] = noVar
	}
	q.holes += len(q.sorted)
	if q.holes > len(q.vars)/2 {
		q.closeHoles()
	}
}

func (q *bumpQueue) push(v int32) {
	q.vars = append(q.vars, v)
	q.position[v] = int32(len(q.vars))
}

func (q *bumpQueue) closeHoles() {
	old := q.vars
	q.vars = q.vars[:0]
	for _, v := range old {
		if v != noVar {
			q.push(v)
		}
	}
	q.holes = 0
	q.searched = int32(len(q.vars))
}

func (q *bumpQueue) reset() {
	clear(q.position)
	*q = bumpQueue{vars: q.vars[:0], position: q.position}
}
