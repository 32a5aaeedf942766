package sat

import "assay/kodkod/internal/grow"

// An activityHeap has the variable with the highest activity on top (VSIDS; Moskewicz and others).
// Each conflict bumps the activity of its variables by an ever larger increment, so old conflicts fade.
type activityHeap struct {
	activity  []float64 // by variable
	increment float64
	vars      []int32
	slot      []int32 // by variable: its position in vars plus 1, or one of the values below
}

const (
	neverBumped = 0
	popped      = -1
)

// maxIncrement keeps activities far from overflowing.
const maxIncrement = 1e150

func (h *activityHeap) grow(n int) {
	h.activity = grow.To(h.activity, n)
	h.slot = grow.To(h.slot, n)
}

func (h *activityHeap) push(v int) {
	h.vars = append(h.vars, int32(v))
	h.siftUp(int32(v), len(h.vars)-1)
}

// bump raises the activity of vars, which are all assigned.
func (h *activityHeap) bump(vars []int32, decay float64) {
	for _, v := range vars {
		h.activity[v] += h.increment
		if h.slot[v] > 0 {
			h.siftUp(v, int(h.slot[v]-1))
		} else {
			h.slot[v] = popped
		}
	}
	h.increment /= decay
	if h.increment > maxIncrement {
		for v := range h.activity {
			h.activity[v] /= h.increment
		}
		h.increment = 1
	}
}

// siftUp puts v at position i, or above it.
func (h *activityHeap) siftUp(v int32, i int) {
	vars, slot, activity := h.vars, h.slot, h.activity
	own := activity[v]
	for ; i > 0; i = (i - 1) / 2 {
		parent := vars[(i-1)/2]
		if activity[parent] >= own {
			break
		}
		vars[i] = parent
		slot[parent] = int32(i + 1)
	}
	vars[i] = v
	slot[v] = int32(i + 1)
}

// pop moves the hole at the top down to a leaf and fills it from the end, which takes half the usual comparisons.
func (h *activityHeap) pop() {
	vars, slot, activity := h.vars, h.slot, h.activity
	last := len(vars) - 1
	slot[vars[0]] = popped
	h.vars = vars[:last]
	if last == 0 {
		return
	}
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		if child+1 < last && activity[vars[child+1]] > activity[vars[child]] {
			child++
		}
		vars[hole] = vars[child]
		slot[vars[child]] = int32(hole + 1)
		hole = child
	}
	h.siftUp(vars[last], hole)
}

func (h *activityHeap) reset() {
	clear(h.activity)
	clear(h.slot)
	h.vars = h.vars[:0]
	h.increment = 1
}
