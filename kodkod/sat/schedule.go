package sat

import "math"

// The search alternates between two modes (Oh). Focused mode restarts as soon as
// the glue of new clauses rises, and is good at refuting; stable mode restarts
// seldom and steers towards its best partial model. They get equal shares of work,
// in ever longer turns. Nothing but restarts happens in the first few hundred conflicts.

// schedule says when the search stops for other work.
type schedule struct {
	stable                bool
	recentGlue, usualGlue average

	nextRestart, nextReduce, nextRephase, nextSimplify int64
	rephases, simplifications                          int64
	lubyCount, lubyFactor                              int64

	switches     int64
	modeTicks    int64 // how long the first mode took
	nextSwitch   int64
	lastProbe    Lit
	simplifiedAt int64 // in ticks
}

// An average is exponential, and unbiased from the start.
type average struct{ sum, weight float64 }

func (a *average) add(x, rate float64) {
	a.sum += rate * (x - a.sum)
	a.weight += rate * (1 - a.weight)
}

func (a average) value() float64 { return a.sum / a.weight }

func (s *schedule) init(o options) {
	s.nextRestart, s.nextReduce, s.nextRephase, s.nextSimplify = o.restartInterval, o.reduceInterval, o.rephaseInterval, o.simplifyInterval
	s.lubyCount, s.lubyFactor = 1, 1
}

func (s *schedule) observe(glue int32) {
	s.recentGlue.add(float64(glue), 1.0/33)
	s.usualGlue.add(float64(glue), 1e-4)
}

// maintain does one task that is due, and reports whether there was one.
func (s *solver) maintain() bool {
	switch {
	case s.conflicts >= s.nextSimplify && s.ticks-s.simplifiedAt >= s.simplifyDelay*int64(s.end()):
		s.simplifications++
		s.nextSimplify = s.conflicts + s.simplifyInterval*(2*s.simplifications+1)
		s.simplify()
	case s.conflicts >= s.nextReduce:
		s.reductions++
		s.nextReduce = s.conflicts + int64(float64(s.reduceInterval)*s.reduceGrowth*math.Sqrt(float64(s.reductions)))
		s.reduce()
	case s.helperIsDue():
		s.startHelper()
	case s.switches == 0 && s.conflicts >= s.firstMode, s.switches > 0 && s.ticks >= s.nextSwitch:
		if s.switches++; s.switches == 1 {
			s.modeTicks = s.ticks + 1
		}
		round := s.switches/2 + 1
		s.nextSwitch, s.nextRestart = s.ticks+s.modeTicks*round*round, s.conflicts+s.restartInterval
		s.backtrack(0)
		s.stable = !s.stable && !s.alwaysFocused
	case s.stable && s.conflicts >= s.nextRephase:
		s.rephases++
		s.nextRephase = s.conflicts + s.rephaseInterval*(s.rephases+1)
		s.rephase(s.rephases)
	case s.conflicts >= s.nextRestart && (s.stable || s.recentGlue.value() > s.restartMargin*s.usualGlue.value()):
		s.restart()
	case s.link != nil && s.link.hasNews():
		s.takeNews()
	default:
		return false
	}
	return true
}

// restart keeps the levels that would only be decided again (van der Tak, Ramos and Heule).
func (s *solver) restart() {
	if s.nextRestart = s.conflicts + s.restartInterval; s.stable {
		s.nextRestart = s.conflicts + s.lubyUnit*s.lubyFactor
		if s.lubyCount&-s.lubyCount == s.lubyFactor { // Knuth's reluctant doubling
			s.lubyCount, s.lubyFactor = s.lubyCount+1, 1
		} else {
			s.lubyFactor *= 2
		}
	}
	next, kept := s.nextVariable(), len(s.assumptions)
	for kept < s.level() && (next == noVar || s.precedes(s.trail[s.levels[kept]].Var(), next)) {
		kept++
	}
	s.backtrack(kept)
}

// simplify spends a share of the work that the search has done since the last time.
func (s *solver) simplify() {
	s.backtrack(0)
	searched := s.ticks - s.simplifiedAt
	s.vivify(searched * s.vivifyShare / 100)
	s.probeLiterals(searched * s.probeShare / 100)
	if !s.refuted && !s.interrupted() {
		s.eliminate(searched*s.eliminateShare/100 + s.eliminatePerWord*int64(s.end()))
	}
	s.simplifiedAt = s.ticks
}
