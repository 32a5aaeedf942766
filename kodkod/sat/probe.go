package sat

// probeLiterals assumes one literal after another, and fixes the negation of each
// that leads to a conflict. It skips those that an earlier one implied without a
// conflict, and each call goes on from where the last one stopped.
func (s *solver) probeLiterals(budget int64) {
	s.probing = true
	covered := make([]bool, 2*s.variables)
	for end, n := s.ticks+budget, 0; n < 2*s.variables && s.ticks < end && !s.refuted && !s.interrupted(); n++ {
		s.lastProbe = (s.lastProbe + 1) % Lit(2*s.variables)
		l := s.lastProbe
		if list := s.lists[l.Not()]; s.values[l] != unset || covered[l] || list.long == list.start {
			continue
		}
		s.decide(l)
		if conflict := s.propagate(); conflict != noRef {
			s.failedProbes++
			s.resolveToUIP(conflict)
			s.clearMarks()
			s.backtrack(0)
			s.fix(s.learnt[0])
			s.refuted = s.propagate() != noRef
			continue
		}
		for _, m := range s.trail[s.levels[0]:] {
			covered[m] = true
		}
		s.backtrack(0)
	}
	s.probing = false
}
