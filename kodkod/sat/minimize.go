package sat

// A literal can leave a learnt clause if its falsity follows from that of the
// others (Sörensson and Biere). The test walks back through reasons, remembers its
// answers in the marks, and gives up at any level that the clause does not have.
// So the variables of the clause must be marked seen, and its levels stamped.

func (s *solver) minimize() {
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.reasonIsImplied(l.Var(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
}

func (s *solver) reasonIsImplied(v, depth int) bool {
	reason := s.assignments[v].reason
	if reason == noRef || depth > s.maxMinimizeDepth {
		return false
	}
	for _, l := range s.lits(reason) {
		if u := l.Var(); u != v && s.marks[u]&(seen|implied) == 0 && !s.isImplied(u, depth+1) {
			return false
		}
	}
	return true
}

// isImplied reports whether the value of v follows from the negation of the learnt clause.
func (s *solver) isImplied(v, depth int) bool {
	level := s.assignments[v].level
	if level == 0 || s.marks[v]&(seen|implied) != 0 {
		return true
	}
	if s.marks[v]&notImplied != 0 || s.levelStamp[level] != s.stamp {
		return false
	}
	s.minimized = append(s.minimized, int32(v))
	if !s.reasonIsImplied(v, depth) {
		s.marks[v] |= notImplied
		return false
	}
	s.marks[v] |= implied
	return true
}
