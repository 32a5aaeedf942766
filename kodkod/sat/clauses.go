package sat

import (
	"iter"
	"slices"

	"assay/kodkod/internal/grow"
)

// A ref is where a clause starts in the arena: a header, and then its literals.
// The first two are watched.
type ref uint32

const (
	noRef ref = iota
	firstRef
)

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
	comparedFlag // with the clauses that it might subsume
	glueShift    = iota
)

type clauses struct {
	arena   []Lit
	learnts []ref
}

func (c *clauses) end() ref { return ref(len(c.arena)) }

func (c *clauses) size(r ref) int { return int(c.arena[r+sizeWord]) }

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
	r := c.end()
	c.arena = grow.Room(c.arena, headerSize+len(lits))
	c.arena = append(c.arena, Lit(len(lits)), Lit(glue)<<glueShift, 2)
	c.arena = append(c.arena, lits...)
	if glue > 0 {
		c.learnts = append(c.learnts, r)
	}
	return r
}

// from gives the clauses that are not garbage, from one on.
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

// truncate cuts a clause that is not watched down to size, and leaves noLit behind it.
func (c *clauses) truncate(r ref, size int) {
	tail := c.lits(r)[size:]
	for i := range tail {
		tail[i] = noLit
	}
	c.arena[r+sizeWord], c.arena[r+cursorWord] = Lit(size), 2
}

// compact drops garbage, satisfied clauses and false literals, and leaves all
// clauses unwatched. It needs level 0, with nothing left to propagate.
func (s *solver) compact() {
	s.compactions++
	end := firstRef
	s.learnts = s.learnts[:0]
	for r := range s.from(firstRef) {
		lits, flags := s.lits(r), s.arena[r+flagsWord]
		if s.isSatisfied(lits) {
			s.touch(r)
			continue
		}
		kept := s.arena[end+headerSize : end+headerSize]
		for _, l := range lits {
			if s.values[l] == unset {
				kept = append(kept, l)
			}
		}
		if len(kept) < len(lits) {
			flags &^= comparedFlag
		}
		s.arena[end+sizeWord], s.arena[end+flagsWord], s.arena[end+cursorWord] = Lit(len(kept)), flags, 2
		if s.glue(end) > 0 {
			s.learnts = append(s.learnts, end)
		}
		end += headerSize + ref(len(kept))
	}
	s.arena = s.arena[:end]
	s.unwatchAll()
}

func (s *solver) isSatisfied(lits []Lit) bool {
	for _, l := range lits {
		if s.values[l] == isTrue {
			return true
		}
	}
	return false
}

// reserve enlarges the arena ahead of need, and reports whether it finished.
// Copying a large one in a single step would hold up a cancellation.
func (s *solver) reserve(words int) bool {
	if cap(s.arena)-len(s.arena) >= words {
		return true
	}
	larger := make([]Lit, 0, len(s.arena)+words)
	for part := range slices.Chunk(s.arena, 1<<16) {
		if larger = append(larger, part...); s.ctx.Err() != nil {
			return false
		}
	}
	s.arena = larger
	return true
}
