package sat

// A conflict is resolved with the reasons of its literals, the latest first, until
// one literal of the last level is left: the first unique implication point. The
// result is learnt. Its glue, the number of its other levels, predicts its worth
// (Audemard and Simon).

type mark uint8

const (
	seen          mark = 1 << iota
	implied            // by the other literals of the learnt clause
	notImplied         // so that minimisation need not try again
	addedPositive      // in the clause being added
	addedNegative
)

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
	s.includeReasons()
	s.order.bump(s.analyzed, s.decay)
	s.clearMarks()
	s.share(s.learnt, glue)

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
		if s.glue(reason) > s.coreGlue && !s.probing {
			s.promote(reason)
		}
		for _, l := range s.lits(reason) {
			v := l.Var()
			if s.marks[v] != 0 || s.assignments[v].level == 0 {
				continue
			}
			s.see(v)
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

func (s *solver) clearMarks() {
	for _, v := range s.analyzed {
		s.marks[v] = 0
	}
	for _, v := range s.minimized {
		s.marks[v] = 0
	}
	s.analyzed, s.minimized = s.analyzed[:0], s.minimized[:0]
}

// includeReasons counts the variables behind the literals of the learnt clause as part of the conflict,
// so that they are favoured too (Liang, Ganesh, Poupart and Czarnecki).
func (s *solver) includeReasons() {
	for _, l := range s.learnt[1:] {
		if reason := s.assignments[l.Var()].reason; reason != noRef {
			for _, m := range s.lits(reason) {
				if v := m.Var(); s.marks[v]&seen == 0 && s.assignments[v].level > 0 {
					s.see(v)
				}
			}
		}
	}
}

func (a *analysis) see(v int) {
	a.marks[v] |= seen
	a.analyzed = append(a.analyzed, int32(v))
}
