package sat

import "slices"

// A ref is where a clause starts in the arena: a header, and then its literals.
// The first two are watched.
type ref uint32

const noRef ref = 0

// The words of a header.
const (
	sizeWord   = iota
	flagsWord  // glue, above the flags
	cursorWord // where the last search for a watch ended
	headerSize
)

const (
	garbageFlag Lit = 1 << iota
	usedOnceFlag
	usedTwiceFlag
	vivifiedFlag
	glueShift = iota
)

// A watch has another literal of its clause, which if true spares a visit.
type watch struct {
	blocker Lit
	clause  ref // with binaryTag if the blocker is the whole rest of the clause
}

const binaryTag ref = 1 << 31

type clauses struct {
	arena   []Lit
	watches [][]watch // by literal
	watched ref       // the clauses from here on are not watched yet
	learnts []ref
}

func (c *clauses) lits(r ref) []Lit {
	return c.arena[r+headerSize : r+headerSize+ref(c.arena[r+sizeWord])]
}

// glue is 0 for a clause that is not learnt.
func (c *clauses) glue(r ref) int32           { return int32(c.arena[r+flagsWord] >> glueShift) }
func (c *clauses) has(r ref, flag Lit) bool   { return c.arena[r+flagsWord]&flag != 0 }
func (c *clauses) setFlag(r ref, flag Lit)    { c.arena[r+flagsWord] |= flag }
func (c *clauses) clearFlag(r ref, flags Lit) { c.arena[r+flagsWord] &^= flags }
func (c *clauses) setGlue(r ref, glue int32) {
	c.arena[r+flagsWord] = c.arena[r+flagsWord]&(1<<glueShift-1) | Lit(glue)<<glueShift
}

func (c *clauses) allocate(lits []Lit, glue int32) ref {
	r := ref(len(c.arena))
	if need := headerSize + len(lits); len(c.arena)+need > cap(c.arena) {
		c.arena = slices.Grow(c.arena, len(c.arena)+need)
	}
	c.arena = append(append(c.arena, Lit(len(lits)), Lit(glue)<<glueShift, 2), lits...)
	if glue > 0 {
		c.learnts = append(c.learnts, r)
	}
	return r
}

// each visits the clauses that are not garbage, from one on. A shortened clause leaves noLit behind it.
func (c *clauses) each(from ref, visit func(r ref)) {
	for r := max(from, 1); int(r) < len(c.arena); {
		if c.arena[r] == noLit {
			r++
			continue
		}
		next := r + headerSize + ref(c.arena[r+sizeWord])
		if !c.has(r, garbageFlag) {
			visit(r)
		}
		r = next
	}
}

// shorten drops the literal at position i from a clause that is not watched.
func (c *clauses) shorten(r ref, i int) {
	lits := c.lits(r)
	lits[i], lits[len(lits)-1] = lits[len(lits)-1], noLit
	c.arena[r+sizeWord]--
	c.arena[r+cursorWord] = 2
}

func (c *clauses) watch(r ref) {
	lits := c.lits(r)
	if len(lits) == 2 {
		r |= binaryTag
	}
	c.watches[lits[0]] = append(c.watches[lits[0]], watch{lits[1], r})
	c.watches[lits[1]] = append(c.watches[lits[1]], watch{lits[0], r})
}

func (c *clauses) addWatched(lits []Lit, glue int32) ref {
	r := c.allocate(lits, glue)
	c.watch(r)
	c.watched = ref(len(c.arena))
	return r
}

// watchNewClauses watches binary clauses first, so that propagation meets them first.
// Any false literal in a new clause is still to be propagated.
func (c *clauses) watchNewClauses() {
	if len(c.arena)-int(c.watched) > len(c.watches) {
		c.reserveWatches()
	}
	for _, binary := range []bool{true, false} {
		c.each(c.watched, func(r ref) {
			if (c.arena[r+sizeWord] == 2) == binary {
				c.watch(r)
			}
		})
	}
	c.watched = ref(len(c.arena))
}

// reserveWatches cuts the lists that must grow from one block, which spares an allocation for each.
func (c *clauses) reserveWatches() {
	const slack = 2
	more, total := make([]int32, len(c.watches)), 0
	c.each(c.watched, func(r ref) {
		more[c.arena[r+headerSize]]++
		more[c.arena[r+headerSize+1]]++
	})
	lacksRoom := func(l int) bool { return cap(c.watches[l]) < max(len(c.watches[l])+int(more[l]), 1) }
	for l, list := range c.watches {
		if lacksRoom(l) {
			total += len(list) + int(more[l]) + slack
		}
	}
	block := make([]watch, total)
	for l, list := range c.watches {
		if size := len(list) + int(more[l]) + slack; lacksRoom(l) {
			c.watches[l], block = append(block[:0:size], list...), block[size:]
		}
	}
}

// compact drops garbage, satisfied clauses and false literals, and leaves all
// clauses unwatched. It needs level 0, with nothing left to propagate.
func (s *solver) compact() {
	end := ref(1)
	s.learnts = s.learnts[:0]
	s.each(0, func(r ref) {
		lits, flags := s.lits(r), s.arena[r+flagsWord]
		for _, l := range lits {
			if s.values[l] == isTrue || s.removed[l.Var()] == eliminated {
				s.touch(r)
				return
			}
		}
		kept := s.arena[end+headerSize : end+headerSize]
		for _, l := range lits {
			if s.values[l] == unset {
				kept = append(kept, l)
			}
		}
		s.arena[end+sizeWord], s.arena[end+flagsWord], s.arena[end+cursorWord] = Lit(len(kept)), flags, 2
		if s.glue(end) > 0 {
			s.learnts = append(s.learnts, end)
		}
		end += headerSize + ref(len(kept))
	})
	s.arena, s.watched = s.arena[:end], 0
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
}
