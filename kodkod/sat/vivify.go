package sat

import (
	"cmp"
	"slices"
)

// vivify shortens good learnt clauses (Luo, Li, Xiao, Manyà and Lü). It assumes
// the literals of one false in turn; if that leads to a conflict, or makes
// another of them true, the assumptions that were needed are a clause already.
func (s *solver) vivify(budget int64) {
	deadline := s.ticks + budget
	s.probing = true
	for _, c := range s.vivifyCandidates() {
		if !s.mayContinue(deadline) {
			break
		}
		s.setFlag(c.clause, vivifiedFlag)
		if shorter := s.impliedSubclause(c.lits); len(shorter) < len(c.lits) {
			s.replace(c.clause, shorter)
		}
	}
	s.backtrack(0)
	s.probing = false
}

// A vivifyCandidate has a copy of its clause's literals, in the order in which to assume them.
type vivifyCandidate struct {
	clause ref
	lits   []Lit
}

// vivifyCandidates puts frequent literals first, so that one candidate can reuse the decisions of the last.
func (s *solver) vivifyCandidates() []vivifyCandidate {
	var candidates []vivifyCandidate
	frequency := make([]int32, 2*s.variables)
	for _, r := range s.learnts {
		if s.glue(r) <= s.middleGlue && s.size(r) > 2 && !s.has(r, vivifiedFlag|garbageFlag) {
			candidates = append(candidates, vivifyCandidate{r, slices.Clone(s.lits(r))})
			for _, l := range s.lits(r) {
				frequency[l]++
			}
		}
	}
	frequentFirst := func(a, b Lit) int { return cmp.Or(cmp.Compare(frequency[b], frequency[a]), cmp.Compare(a, b)) }
	for i, c := range candidates {
		if s.cancelledAt(i) {
			return nil
		}
		slices.SortFunc(c.lits, frequentFirst)
	}
	slices.SortFunc(candidates, func(a, b vivifyCandidate) int {
		return cmp.Or(slices.CompareFunc(a.lits, b.lits, frequentFirst), cmp.Compare(a.clause, b.clause))
	})
	return candidates
}

// impliedSubclause gives a part of clause that follows from all the clauses, which may be the whole of it.
func (s *solver) impliedSubclause(clause []Lit) []Lit {
	level := 0
	for _, l := range clause {
		if s.values[l] != unset && s.levelOf(l) <= level {
			if s.values[l] == isTrue {
				return append(negations(s.decisionsBehind(l)), l)
			}
			continue
		}
		level++
		if level <= s.level() && s.trail[s.levels[level-1]] == l.Not() {
			continue // the last candidate made the same decision
		}
		s.backtrack(level - 1)
		s.decide(l.Not())
		if conflict := s.propagate(); conflict != noRef {
			shorter := negations(s.decisionsBehind(s.lits(conflict)...))
			s.backtrack(level - 1)
			return shorter
		}
		if !s.fullyPropagated() {
			break
		}
	}
	return clause
}

// replace leaves the old clause watched until the next compaction, which does no harm.
func (s *solver) replace(old ref, shorter []Lit) {
	s.vivified++
	s.setFlag(old, garbageFlag)
	if len(shorter) == 1 {
		s.fixAndPropagate(shorter[0])
		return
	}
	s.backtrack(0)
	glue := min(s.glue(old), int32(len(shorter)-1))
	s.share(shorter, glue)
	r := s.addWatched(shorter, glue)
	s.setFlag(r, vivifiedFlag)
	s.markUsed(r)
}
