package sat

// The search alternates between two modes (Oh). Focused mode restarts as soon as
// the glue of new clauses rises, and is good at refuting; stable mode restarts
// seldom and steers towards its best partial model. They get equal shares of work,
// in ever longer turns. Nothing but restarts happens in the first few hundred conflicts.

// schedule says when the search stops for other work.
type schedule struct {
	stable                bool
	recentGlue, usualGlue average
	luby                  luby

	nextRestart, nextReduce, nextRephase, nextSimplify int64 // in conflicts
	rephases, simplifications, modeSwitches            int64

	solveStart int64 // the conflicts before this Solve
	nextCold   int64 // in conflicts

	firstModeTicks int64 // how long the first mode took
	nextModeSwitch int64 // in ticks
	lastSimplified int64 // in ticks
	lastProbe      Lit
}

func newSchedule(o options) schedule {
	return schedule{
		luby:         luby{count: 1, value: 1},
		nextRestart:  o.restartInterval,
		nextReduce:   o.reduceInterval,
		nextRephase:  o.rephaseInterval,
		nextSimplify: o.simplifyInterval,
	}
}

// An average is an exponential moving average, unbiased from the start.
type average struct{ sum, weight float64 }

func (a *average) add(x, rate float64) {
	a.sum += rate * (x - a.sum)
	a.weight += rate * (1 - a.weight)
}

func (a average) value() float64 { return a.sum / a.weight }

// A luby yields 1, 1, 2, 1, 1, 2, 4, … by Knuth's reluctant doubling.
type luby struct{ count, value int64 }

func (l *luby) next() int64 {
	value := l.value
	if l.count&-l.count == l.value {
		l.count++
		l.value = 1
	} else {
		l.value *= 2
	}
	return value
}

func (s *schedule) observeGlue(glue int32) {
	s.recentGlue.add(float64(glue), 1.0/33)
	s.usualGlue.add(float64(glue), 1e-4)
}

// runDueTask does one task that is due, and reports whether there was one.
func (s *solver) runDueTask() bool {
	switch {
	case s.followsModel:
		return false
	case s.simplifyIsDue():
		s.simplify()
	case s.conflicts >= s.nextReduce:
		s.reduce()
	case s.helpersAreDue(): // after those two, which make the copies smaller
		s.startHelpers()
	case s.modeSwitchIsDue():
		s.switchMode()
	case s.followsTarget() && s.conflicts >= s.nextRephase:
		s.rephase()
	case s.conflicts >= s.nextCold:
		s.restartCold()
	case s.restartIsDue():
		s.restart()
	case s.exchange != nil && len(s.exchange.inbox) > 0:
		s.importReceived()
	default:
		return false
	}
	return true
}

func (s *solver) modeSwitchIsDue() bool {
	if s.modeSwitches == 0 {
		return s.conflicts >= s.firstMode
	}
	return s.ticks >= s.nextModeSwitch
}

func (s *solver) switchMode() {
	if s.modeSwitches == 0 {
		s.firstModeTicks = s.ticks + 1
	}
	s.modeSwitches++
	round := s.modeSwitches/2 + 1
	s.nextModeSwitch = s.ticks + s.firstModeTicks*round*round
	s.nextRestart = s.conflicts + s.restartInterval
	s.backtrack(0)
	s.enterMode(!s.stable)
}

// enterMode needs level 0. A solver with only one mode stays in that.
func (s *solver) enterMode(stable bool) {
	s.stable = s.modes == stableOnly || s.modes == bothModes && stable
	s.useQueue(s.focusedQueue && !s.stable)
}

func (s *solver) restartIsDue() bool {
	return s.conflicts >= s.nextRestart && (s.stable || s.recentGlue.value() > s.restartMargin*s.usualGlue.value())
}

// restart keeps the levels that would only be decided again (van der Tak, Ramos and Heule).
func (s *solver) restart() {
	s.nextRestart = s.conflicts + s.restartInterval
	if s.stable {
		s.nextRestart = s.conflicts + s.lubyUnit*s.luby.next()
	}
	next := s.nextVariable()
	kept := len(s.assumptions)
	for kept < s.level() && (next == noVar || s.precedes(s.trail[s.levels[kept]].Var(), next)) {
		kept++
	}
	s.backtrack(kept)
}

// A search can sink into a hard part of a large formula, such as the facts of a model, while another part has a short
// refutation. Ordinary restarts do not help, since the order and the phases lead straight back. A cold restart forgets
// both, keeps the learnt clauses, and starts from the other end of the variables. Cold restarts slow a long proof,
// so they come only early in a Solve, while its conflicts are too few to have reached most of the formula.

func (s *solver) scheduleColdRestarts() {
	s.solveStart = s.conflicts
	s.scheduleColdRestart()
}

func (s *solver) scheduleColdRestart() {
	sinceStart := 2*(s.conflicts-s.solveStart) + s.coldInterval
	s.nextCold = s.solveStart + sinceStart
	if sinceStart*s.variablesPerCold > int64(s.variables) {
		s.nextCold = never
	}
}

func (s *solver) restartCold() {
	s.coldRestarts++
	s.scheduleColdRestart()
	s.backtrack(0)
	s.forgetBumps()
	s.forgetPhases()
	s.setDirection(!s.newestFirst)
}

func (s *solver) simplifyIsDue() bool {
	return s.conflicts >= s.nextSimplify && s.ticks-s.lastSimplified >= s.simplifyDelay*int64(s.end())
}

// simplify spends a share of the work that the search has done since the last time.
func (s *solver) simplify() {
	s.simplifications++
	s.nextSimplify = s.conflicts + s.simplifyInterval*(2*s.simplifications+1)
	s.backtrack(0)
	searched := s.ticks - s.lastSimplified
	s.vivify(searched * s.vivifyShare / 100)
	s.probeLiterals(searched * s.probeShare / 100)
	if !s.refuted && !s.interrupted() {
		s.eliminate(searched*s.eliminateShare/100 + s.eliminatePerWord*int64(s.end()))
	}
	s.lastSimplified = s.ticks
}

// mayContinue reports whether a simplification with a deadline in ticks should go on.
func (s *solver) mayContinue(deadline int64) bool {
	return !s.refuted && s.ticks < deadline && !s.interrupted()
}
