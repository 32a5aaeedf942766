package ic3

import (
	"context"
	"fmt"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
)

// A Verdict says whether a system has a trace.
type Verdict uint8

const (
	Undecided Verdict = iota
	NoTrace
	SomeTrace
)

// A Prover shows that a system has no trace. After an interruption it goes on with the lemmas that it has.
type Prover struct {
	engine *engine
	rounds *transition.Rounds
	stable []transition.Stable
	live   bool // a single round can be reached, so that this is a question of liveness or of dead ends
}

// NewProver makes a Prover, which adds latches to system.
func NewProver(system *transition.System, options Options) *Prover {
	return &Prover{engine: newEngine(system, options)}
}

// Work is the work done so far, in the units of Options.Worked.
func (p *Prover) Work() int64 { return p.engine.work }

// Prove calls Attempt until there is a verdict. It always ends for a system with no trace, and need not for others.
func (p *Prover) Prove(ctx context.Context) (Verdict, error) {
	for {
		verdict, err := p.Attempt(ctx)
		if verdict != Undecided || err != nil {
			return verdict, err
		}
	}
}

// Attempt tries one limit on the number of rounds, higher than the last. It panics if a proof fails its check.
func (p *Prover) Attempt(ctx context.Context) (Verdict, error) {
	e := p.engine
	if p.rounds == nil {
		rounds, err := transition.NewRounds(ctx, e.system)
		if err != nil {
			return Undecided, err
		}
		p.rounds = rounds
	}
	invariant, reached, err := e.exclude(ctx, p.rounds.Target)
	switch {
	case err != nil:
		return Undecided, err
	case !reached:
		return p.confirm(ctx, invariant)
	case p.live:
		p.rounds.Raise()
		return Undecided, nil
	}
	return p.turnToLiveness(ctx)
}

func (p *Prover) turnToLiveness(ctx context.Context) (Verdict, error) {
	e := p.engine
	solver := sat.NewStepper()
	goesOn, err := e.system.EndsByStuttering(ctx, solver)
	if err != nil {
		return Undecided, err
	}
	if goesOn {
		return SomeTrace, nil
	}
	e.addWork(sat.Effort(solver))
	solver = sat.NewStepper()
	stable, err := e.system.Stabilise(ctx, solver)
	if err != nil {
		return Undecided, err
	}
	var conditions []circuit.Lit
	for _, s := range stable {
		conditions = append(conditions, s.Holds)
	}
	p.rounds.Restrict(e.system.All(conditions))
	p.stable = stable
	p.live = true
	e.addWork(sat.Effort(solver))
	return Undecided, nil
}

func (p *Prover) confirm(ctx context.Context, invariant []cube) (Verdict, error) {
	c := certificate{system: p.engine.system, target: p.rounds.Target, invariant: invariant, stable: p.stable}
	flaw, err := c.check(ctx)
	if err != nil {
		return Undecided, err
	}
	if flaw != "" {
		panic(fmt.Sprintf("the proof that there is no trace fails its check of %s", flaw))
	}
	return NoTrace, nil
}
