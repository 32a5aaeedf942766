package ic3

import (
	"context"
	"fmt"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
)

// A roundSearch looks for a number of rounds that one system cannot reach.
type roundSearch struct {
	engine *engine
	rounds *transition.Rounds
	stable []transition.Stable
	live   bool // a settled step can be reached, so that this is a question of fairness or of dead ends
}

// newRoundSearch makes a search, which adds latches to system.
func newRoundSearch(system *transition.System, options Options, worked func(int64)) *roundSearch {
	return &roundSearch{engine: newEngine(system, options, worked)}
}

// decide always ends for a system with no trace. For another it may go on until the rounds pass Options.MaxRounds.
func (r *roundSearch) decide(ctx context.Context) (Verdict, error) {
	for limit := r.engine.options.MaxRounds; limit == 0 || r.rounds == nil || r.rounds.Count <= limit; {
		verdict, err := r.attempt(ctx)
		if verdict != Undecided || err != nil {
			return verdict, err
		}
	}
	return Undecided, nil
}

// attempt tries the present number of rounds, and raises it if it can be reached.
func (r *roundSearch) attempt(ctx context.Context) (Verdict, error) {
	e := r.engine
	if r.rounds == nil {
		rounds, err := transition.NewRounds(ctx, e.system)
		if err != nil {
			return Undecided, err
		}
		r.rounds = rounds
	}
	invariant, reached, err := e.exclude(ctx, r.rounds.Target)
	switch {
	case err != nil:
		return Undecided, err
	case !reached:
		return r.confirm(ctx, invariant)
	case r.live:
		r.rounds.Raise()
		return Undecided, nil
	}
	return r.turnToLiveness(ctx)
}

// turnToLiveness makes the rounds fair, unless a trace is plain to see.
func (r *roundSearch) turnToLiveness(ctx context.Context) (Verdict, error) {
	e := r.engine
	solver := sat.New()
	goesOn, err := e.system.EndsByStuttering(ctx, solver)
	if err != nil {
		return Undecided, err
	}
	if goesOn {
		return SomeTrace, nil
	}
	e.worked(sat.Effort(solver))
	solver = sat.New()
	stable, err := e.system.Stabilise(ctx, solver)
	if err != nil {
		return Undecided, err
	}
	var conditions []circuit.Lit
	for _, s := range stable {
		conditions = append(conditions, s.Holds)
	}
	r.rounds.Restrict(e.system.All(conditions))
	r.stable = stable
	r.live = true
	e.worked(sat.Effort(solver))
	return Undecided, nil
}

// confirm panics if the proof fails its check, which is a bug.
func (r *roundSearch) confirm(ctx context.Context, invariant []cube) (Verdict, error) {
	c := certificate{system: r.engine.system, target: r.rounds.Target, invariant: invariant, stable: r.stable}
	flaw, err := c.check(ctx)
	if err != nil {
		return Undecided, err
	}
	if flaw != "" {
		panic(fmt.Sprintf("the proof that there is no trace fails its check of %s", flaw))
	}
	return NoTrace, nil
}
