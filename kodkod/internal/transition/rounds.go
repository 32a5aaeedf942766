package transition

import (
	"context"

	"assay/kodkod/internal/circuit"
)

// Rounds reduces the question of a trace to reachability, by k-liveness (Claessen and Sörensson). A round is a
// stretch of settled steps in which each fairness condition holds at some time. A trace has any number of rounds in a
// row. A finite system without one has a limit to them, so raising the count ends in a step that cannot be reached.
//
// It only adds latches to its System, so what is known of the reachable states stays true.
type Rounds struct {
	*System
	// Count is the number of rounds in a row that Target ends.
	Count int
	// Target holds in some step of every trace.
	Target circuit.Lit

	settled  circuit.Lit
	complete circuit.Lit // a round ends with this step
}

// NewRounds starts with a single round that need not be fair, which suffices for most safety properties.
func NewRounds(ctx context.Context, s *System) (*Rounds, error) {
	settled, err := s.observed(ctx, s.Settled)
	if err != nil {
		return nil, err
	}
	return &Rounds{System: s, Count: 1, Target: settled, settled: settled, complete: settled}, nil
}

// Restrict starts again from one round. From now on a round must be fair, and its steps must meet stable,
// which must hold from some step on in every trace.
func (r *Rounds) Restrict(stable circuit.Lit) {
	r.settled = r.And(r.settled, stable)
	r.complete = r.allSeen()
	r.Target = r.complete
	r.Count = 1
}

// observed gives a latch that always equals l, if l depends on latches alone, and else l. With it, one
// lemma can state the whole property, which might take very many clauses over the other latches.
func (s *System) observed(ctx context.Context, l circuit.Lit) (circuit.Lit, error) {
	if l.IsConstant() || s.IsInput(l) || !s.stateFormulas()[l.Index()] {
		return l, nil
	}
	next := s.inNextState(ctx)
	latch := Latch{Now: s.Input(), Next: next.Of(l)}
	if err := next.Err(); err != nil {
		return l, err
	}
	s.Latches = append(s.Latches, latch)
	s.Invariant = s.And(s.Invariant, s.Iff(latch.Now, l))
	return latch.Now, nil
}

// allSeen adds the latches that remember which conditions the present round has met, and says that the round ends.
func (r *Rounds) allSeen() circuit.Lit {
	if len(r.Fair) <= 1 {
		return r.And(r.settled, r.all(r.Fair))
	}
	first := len(r.Latches)
	met := []circuit.Lit{r.settled}
	for _, fair := range r.Fair {
		seen := r.addLatch(Name{}, func(now circuit.Lit) circuit.Lit { return r.Or(now, fair) })
		met = append(met, r.Or(seen, fair))
	}
	complete := r.All(met)
	goesOn := r.And(r.settled, complete.Not())
	for i := first; i < len(r.Latches); i++ {
		r.Latches[i].Next = r.And(r.Latches[i].Next, goesOn)
	}
	return complete
}

// Raise asks for one more round.
func (r *Rounds) Raise() {
	counted := r.addLatch(Name{}, func(now circuit.Lit) circuit.Lit { return r.Or(r.And(now, r.settled), r.Target) })
	r.Target = r.And(counted, r.complete)
	r.Count++
}
