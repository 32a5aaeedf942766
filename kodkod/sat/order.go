package sat

// order picks the variable of each decision: one that recent conflicts have bumped, by the heap or by the queue.
// Variables that were never bumped are in neither and come last, so an easy problem pays for neither.
type order struct {
	heap         activityHeap
	queue        bumpQueue
	usesQueue    bool
	newestFirst  bool // among the variables that were never bumped; Solve turns it off before the tables grow
	nextUnbumped int  // before this rank, none of those is free
}

const noVar = -1

func (o *order) grow(n int) {
	o.heap.grow(n)
	o.queue.grow(n)
}

// rank turns a variable into its place in the order of unbumped variables, and back.
func (o *order) rank(v int) int {
	if o.newestFirst {
		return len(o.heap.slot) - 1 - v
	}
	return v
}

// release makes the variables of lits available for decisions.
func (o *order) release(lits ...Lit) {
	for _, l := range lits {
		v := l.Var()
		switch {
		case o.usesQueue && o.queue.position[v] != neverBumped:
			o.queue.searched = max(o.queue.searched, o.queue.position[v])
		case o.usesQueue || o.heap.slot[v] == neverBumped:
			o.nextUnbumped = min(o.nextUnbumped, o.rank(v))
		case o.heap.slot[v] == popped:
			o.heap.push(v)
		}
	}
}

// bump needs vars to be assigned.
func (o *order) bump(vars []int32, decay float64) {
	if o.usesQueue {
		o.queue.bump(vars)
	} else {
		o.heap.bump(vars, decay)
	}
}

// precedes reports whether a would be decided before b.
func (o *order) precedes(a, b int) bool {
	x, y := o.heap.activity[a], o.heap.activity[b]
	if o.usesQueue {
		x, y = float64(o.queue.position[a]), float64(o.queue.position[b])
	}
	return x > y || x == y && o.rank(a) < o.rank(b)
}

func (s *solver) isFree(v int) bool { return s.values[positive(v)] == unset && s.removal[v] == 0 }

// useQueue switches between the queue and the heap. It needs level 0.
func (s *solver) useQueue(queue bool) {
	if s.usesQueue == queue {
		return
	}
	s.usesQueue = queue
	for v := range s.variables {
		if s.isFree(v) {
			s.release(positive(v))
		}
	}
}

// nextVariable is the best that is free, or noVar.
func (s *solver) nextVariable() int {
	if s.usesQueue {
		for q := &s.queue; q.searched > 0; q.searched-- {
			if v := int(q.vars[q.searched-1]); v != noVar && s.isFree(v) {
				return v
			}
		}
	} else {
		for h := &s.heap; len(h.vars) > 0; h.pop() {
			if v := int(h.vars[0]); s.isFree(v) {
				return v
			}
		}
	}
	for ; s.nextUnbumped < s.variables; s.nextUnbumped++ {
		if v := s.rank(s.nextUnbumped); s.isFree(v) {
			return v
		}
	}
	return noVar
}

// setDirection says which of the unbumped variables come first.
func (o *order) setDirection(newestFirst bool) {
	if o.newestFirst != newestFirst {
		o.newestFirst = newestFirst
		o.nextUnbumped = 0
	}
}

// forgetBumps needs level 0.
func (o *order) forgetBumps() {
	o.heap.reset()
	o.queue.reset()
	o.nextUnbumped = 0
}
