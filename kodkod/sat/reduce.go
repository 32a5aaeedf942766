package sat

import (
	"cmp"
	"math"
	"slices"
)

// Learnt clauses fall into three tiers by glue (Oh). The core is kept for good. Any
// other clause survives the next reduction if it takes part in a conflict, and one
// of the middle tier survives two.

// promote lowers the glue of a learnt clause that takes part in a conflict, if it can.
func (s *solver) promote(r ref) {
	s.setGlue(r, min(s.glue(r), s.glueOf(s.lits(r))))
	s.markUsed(r)
}

func (s *solver) markUsed(r ref) {
	s.setFlag(r, usedOnceFlag)
	if s.glue(r) <= s.middleGlue {
		s.setFlag(r, usedTwiceFlag)
	}
}

// reduce deletes the worst of the learnt clauses that have not been used lately.
func (s *solver) reduce() {
	s.reductions++
	s.nextReduce = s.conflicts + int64(float64(s.reduceInterval)*s.reduceGrowth*math.Sqrt(float64(s.reductions)))
	s.backtrack(0)
	var unused []ref
	for _, r := range s.learnts {
		switch {
		case s.has(r, usedTwiceFlag):
			s.clearFlag(r, usedTwiceFlag)
		case s.has(r, usedOnceFlag):
			s.clearFlag(r, usedOnceFlag)
		case s.glue(r) > s.coreGlue:
			unused = append(unused, r)
		}
	}
	worstFirst := func(a, b ref) int {
		return cmp.Or(cmp.Compare(s.glue(b), s.glue(a)), cmp.Compare(s.size(b), s.size(a)), cmp.Compare(a, b))
	}
	slices.SortFunc(unused, worstFirst)
	for _, r := range unused[:len(unused)*s.reduceShare/100] {
		s.setFlag(r, garbageFlag)
	}
	s.compact()
}
