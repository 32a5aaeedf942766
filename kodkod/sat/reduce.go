package sat

import (
	"cmp"
	"slices"
)

// Learnt clauses fall into three tiers by glue (Oh). The core is kept for good. Any
// other clause survives the next reduction if it takes part in a conflict, and one
// of the middle tier survives two.

// promote lowers the glue of a learnt clause that takes part in a conflict, if it can.
func (s *solver) promote(r ref) {
	s.setGlue(r, min(s.glue(r), max(s.countLevels(s.lits(r))-1, 1)))
	s.markUsed(r)
}

func (s *solver) markUsed(r ref) {
	if s.setFlag(r, usedOnceFlag); s.glue(r) <= s.middleGlue {
		s.setFlag(r, usedTwiceFlag)
	}
}

// reduce deletes the worst of the learnt clauses that have not been used lately.
func (s *solver) reduce() {
	s.backtrack(0)
	var idle []ref
	for _, r := range s.learnts {
		switch {
		case s.has(r, usedTwiceFlag):
			s.clearFlag(r, usedTwiceFlag)
		case s.has(r, usedOnceFlag):
			s.clearFlag(r, usedOnceFlag)
		case s.glue(r) > s.coreGlue:
			idle = append(idle, r)
		}
	}
	slices.SortStableFunc(idle, func(a, b ref) int {
		return cmp.Or(cmp.Compare(s.glue(b), s.glue(a)), cmp.Compare(s.size(b), s.size(a)))
	})
	for _, r := range idle[:len(idle)*s.reduceShare/100] {
		s.setFlag(r, garbageFlag)
	}
	s.compact()
}
