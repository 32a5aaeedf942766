package sat

import (
	"iter"
	"slices"

	"assay/kodkod/internal/grow"
)

// clauses keeps all clauses in one arena, which has no pointers for the garbage collector to follow.
// Each is a header and then its literals, of which the first two are watched. Words between clauses are noLit.
type clauses struct {
	arena   []Lit
	learnts []ref // in the arena's order
}

// A ref is where a clause starts in the arena.
type ref uint32

const (
	noRef ref = iota
	firstRef
)

// The words of a header.
const (
	sizeWord   = iota
	flagsWord  // the flags, and above them the glue
	cursorWord // where the last search for a new watch ended
	headerSize
)

// firstCursor is the first literal that is not watched.
const firstCursor = 2

const (
	garbageFlag   Lit = 1 << iota
	usedOnceFlag      // the clause survives the next reduction
	usedTwiceFlag     // and the one after it
	vivifiedFlag
	comparedFlag // with the clauses that it might subsume
	glueShift    = iota
)

func (c *clauses) end() ref { return ref(len(c.arena)) }

func (c *clauses) size(r ref) int { return int(c.arena[r+sizeWord]) }

func (c *clauses) lits(r ref) []Lit {
	return c.arena[r+headerSize : r+headerSize+ref(c.arena[r+sizeWord])]
}

func (c *clauses) has(r ref, flags Lit) bool { return c.arena[r+flagsWord]&flags != 0 }
func (c *clauses) setFlag(r ref, flag Lit)   { c.arena[r+flagsWord] |= flag }
func (c *clauses) clearFlag(r ref, flag Lit) { c.arena[r+flagsWord] &^= flag }

// glue is 0 for a clause that is not learnt.
func (c *clauses) glue(r ref) int32 { return int32(c.arena[r+flagsWord] >> glueShift) }

func (c *clauses) isLearnt(r ref) bool { return c.glue(r) > 0 }

func (c *clauses) setGlue(r ref, glue int32) {
	flags := c.arena[r+flagsWord] & (1<<glueShift - 1)
	c.arena[r+flagsWord] = flags | Lit(glue)<<glueShift
}

func (c *clauses) allocate(lits []Lit, glue int32) ref {
	r := c.end()
	c.arena = grow.Room(c.arena, headerSize+len(lits))
	c.arena = append(c.arena, Lit(len(lits)), Lit(glue)<<glueShift, firstCursor)
	c.arena = append(c.arena, lits...)
	if glue > 0 {
		c.learnts = append(c.learnts, r)
	}
	return r
}

// from yields the clauses that are not garbage, from start on.
func (c *clauses) from(start ref) iter.Seq[ref] {
	return func(yield func(ref) bool) {
		for r := start; r < c.end(); {
			if c.arena[r] == noLit {
				r++
				continue
			}
			next := r + headerSize + ref(c.size(r))
			if !c.has(r, garbageFlag) && !yield(r) {
				return
			}
			r = next
		}
	}
}

// truncate cuts a clause that is not watched down to size.
func (c *clauses) truncate(r ref, size int) {
	fillWithNoLit(c.lits(r)[size:])
	c.arena[r+sizeWord] = Lit(size)
	c.arena[r+cursorWord] = firstCursor
}

func fillWithNoLit(words []Lit) {
	for i := range words {
		words[i] = noLit
	}
}

// compact drops garbage, satisfied clauses and false literals, and leaves all clauses unwatched.
// It needs level 0, with nothing left to propagate. It reports whether it finished.
func (s *solver) compact() bool {
	s.compactions++
	s.unwatchAll()
	oldLearnts := s.learnts
	s.learnts = make([]ref, 0, len(oldLearnts))
	end := firstRef
	step := 0
	for r := range s.from(firstRef) {
		step++
		if s.cancelledAt(step) {
			fillWithNoLit(s.arena[end:r])
			unmoved, _ := slices.BinarySearch(oldLearnts, r)
			s.learnts = append(s.learnts, oldLearnts[unmoved:]...)
			s.propagated = 0 // the unmoved clauses may have false literals at the front
			return false
		}
		if s.isSatisfied(s.lits(r)) {
			s.rescheduleVariables(r)
		} else {
			end = s.moveClause(r, end)
		}
	}
	s.arena = s.arena[:end]
	return true
}

// moveClause moves a clause down the arena without its false literals, and gives its new end.
func (s *solver) moveClause(from, to ref) ref {
	lits := s.lits(from)
	flags := s.arena[from+flagsWord]
	kept := s.arena[to+headerSize : to+headerSize]
	for _, l := range lits {
		if s.values[l] == unset {
			kept = append(kept, l)
		}
	}
	if len(kept) < len(lits) {
		flags &^= comparedFlag
	}
	s.arena[to+sizeWord] = Lit(len(kept))
	s.arena[to+flagsWord] = flags
	s.arena[to+cursorWord] = firstCursor
	if s.isLearnt(to) {
		s.learnts = append(s.learnts, to)
	}
	return to + headerSize + ref(len(kept))
}

// copyOfArena gives a copy with room for more words, or nil if it is cancelled.
func (s *solver) copyOfArena(room int) []Lit {
	arena := make([]Lit, 0, len(s.arena)+room)
	for part := range slices.Chunk(s.arena, 1<<16) {
		arena = append(arena, part...)
		if s.cancelled() {
			return nil
		}
	}
	return arena
}

// reserve enlarges the arena ahead of need, in a way that can be cancelled, and reports whether it finished.
func (s *solver) reserve(words int) bool {
	if cap(s.arena)-len(s.arena) >= words {
		return true
	}
	larger := s.copyOfArena(words)
	if larger != nil {
		s.arena = larger
	}
	return larger != nil
}

// A clauseList is clauses outside the arena, each followed by noLit.
type clauseList []Lit

func (list clauseList) all() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for rest := list; len(rest) > 0; {
			end := slices.Index(rest, noLit)
			if !yield(rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

func (list *clauseList) add(clause ...Lit) {
	*list = append(grow.Room(*list, len(clause)+1), clause...)
	*list = append(*list, noLit)
}
