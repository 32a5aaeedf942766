package sat

import "assay/kodkod/internal/grow"

// watches lists each clause under its first two literals, so that it is visited only when
// one of them becomes false. All lists lie in one pool, which costs the garbage
// collector nothing. A list that outgrows its room moves to the end of the pool;
// the holes go when the arena is next compacted.
type watches struct {
	pool           []watch
	lists          []watchList // by literal
	firstUnwatched ref         // the clauses from here on are in no list yet
}

// A watch has another literal of its clause, the blocker, which if true spares a visit.
type watch struct {
	blocker Lit
	clause  ref
}

// A watchList is a part of the pool: binary clauses from start, the others from long to end, and room up to limit.
type watchList struct{ start, long, end, limit uint32 }

// binaryWatches gives the binary clauses with l. The blocker of each is its other literal.
func (w *watches) binaryWatches(l Lit) []watch { return w.pool[w.lists[l].start:w.lists[l].long] }

func (w *watches) enlarge(list *watchList) {
	size := list.end - list.start
	start := uint32(len(w.pool))
	room := 2*size + 2
	w.pool = grow.Room(w.pool, int(room))[:start+room]
	copy(w.pool[start:], w.pool[list.start:list.end])
	*list = watchList{start: start, long: start + list.long - list.start, end: start + size, limit: start + room}
}

func (w *watches) push(l Lit, entry watch, binary bool) {
	list := &w.lists[l]
	if list.end == list.limit {
		w.enlarge(list)
	}
	if binary {
		w.pool[list.end] = w.pool[list.long]
		w.pool[list.long] = entry
		list.long++
	} else {
		w.pool[list.end] = entry
	}
	list.end++
}

func (w *watches) unwatchAll() {
	clear(w.lists)
	w.pool = w.pool[:0]
	w.firstUnwatched = firstRef
}

func (s *solver) watch(r ref) {
	lits := s.lits(r)
	s.push(lits[0], watch{lits[1], r}, len(lits) == 2)
	s.push(lits[1], watch{lits[0], r}, len(lits) == 2)
}

// addWatched needs all other clauses to be watched.
func (s *solver) addWatched(lits []Lit, glue int32) ref {
	r := s.allocate(lits, glue)
	s.watch(r)
	s.firstUnwatched = s.end()
	return r
}

// watchNewClauses reports whether it finished; if not, nothing may be propagated until it has.
func (s *solver) watchNewClauses() bool {
	if s.firstUnwatched == firstRef && !s.layOutLists() {
		return false
	}
	for r := range s.from(s.firstUnwatched) {
		s.ticks++
		if s.interrupted() {
			s.firstUnwatched = r
			return false
		}
		if s.level() > 0 {
			s.fitToTrail(r)
		}
		s.watch(r)
	}
	s.firstUnwatched = s.end()
	return true
}

// layOutLists gives each list, all of which are empty, the room that it is about to need and a quarter more.
// It reports whether it finished.
func (s *solver) layOutLists() bool {
	for l := range s.lists {
		if s.cancelledAt(l) {
			return false
		}
		s.lists[l] = watchList{}
	}
	step := 0
	for r := range s.from(firstRef) {
		step++
		if s.cancelledAt(step) {
			return false
		}
		s.lists[s.arena[r+headerSize]].limit++
		s.lists[s.arena[r+headerSize+1]].limit++
	}
	start := uint32(0)
	for l, list := range s.lists {
		needed := list.limit
		limit := start + needed + (needed+3)/4
		s.lists[l] = watchList{start, start, start, limit}
		start = limit
	}
	s.pool = grow.Room(s.pool[:0], 2*int(start))[:start]
	return true
}
