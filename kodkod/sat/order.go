package sat

import "assay/kodkod/internal/grow"

// order picks the variable with the highest activity. Each conflict raises the
// activity of its variables by an ever larger increment, so old conflicts fade
// (Moskewicz and others). Variables that no conflict has involved stay out of the
// heap and come last, oldest first, so an easy problem never pays for the heap.
type order struct {
	activity  []float64
	increment float64
	heap      []int32
	slot      []int32 // position in the heap, plus 1
	idle      int     // before it, no variable outside the heap is free
}

const noVar = -1

func (o *order) grow(n int) { o.activity, o.slot = grow.To(o.activity, n), grow.To(o.slot, n) }

// release makes v available for decisions.
func (o *order) release(v int) {
	if o.slot[v] != 0 {
		return
	}
	if o.activity[v] == 0 {
		o.idle = min(o.idle, v)
		return
	}
	o.heap = append(o.heap, int32(v))
	o.siftUp(int32(v), len(o.heap)-1)
}

// bump favours vars, which are all assigned.
func (o *order) bump(vars []int32, decay float64) {
	for _, v := range vars {
		if o.activity[v] += o.increment; o.slot[v] != 0 {
			o.siftUp(v, int(o.slot[v]-1))
		}
	}
	if o.increment /= decay; o.increment > 1e150 {
		for v := range o.activity {
			o.activity[v] /= o.increment
		}
		o.increment = 1
	}
}

func (o *order) siftUp(v int32, i int) {
	heap, slot, activity := o.heap, o.slot, o.activity
	for own := activity[v]; i > 0; i = (i - 1) / 2 {
		parent := heap[(i-1)/2]
		if activity[parent] >= own {
			break
		}
		heap[i], slot[parent] = parent, int32(i+1)
	}
	heap[i], slot[v] = v, int32(i+1)
}

// popHeap lets the hole sink to a leaf and fills it from the end, which takes half the comparisons.
func (o *order) popHeap() {
	heap, slot, activity := o.heap, o.slot, o.activity
	last := len(heap) - 1
	slot[heap[0]], o.heap = 0, heap[:last]
	if last == 0 {
		return
	}
	hole := 0
	for child := 1; child < last; hole, child = child, 2*child+1 {
		if child+1 < last && activity[heap[child+1]] > activity[heap[child]] {
			child++
		}
		heap[hole], slot[heap[child]] = heap[child], int32(hole+1)
	}
	o.siftUp(heap[last], hole)
}

// precedes reports whether a would be decided before b.
func (o *order) precedes(a, b int) bool {
	return o.activity[a] > o.activity[b] || o.activity[a] == o.activity[b] && a < b
}

// nextVariable is the best that is free, or noVar.
func (s *solver) nextVariable() int {
	free := func(v int) bool { return s.values[positive(v)] == unset && s.removal[v] == 0 }
	for ; len(s.heap) > 0; s.popHeap() {
		if v := int(s.heap[0]); free(v) {
			return v
		}
	}
	for ; s.idle < s.variables; s.idle++ {
		if free(s.idle) {
			return s.idle
		}
	}
	return noVar
}
