package sat

// probeLiterals assumes one literal after another, and fixes the negation of each that leads to a
// conflict. It skips those that have no binary clause or that an earlier one implied without a
// conflict. Each call goes on from where the last one stopped.
func (s *solver) probeLiterals(budget int64) {
	s.probing = true
	deadline := s.ticks + budget
	literals := 2 * s.variables
	covered := make([]bool, literals)
	for n := 0; n < literals && s.mayContinue(deadline); n++ {
		s.lastProbe = (s.lastProbe + 1) % Lit(literals)
		l := s.lastProbe
		if s.values[l] != unset || covered[l] || len(s.binaryWatches(l.Not())) == 0 {
			continue
		}
		s.decide(l)
		if conflict := s.propagate(); conflict != noRef {
			s.failedProbes++
			s.resolveToUIP(conflict)
			s.clearMarks()
			s.fixAndPropagate(s.learnt[0])
			continue
		}
		for _, m := range s.trail[s.levels[0]:] {
			covered[m] = true
		}
		s.backtrack(0)
	}
	s.probing = false
}
