package sat

import "assay/kodkod/internal/grow"

// phases pick the value of a decision: the one that the variable last had or, in
// stable mode, the one that it had on the longest trail without a conflict
// (Biere and Fleury's target phases). At first it is false, which keeps instances small.
type phases struct {
	saved, target, best  []truth // by variable; best is like target, but outlasts a Solve
	targetSize, bestSize int     // of the trails that they came from
	probing              bool    // the assignments are a simplification's, and leave phases and order alone
}

func (p *phases) grow(n int) {
	p.saved = grow.To(p.saved, n)
	p.target = grow.To(p.target, n)
	p.best = grow.To(p.best, n)
}

// phaseOf is the value of l's variable that makes l true.
func phaseOf(l Lit) truth { return isTrue - truth(l&1)*2 }

func (s *solver) followsTarget() bool { return s.stable || s.focusedTarget }

func (p *phases) forgetPhases() {
	clear(p.saved)
	clear(p.target)
	p.targetSize = 0
}

// withPhase gives the literal of v that a decision should make true.
func (s *solver) withPhase(v int) Lit {
	phase := s.saved[v]
	if s.followsTarget() && s.target[v] != unset {
		phase = s.target[v]
	}
	if phase == isTrue || phase == unset && s.startsTrue {
		return positive(v)
	}
	return positive(v).Not()
}

// updateTargetPhases is called at a conflict, when all levels but the last are consistent.
func (s *solver) updateTargetPhases() {
	if !s.followsTarget() {
		return
	}
	consistent := s.trail[:s.levels[s.level()-1]]
	record := func(phases []truth, size *int) {
		if len(consistent) > *size {
			*size = len(consistent)
			for _, l := range consistent {
				phases[l.Var()] = phaseOf(l)
			}
		}
	}
	record(s.target, &s.targetSize)
	record(s.best, &s.bestSize)
}

// rephase resets the saved phases: every other time to the best, and in between to false or to their opposites.
func (s *solver) rephase() {
	s.rephases++
	s.nextRephase = s.conflicts + s.rephaseInterval*(s.rephases+1)
	s.backtrack(0)
	for v := range s.saved {
		switch {
		case s.rephases%2 == 0 && s.best[v] != unset:
			s.saved[v] = s.best[v]
		case s.rephases%4 == 1:
			s.saved[v] = isFalse
		case s.rephases%8 == 3:
			s.saved[v] = -s.saved[v]
		}
	}
	clear(s.target)
	s.targetSize = 0
	s.bestSize = 0
}
