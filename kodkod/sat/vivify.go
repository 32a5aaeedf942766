package sat

import (
	"cmp"
	"slices"
)

// vivify shortens good learnt clauses (Luo, Li, Xiao, Manyà and Lü). It assumes
// the literals of one false in turn; if that leads to a conflict, or makes
// another of them true, the assumptions that were needed are a clause already.
func (s *solver) vivify(budget int64) {
	type candidate struct {
		clause ref
		lits   []Lit
	}
	var candidates []candidate
	frequency := make([]int32, 2*s.variables)
	for _, r := range s.learnts {
		if s.glue(r) <= s.middleGlue && s.size(r) > 2 && !s.has(r, vivifiedFlag|garbageFlag) {
			candidates = append(candidates, candidate{r, slices.Clone(s.lits(r))})
			for _, l := range s.lits(r) {
				frequency[l]++
			}
		}
	}
	// With common literals first, one candidate can reuse the decisions of the last.
	commoner := func(a, b Lit) int { return cmp.Or(cmp.Compare(frequency[b], frequency[a]), cmp.Compare(a, b)) }
	for _, c := range candidates {
		slices.SortFunc(c.lits, commoner)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return slices.CompareFunc(a.lits, b.lits, commoner) })

	s.probing = true
	for end := s.ticks + budget; len(candidates) > 0 && s.ticks < end && !s.refuted && !s.interrupted(); candidates = candidates[1:] {
		c := candidates[0]
		s.setFlag(c.clause, vivifiedFlag)
		if shorter := s.neededPart(c.lits); len(shorter) < len(c.lits) {
			s.replace(c.clause, shorter)
		}
	}
	s.backtrack(0)
	s.probing = false
}

// neededPart gives a part of clause that follows from all the clauses.
func (s *solver) neededPart(clause []Lit) []Lit {
	negated := func(decisions []Lit) []Lit {
		for i := range decisions {
			decisions[i] = decisions[i].Not()
		}
		return decisions
	}
	level := 0
	for _, l := range clause {
		if s.values[l] != unset && s.levelOf(l) <= level {
			if s.values[l] == isTrue {
				return append(negated(s.decisionsBehind(l)), l)
			}
			continue
		}
		if level++; level <= s.level() && s.trail[s.levels[level-1]] == l.Not() {
			continue
		}
		s.backtrack(level - 1)
		s.decide(l.Not())
		if conflict := s.propagate(); conflict != noRef {
			shorter := negated(s.decisionsBehind(s.lits(conflict)...))
			s.backtrack(level - 1)
			return shorter
		}
	}
	return clause
}

// replace leaves the old clause watched until the next compaction, which does no harm.
func (s *solver) replace(old ref, shorter []Lit) {
	s.vivified++
	s.backtrack(0)
	s.setFlag(old, garbageFlag)
	if len(shorter) > 1 {
		glue := min(s.glue(old), int32(len(shorter)-1))
		s.share(shorter, glue)
		r := s.addWatched(shorter, glue)
		s.setFlag(r, vivifiedFlag)
		s.markUsed(r)
	} else if s.values[shorter[0]] == unset {
		s.assign(shorter[0], noRef)
		s.refuted = s.propagate() != noRef
	}
}
