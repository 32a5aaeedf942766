package sat

import "assay/kodkod/internal/grow"

// Each clause is listed under its first two literals, and is visited only when
// one of them becomes false. All lists lie in one pool, which costs the garbage
// collector nothing. A list that outgrows its room moves to the end of the pool;
// the holes go when the arena is next compacted.

// A watch has another literal of its clause, which if true spares a visit.
type watch struct {
	blocker Lit
	clause  ref
}

// A watchList is a part of the pool: binary clauses from start, the others from long to end, and room up to limit.
type watchList struct{ start, long, end, limit uint32 }

type watches struct {
	pool    []watch
	lists   []watchList // by literal
	watched ref         // the clauses from here on are not watched yet
}

func (w *watches) relocate(list *watchList, room uint32) {
	start := uint32(len(w.pool))
	w.pool = grow.Room(w.pool, int(room))[:start+room]
	copy(w.pool[start:], w.pool[list.start:list.end])
	*list = watchList{start, start + list.long - list.start, start + list.end - list.start, start + room}
}

func (w *watches) enlarge(list *watchList) { w.relocate(list, 2*(list.end-list.start)+2) }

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

func (s *solver) watch(r ref) {
	lits := s.lits(r)
	s.push(lits[0], watch{lits[1], r}, len(lits) == 2)
	s.push(lits[1], watch{lits[0], r}, len(lits) == 2)
}

// addWatched needs all other clauses to be watched.
func (s *solver) addWatched(lits []Lit, glue int32) ref {
	r := s.allocate(lits, glue)
	s.watch(r)
	s.watched = s.end()
	return r
}

func (s *solver) unwatchAll() {
	clear(s.lists)
	s.pool, s.watched = s.pool[:0], firstRef
}

// watchNewClauses reports whether it finished; if not, nothing may be propagated until it has.
func (s *solver) watchNewClauses() bool {
	if s.watched == firstRef {
		s.layOutLists()
	}
	for r := range s.from(s.watched) {
		if s.ticks++; s.interrupted() {
			s.watched = r
			return false
		}
		if s.level() > 0 {
			s.fitToTrail(r)
		}
		s.watch(r)
	}
	s.watched = s.end()
	return true
}

// layOutLists gives each list, all of which are empty, the room that it is about to need.
func (s *solver) layOutLists() {
	clear(s.lists)
	for r := range s.from(firstRef) {
		s.lists[s.arena[r+headerSize]].limit++
		s.lists[s.arena[r+headerSize+1]].limit++
	}
	start := uint32(0)
	for l, list := range s.lists {
		limit := start + list.limit + (list.limit+3)/4
		s.lists[l], start = watchList{start, start, start, limit}, limit
	}
	s.pool = grow.Room(s.pool[:0], 2*int(start))[:start]
}
