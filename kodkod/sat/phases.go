package sat

// phases pick the value of a decision: the one that the variable last had or, in
// stable mode, the one that it had on the longest trail without a conflict
// (Biere and Fleury's target phases). At first it is false, which keeps instances small.
type phases struct {
	saved, target, best  []truth
	targetSize, bestSize int
	probing              bool // assignments are not the search's, and leave phases and order alone
}

func phaseOf(l Lit) truth { return isTrue - truth(l&1)*2 }

func (s *solver) phased(v int) Lit {
	phase := s.saved[v]
	if s.stable && s.target[v] != unset {
		phase = s.target[v]
	}
	if phase == isTrue {
		return Lit(v << 1)
	}
	return Lit(v << 1).Not()
}

// rememberPhases is called at a conflict, when all levels but the last are consistent.
func (s *solver) rememberPhases() {
	consistent := s.trail[:s.levels[s.level()-1]]
	record := func(phases []truth, size *int) {
		if len(consistent) > *size {
			*size = len(consistent)
			for _, l := range consistent {
				phases[l.Var()] = phaseOf(l)
			}
		}
	}
	if s.stable {
		record(s.target, &s.targetSize)
		record(s.best, &s.bestSize)
	}
}

// rephase leaves the present region: in turn for the best phases seen, and for a fresh start.
func (s *solver) rephase(round int64) {
	s.backtrack(0)
	for v := range s.saved {
		switch {
		case round%2 == 0 && s.best[v] != unset:
			s.saved[v] = s.best[v]
		case round%4 == 1:
			s.saved[v] = isFalse
		case round%8 == 3:
			s.saved[v] = -s.saved[v]
		}
	}
	clear(s.target)
	s.targetSize, s.bestSize = 0, 0
}
