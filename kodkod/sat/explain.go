package sat

// decisionsBehind gives the decisions from which the values of lits follow.
func (s *solver) decisionsBehind(lits ...Lit) (decisions []Lit) {
	visit := func(lits []Lit) {
		for _, l := range lits {
			if v := l.Var(); s.marks[v] == 0 && s.assignments[v].level > 0 {
				s.see(v)
			}
		}
	}
	visit(lits)
	for i := 0; i < len(s.analyzed); i++ {
		l := positive(int(s.analyzed[i]))
		if reason := s.assignments[l.Var()].reason; reason != noRef {
			visit(s.lits(reason))
		} else if s.values[l] == isTrue {
			decisions = append(decisions, l)
		} else {
			decisions = append(decisions, l.Not())
		}
	}
	s.clearMarks()
	return decisions
}

// assumptionsBehind explains why the assumption l is false. All decisions so far are assumptions.
func (s *solver) assumptionsBehind(l Lit) []Lit { return append(s.decisionsBehind(l), l) }
