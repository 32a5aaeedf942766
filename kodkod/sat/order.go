package sat

import "slices"

// order picks decision variables. Focused mode takes the one most recently in a
// conflict, from a move-to-front queue (Biere and Fröhlich). Stable mode takes
// the one with the highest decaying activity, from a heap.
type order struct {
	stable bool

	links   []link
	last    int32
	cursor  int32 // every variable after it is assigned
	moves   int64
	sorting []uint64

	activity  []float64
	increment float64
	heap      []int32
	slot      []int32 // position in the heap, plus 1
}

type link struct {
	previous, next int32
	moved          int64
}

const noVar = -1

func (o *order) init() { o.last, o.cursor, o.increment = noVar, noVar, 1 }

func (o *order) grow(n int) {
	old := len(o.links)
	o.links, o.activity, o.slot = extended(o.links, n), extended(o.activity, n), extended(o.slot, n)
	for v := int32(n) - 1; v >= int32(old); v-- {
		o.enqueue(v)
		if o.cursor = v; o.stable {
			o.insert(v)
		}
	}
}

func (o *order) enqueue(v int32) {
	o.moves++
	if o.links[v] = (link{o.last, noVar, o.moves}); o.last != noVar {
		o.links[o.last].next = v
	}
	o.last = v
}

func (o *order) moveToFront(v int32) {
	l := o.links[v]
	if l.next == noVar {
		return
	}
	if o.links[l.next].previous = l.previous; l.previous != noVar {
		o.links[l.previous].next = l.next
	}
	if o.cursor == v {
		o.cursor = l.next
	}
	o.enqueue(v)
}

// release makes the variables of lits available for decisions.
func (o *order) release(lits []Lit) {
	if o.stable {
		for _, l := range lits {
			o.insert(int32(l.Var()))
		}
		return
	}
	cursor, latest := o.cursor, int64(0)
	if cursor != noVar {
		latest = o.links[cursor].moved
	}
	for _, l := range lits {
		if moved := o.links[l.Var()].moved; moved > latest {
			cursor, latest = int32(l.Var()), moved
		}
	}
	o.cursor = cursor
}

func (o *order) insert(v int32) {
	if o.slot[v] == 0 {
		o.heap = append(o.heap, v)
		o.siftUp(v, len(o.heap)-1)
	}
}

func (o *order) switchMode() {
	if o.stable, o.cursor = !o.stable, o.last; o.stable {
		for v := range o.links {
			o.insert(int32(v))
		}
	}
}

// bump favours vars, which are all assigned.
func (o *order) bump(vars []int32, decay float64) {
	if !o.stable {
		const varBits = 28 // of a sort key, below the move; they keep their order among themselves
		o.sorting = o.sorting[:0]
		for i, v := range vars {
			o.sorting = append(o.sorting, uint64(o.links[v].moved)<<varBits|uint64(i))
		}
		slices.Sort(o.sorting)
		for _, key := range o.sorting {
			o.moveToFront(vars[key&(1<<varBits-1)])
		}
		return
	}
	for _, v := range vars {
		if o.activity[v] += o.increment; o.slot[v] != 0 {
			o.siftUp(v, int(o.slot[v]-1))
		}
	}
	if o.increment /= decay; o.increment > 1e100 {
		for v := range o.activity {
			o.activity[v] /= o.increment
		}
		o.increment = 1
	}
}

func (o *order) place(v int32, i int) { o.heap[i], o.slot[v] = v, int32(i+1) }

func (o *order) siftUp(v int32, i int) {
	for ; i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v]; i = (i - 1) / 2 {
		o.place(o.heap[(i-1)/2], i)
	}
	o.place(v, i)
}

func (o *order) popHeap() {
	v := o.heap[len(o.heap)-1]
	o.slot[o.heap[0]], o.heap = 0, o.heap[:len(o.heap)-1]
	if len(o.heap) == 0 {
		return
	}
	i := 0
	for child := 1; child < len(o.heap); i, child = child, 2*child+1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.place(o.heap[child], i)
	}
	o.place(v, i)
}

// precedes reports whether a would be decided before b.
func (o *order) precedes(a, b int) bool {
	if o.stable {
		return o.activity[a] > o.activity[b]
	}
	return o.links[a].moved > o.links[b].moved
}

// nextVariable is the best that is not assigned, or noVar.
func (s *solver) nextVariable() int {
	free := func(v int32) bool { return s.values[v<<1] == unset && s.removal[v] == 0 }
	if s.stable {
		for len(s.heap) > 0 && !free(s.heap[0]) {
			s.popHeap()
		}
		if len(s.heap) == 0 {
			return noVar
		}
		return int(s.heap[0])
	}
	for s.cursor != noVar && !free(s.cursor) {
		s.cursor = s.links[s.cursor].previous
	}
	return int(s.cursor)
}
