package sat

import "assay/kodkod/internal/grow"

// order picks the variable with the highest activity (VSIDS; Moskewicz and others). Each conflict
// bumps the activity of its variables by an ever larger increment, so old conflicts fade.
// Variables that were never bumped stay out of the heap and come last, oldest
// first, so an easy problem never pays for the heap.
type order struct {
	activity     []float64
	increment    float64
	heap         []int32
	slot         []int32 // by variable: its position in the heap, plus 1
	nextUnbumped int     // before it, no variable outside the heap is free
}

const noVar = -1

// maxIncrement keeps activities far from overflowing.
const maxIncrement = 1e150

func (o *order) grow(n int) {
	o.activity = grow.To(o.activity, n)
	o.slot = grow.To(o.slot, n)
}

// release makes v available for decisions.
func (o *order) release(v int) {
	if o.slot[v] != 0 {
		return
	}
	if o.activity[v] == 0 {
		o.nextUnbumped = min(o.nextUnbumped, v)
		return
	}
	o.heap = append(o.heap, int32(v))
	o.siftUp(int32(v), len(o.heap)-1)
}

// bump raises the activity of vars, which are all assigned.
func (o *order) bump(vars []int32, decay float64) {
	for _, v := range vars {
		o.activity[v] += o.increment
		if o.slot[v] != 0 {
			o.siftUp(v, int(o.slot[v]-1))
		}
	}
	o.increment /= decay
	if o.increment > maxIncrement {
		for v := range o.activity {
			o.activity[v] /= o.increment
		}
		o.increment = 1
	}
}

// siftUp puts v at position i of the heap, or above it.
func (o *order) siftUp(v int32, i int) {
	heap, slot, activity := o.heap, o.slot, o.activity
	own := activity[v]
	for ; i > 0; i = (i - 1) / 2 {
		parent := heap[(i-1)/2]
		if activity[parent] >= own {
			break
		}
		heap[i] = parent
		slot[parent] = int32(i + 1)
	}
	heap[i] = v
	slot[v] = int32(i + 1)
}

// popHeap moves the hole at the top down to a leaf and fills it from the end, which takes half the usual comparisons.
func (o *order) popHeap() {
	heap, slot, activity := o.heap, o.slot, o.activity
	last := len(heap) - 1
	slot[heap[0]] = 0
	o.heap = heap[:last]
	if last == 0 {
		return
	}
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		if child+1 < last && activity[heap[child+1]] > activity[heap[child]] {
			child++
		}
		heap[hole] = heap[child]
		slot[heap[child]] = int32(hole + 1)
		hole = child
	}
	o.siftUp(heap[last], hole)
}

// precedes reports whether a would be decided before b.
func (o *order) precedes(a, b int) bool {
	return o.activity[a] > o.activity[b] || o.activity[a] == o.activity[b] && a < b
}

func (s *solver) isFree(v int) bool { return s.values[positive(v)] == unset && s.removal[v] == 0 }

// nextVariable is the best that is free, or noVar.
func (s *solver) nextVariable() int {
	for ; len(s.heap) > 0; s.popHeap() {
		if v := int(s.heap[0]); s.isFree(v) {
			return v
		}
	}
	for ; s.nextUnbumped < s.variables; s.nextUnbumped++ {
		if s.isFree(s.nextUnbumped) {
			return s.nextUnbumped
		}
	}
	return noVar
}
