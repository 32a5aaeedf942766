package sat

type mark uint8

const (
	seen       mark = 1 << iota
	implied         // by the other literals of the learnt clause
	notImplied      // so that minimisation need not try again
)

const maxMinimizeDepth = 200

type analysis struct {
	marks      []mark
	analyzed   []int32 // the variables marked seen
	minimized  []int32 // the variables with other marks
	learnt     []Lit
	levelStamp []int64
	stamp      int64
}

// learnFrom derives the first-UIP clause of a conflict, jumps back and asserts it.
func (s *solver) learnFrom(conflict ref) {
	s.conflicts++
	s.rememberPhases()
	s.resolveToUIP(conflict)
	s.countLevels(s.learnt)
	s.minimize()
	glue := max(s.countLevels(s.learnt)-1, 1)
	s.schedule.observe(glue)
	s.order.bump(s.analyzed, s.decay)
	s.clearMarks()

	learnt, reason := s.learnt, noRef
	jump := int32(0)
	for i := 1; i < len(learnt); i++ {
		if level := s.assignments[learnt[i].Var()].level; level > jump {
			jump, learnt[1], learnt[i] = level, learnt[i], learnt[1]
		}
	}
	if s.backtrack(int(jump)); len(learnt) > 1 {
		reason = s.addWatched(learnt, glue)
		s.markUsed(reason)
	}
	s.assign(learnt[0], reason)
}

func (s *solver) resolveToUIP(reason ref) {
	s.learnt = append(s.learnt[:0], noLit)
	level, open := int32(s.level()), 0
	for position := len(s.trail); ; {
		if s.glue(reason) > 0 {
			s.promote(reason)
		}
		for _, l := range s.lits(reason) {
			v := l.Var()
			if s.marks[v] != 0 || s.assignments[v].level == 0 {
				continue
			}
			s.marks[v], s.analyzed = seen, append(s.analyzed, int32(v))
			if s.assignments[v].level == level {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		for position--; s.marks[s.trail[position].Var()] == 0; {
			position--
		}
		if open--; open == 0 {
			s.learnt[0] = s.trail[position].Not()
			return
		}
		reason = s.assignments[s.trail[position].Var()].reason
	}
}

// countLevels stamps the levels of lits, and gives their number.
func (s *solver) countLevels(lits []Lit) (count int32) {
	for len(s.levelStamp) <= s.level() {
		s.levelStamp = append(s.levelStamp, 0)
	}
	s.stamp++
	for _, l := range lits {
		if level := s.assignments[l.Var()].level; s.levelStamp[level] != s.stamp {
			s.levelStamp[level] = s.stamp
			count++
		}
	}
	return count
}

// promote lowers the glue of a learnt clause that takes part in a conflict, if it can.
func (s *solver) promote(r ref) {
	if s.glue(r) > s.coreGlue {
		s.setGlue(r, min(s.glue(r), max(s.countLevels(s.lits(r))-1, 1)))
		s.markUsed(r)
	}
}

func (s *solver) markUsed(r ref) {
	if s.setFlag(r, usedOnceFlag); s.glue(r) <= s.middleGlue {
		s.setFlag(r, usedTwiceFlag)
	}
}

// minimize drops the literals that the others imply (Sörensson and Biere). The levels of the clause must be stamped.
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
	if reason == noRef || depth > maxMinimizeDepth {
		return false
	}
	for _, l := range s.lits(reason) {
		u := l.Var()
		level := s.assignments[u].level
		if u == v || level == 0 || s.marks[u]&(seen|implied) != 0 {
			continue
		}
		if s.marks[u] != 0 || s.levelStamp[level] != s.stamp {
			return false
		}
		s.minimized = append(s.minimized, int32(u))
		if !s.reasonIsImplied(u, depth+1) {
			s.marks[u] = notImplied
			return false
		}
		s.marks[u] = implied
	}
	return true
}

func (s *solver) clearMarks() {
	for _, v := range s.analyzed {
		s.marks[v] = 0
	}
	for _, v := range s.minimized {
		s.marks[v] = 0
	}
	s.analyzed, s.minimized = s.analyzed[:0], s.minimized[:0]
}

// decisionsBehind gives the decisions from which the values of lits follow.
func (s *solver) decisionsBehind(lits ...Lit) (decisions []Lit) {
	visit := func(lits []Lit) {
		for _, l := range lits {
			if v := l.Var(); s.marks[v] == 0 && s.assignments[v].level > 0 {
				s.marks[v], s.analyzed = seen, append(s.analyzed, int32(v))
			}
		}
	}
	visit(lits)
	for i := 0; i < len(s.analyzed); i++ {
		l := Lit(s.analyzed[i] << 1)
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
