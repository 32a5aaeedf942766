package sat

import "slices"

// The two solvers of a pair work in rounds of so many ticks. After each round, each
// sends the other a message and waits for the one that the other sent lag rounds
// earlier. So what a solver hears, and when, depends on the work done and never on
// the time taken, while the lag spares it most of the waiting.

const lag = 4

type message struct {
	clauses []Lit   // each is its glue, its literals and noLit
	ending  *ending // only in the helper's last
	crash   error   // of the helper, for the main solver to raise where it can be caught
}

// An ending is what the helper found.
type ending struct {
	model  []truth // by literal; nil if there is none
	failed []Lit
}

// A link is one solver's end of the exchange.
type link struct {
	send          chan<- message
	receive       <-chan message
	rounds        int
	roundEnd      int64 // in ticks
	outbox, inbox []Lit
	sharedUnits   int // how much of level 0 the other has been told
	ending        *ending
}

func (l *link) hasNews() bool { return len(l.inbox) > 0 || l.ending != nil }

func (l *link) post(clause []Lit, glue int32) {
	l.outbox = append(append(append(l.outbox, Lit(glue)), clause...), noLit)
}

// share passes on a learnt clause, if it is good. Units go at the end of the round.
func (s *solver) share(clause []Lit, glue int32) {
	if s.link != nil && glue <= s.sharedGlue && len(clause) > 1 && len(clause) <= s.sharedSize {
		s.link.post(clause, glue)
	}
}

func (s *solver) fixedLits() []Lit {
	if s.level() == 0 {
		return s.trail
	}
	return s.trail[:s.levels[0]]
}

// keepInStep ends the rounds that are over, and reports whether to go on. It changes nothing but the link, so it is safe anywhere.
func (s *solver) keepInStep() bool {
	l := s.link
	for ; l.ending == nil && s.ticks >= l.roundEnd; l.roundEnd += s.roundTicks {
		for unit := range slices.Chunk(s.fixedLits()[l.sharedUnits:], 1) {
			l.post(unit, 1)
			l.sharedUnits++
		}
		l.send <- message{clauses: l.outbox}
		l.outbox = nil
		if l.rounds++; l.rounds <= lag {
			continue
		}
		select {
		case m := <-l.receive:
			if m.crash != nil {
				panic(m.crash)
			}
			l.inbox, l.ending = append(l.inbox, m.clauses...), m.ending
		case <-s.ctx.Done():
			return false
		}
	}
	return l.ending == nil || l.ending.model != nil
}

// takeNews adds the other's clauses. Each follows from what the caller added, whatever either solver has eliminated.
func (s *solver) takeNews() {
	for entry := range clauseList(s.link.inbox).all() {
		if clause := entry[1:]; !slices.ContainsFunc(clause, func(l Lit) bool { return s.isEliminated(l.Var()) }) {
			s.imported++
			s.addActive(clause, int32(entry[0]))
		}
	}
	s.link.inbox = s.link.inbox[:0]
	if end := s.link.ending; end != nil {
		s.steerTo(end.model)
		s.dismissHelper()
	}
}
