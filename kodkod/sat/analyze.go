package sat

// A conflict is resolved with the reasons of its literals, the latest first, until
// one literal of the last level is left: the first unique implication point (UIP).
// The result is learnt. Its glue, the number of its other levels, predicts how
// useful it will be (Audemard and Simon).

type mark uint8

const (
	seen          mark = 1 << iota
	implied            // by the other literals of the learnt clause
	notImplied         // so that minimisation need not try again
	addedPositive      // in the clause being added
	addedNegative
)

// analysis is the working memory of conflict analysis. All marks are clear between conflicts.
type analysis struct {
	marks      []mark  // by variable
	analyzed   []int32 // the variables marked seen
	minimized  []int32 // the variables with other marks
	learnt     []Lit
	levelStamp []int64 // equals stamp for the levels of the latest call of stampLevels
	stamp      int64
}

func (a *analysis) markSeen(v int) {
	a.marks[v] |= seen
	a.analyzed = append(a.analyzed, int32(v))
}

func (a *analysis) clearMarks() {
	for _, v := range a.analyzed {
		a.marks[v] = 0
	}
	for _, v := range a.minimized {
		a.marks[v] = 0
	}
	a.analyzed = a.analyzed[:0]
	a.minimized = a.minimized[:0]
}

// learnFrom derives the first-UIP clause of a conflict, jumps back and asserts it.
func (s *solver) learnFrom(conflict ref) {
	s.conflicts++
	s.updateTargetPhases()
	s.resolveToUIP(conflict)
	s.minimize()
	glue := s.glueOf(s.learnt)
	s.observeGlue(glue)
	s.markReasonsSeen()
	s.order.bump(s.analyzed, s.decay)
	s.clearMarks()
	s.share(s.learnt, glue)

	learnt := s.learnt
	jump := 0
	for i := 1; i < len(learnt); i++ {
		if level := s.levelOf(learnt[i]); level > jump {
			jump = level
			learnt[1], learnt[i] = learnt[i], learnt[1]
		}
	}
	s.backtrack(jump)
	reason := noRef
	if len(learnt) > 1 {
		reason = s.addWatched(learnt, glue)
		s.markUsed(reason)
	}
	s.assign(learnt[0], reason)
}

// resolveToUIP leaves the clause in s.learnt, with the negated UIP first, and marks the variables that it meets.
func (s *solver) resolveToUIP(conflict ref) {
	s.learnt = append(s.learnt[:0], noLit)
	level := int32(s.level())
	unresolved := 0 // marked literals of the last level
	position := len(s.trail)
	for reason := conflict; ; {
		if s.glue(reason) > s.coreGlue && !s.probing {
			s.promote(reason)
		}
		for _, l := range s.lits(reason) {
			v := l.Var()
			if s.marks[v] != 0 || s.assignments[v].level == 0 {
				continue
			}
			s.markSeen(v)
			if s.assignments[v].level == level {
				unresolved++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		position--
		for s.marks[s.trail[position].Var()] == 0 {
			position--
		}
		unresolved--
		if unresolved == 0 {
			s.learnt[0] = s.trail[position].Not()
			return
		}
		reason = s.assignments[s.trail[position].Var()].reason
	}
}

func (s *solver) glueOf(lits []Lit) int32 { return max(s.stampLevels(lits)-1, 1) }

// stampLevels stamps the levels of lits, and gives their number.
func (s *solver) stampLevels(lits []Lit) (count int32) {
	for len(s.levelStamp) <= s.level() {
		s.levelStamp = append(s.levelStamp, 0)
	}
	s.stamp++
	for _, l := range lits {
		if level := s.levelOf(l); s.levelStamp[level] != s.stamp {
			s.levelStamp[level] = s.stamp
			count++
		}
	}
	return count
}

// minimize drops each literal of the learnt clause whose falsity follows from that of the others
// (Sörensson and Biere).
func (s *solver) minimize() {
	s.stampLevels(s.learnt)
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.reasonIsImplied(l.Var(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
}

// reasonIsImplied reports whether the negation of a clause forces v through its reason.
// The variables of the clause must be marked seen, and its levels stamped.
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

// isImplied is reasonIsImplied for a variable outside the clause.
// It caches its answers in the marks, and gives up at any level that the clause does not have.
func (s *solver) isImplied(v, depth int) bool {
	level := s.assignments[v].level
	if level == 0 {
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

// markReasonsSeen adds the reasons of the learnt clause's literals to the variables
// that will be bumped (Liang, Ganesh, Poupart and Czarnecki).
func (s *solver) markReasonsSeen() {
	for _, l := range s.learnt[1:] {
		if reason := s.assignments[l.Var()].reason; reason != noRef {
			s.markAllSeen(s.lits(reason))
		}
	}
}

// markAllSeen skips the variables of level 0.
func (s *solver) markAllSeen(lits []Lit) {
	for _, l := range lits {
		if v := l.Var(); s.marks[v]&seen == 0 && s.assignments[v].level > 0 {
			s.markSeen(v)
		}
	}
}

// decisionsBehind gives the decisions from which the values of lits follow.
func (s *solver) decisionsBehind(lits ...Lit) (decisions []Lit) {
	s.markAllSeen(lits)
	for i := 0; i < len(s.analyzed); i++ {
		l := positive(int(s.analyzed[i]))
		reason := s.assignments[l.Var()].reason
		switch {
		case reason != noRef:
			s.markAllSeen(s.lits(reason))
		case s.values[l] == isTrue:
			decisions = append(decisions, l)
		default:
			decisions = append(decisions, l.Not())
		}
	}
	s.clearMarks()
	return decisions
}
