package sat

// The solvers of a portfolio work in rounds of so many ticks. After each round, each sends
// every other a message, and waits for the ones that they sent lag rounds earlier. So what a
// solver receives, and when, depends on the work done and never on the time taken, while the
// lag spares it most of the waiting.

const lag = 4

// A message is shared by its receivers, which only read it.
type message struct {
	clauses clauseList // each starts with its glue
	result  *result    // only in a helper's last message
}

// A result is how a helper's search ended.
type result struct {
	model    []truth // by literal; nil if there is none
	failed   []Lit
	panicked error // for the main solver to raise again, on the goroutine of its caller
}

// An exchange is one solver's connections to the others.
type exchange struct {
	outgoing      []chan<- message
	incoming      []<-chan message
	rounds        int
	roundEnd      int64 // in ticks
	outbox, inbox clauseList
	sharedUnits   int     // how much of level 0 has been sent
	result        *result // the first that was received
}

// connect gives each solver an exchange with all the others. All must be at level 0, with the same trail.
func connect(solvers []*solver) {
	for _, s := range solvers {
		s.exchange = &exchange{roundEnd: s.ticks + s.roundTicks, sharedUnits: len(s.trail)}
	}
	for _, sender := range solvers {
		for _, receiver := range solvers {
			if sender == receiver {
				continue
			}
			// No solver gets more than lag+1 rounds ahead, or leaves more than
			// lag messages unread, so sending never blocks.
			channel := make(chan message, 2*lag+2)
			sender.exchange.outgoing = append(sender.exchange.outgoing, channel)
			receiver.exchange.incoming = append(receiver.exchange.incoming, channel)
		}
	}
}

func (x *exchange) broadcast(m message) {
	for _, channel := range x.outgoing {
		channel <- m
	}
}

func (x *exchange) post(glue int32, clause ...Lit) {
	x.outbox = append(x.outbox, Lit(glue))
	x.outbox.add(clause...)
}

// share passes on a learnt clause, if it is good. Units go at the end of the round.
func (s *solver) share(clause []Lit, glue int32) {
	if s.exchange != nil && glue <= s.sharedGlue && len(clause) > 1 && len(clause) <= s.sharedSize {
		s.exchange.post(glue, clause...)
	}
}

// finishRounds sends and receives the messages of the rounds that are over, and reports whether the search should
// go on. It changes nothing but the exchange, so it is safe anywhere.
func (s *solver) finishRounds() bool {
	x := s.exchange
	for ; x.result == nil && s.ticks >= x.roundEnd; x.roundEnd += s.roundTicks {
		for _, unit := range s.fixedLits()[x.sharedUnits:] {
			x.post(1, unit)
			x.sharedUnits++
		}
		x.broadcast(message{clauses: x.outbox})
		x.outbox = nil
		x.rounds++
		if x.rounds > lag && !s.receiveRound() {
			return false
		}
	}
	return x.result == nil
}

// receiveRound reads one message from each other solver, up to the first result. It is false if cancelled.
func (s *solver) receiveRound() bool {
	x := s.exchange
	for _, channel := range x.incoming {
		select {
		case m := <-channel:
			x.inbox = append(x.inbox, m.clauses...)
			if m.result != nil {
				x.result = m.result
				return true
			}
		case <-s.ctx.Done():
			return false
		}
	}
	return true
}

// importReceived adds the others' clauses.
// Each follows from what the caller added, whatever any of the solvers has eliminated.
func (s *solver) importReceived() {
	x := s.exchange
	for entry := range x.inbox.all() {
		glue, clause := int32(entry[0]), entry[1:]
		if !s.hasEliminated(clause) {
			s.imported++
			s.addActive(clause, glue)
		}
	}
	x.inbox = x.inbox[:0]
}
