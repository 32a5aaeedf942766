package ic3

import (
	"context"
	"errors"

	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
)

// A system whose static part can take few values, such as the rings of four nodes, is often far easier one
// configuration at a time: constants shrink the step, and more latches are seen to stabilise. With many values it is
// the other way round. So the two ways take turns, each with twice the work of its last.

const (
	// firstTurn takes some tenths of a second, which is enough for most systems as a whole.
	firstTurn         = 1 << 23
	maxConfigurations = 1 << 12
)

// A Verdict says whether a system has a trace.
type Verdict uint8

const (
	Undecided Verdict = iota
	NoTrace
	SomeTrace
)

// Options tune a Prover. None can make it give a wrong verdict.
type Options struct {
	// NoLifting leaves each predecessor a single state.
	NoLifting bool
	// NoSymmetry leaves out the trying of a lemma for other atoms.
	NoSymmetry bool
	// FirstTurn, if not 0, is the work spent on the whole system before its configurations are tried singly.
	FirstTurn int64
	// MaxRounds, if not 0, is how many fair rounds in a row make the Prover give up.
	MaxRounds int
	// Frames, if set, is told the number of frames whenever that changes.
	Frames func(frames int)
	// Worked, if set, is told of the work done so far, which does not depend on timing.
	Worked func(total int64)
}

// A Prover shows that a system has no trace. After an interruption it goes on with the lemmas that it has.
type Prover struct {
	system  *transition.System
	options Options
	whole   *roundSearch

	listed         bool                       // the configurations are known, or too many
	split          bool                       // they are few enough to try singly
	configurations []transition.Configuration // those that may have a trace
	part           *roundSearch               // for the first of them

	work     int64
	turn     int64 // the work that the whole system gets next
	deadline int64 // of this turn
	endTurn  context.CancelFunc
}

// NewProver makes a Prover, which adds gates to the circuit of system.
func NewProver(system *transition.System, options Options) *Prover {
	p := &Prover{system: system, options: options, turn: firstTurn}
	if options.FirstTurn != 0 {
		p.turn = options.FirstTurn
	}
	p.whole = newRoundSearch(system.Snapshot(), options, p.addWork)
	return p
}

// Work is the work done so far, in the units of Options.Worked.
func (p *Prover) Work() int64 { return p.work }

func (p *Prover) addWork(amount int64) {
	p.work += amount
	if p.work > p.deadline {
		p.endTurn()
	}
	if p.options.Worked != nil {
		p.options.Worked(p.work)
	}
}

// Prove always ends for a system with no trace, and need not for others. It panics if a proof fails its check.
func (p *Prover) Prove(ctx context.Context) (Verdict, error) {
	for ; ; p.turn *= 2 {
		verdict, err := p.takeTurn(ctx, p.turn, p.whole.decide)
		if !errors.Is(err, errTurnOver) {
			return verdict, err
		}
		if err := p.listConfigurations(ctx); err != nil {
			return Undecided, err
		}
		if !p.split {
			continue
		}
		verdict, err = p.takeTurn(ctx, p.splitTurn(), p.decideEachConfiguration)
		if !errors.Is(err, errTurnOver) {
			return verdict, err
		}
	}
}

// splitTurn is the work that the configurations get next. They usually win at liveness, and seldom at safety.
func (p *Prover) splitTurn() int64 {
	if p.whole.live {
		return p.turn * 4
	}
	return p.turn / 4
}

var errTurnOver = errors.New("the turn is over")

func (p *Prover) takeTurn(
	ctx context.Context, work int64, decide func(context.Context) (Verdict, error),
) (Verdict, error) {
	turn, endTurn := context.WithCancel(ctx)
	defer endTurn()
	p.endTurn = endTurn
	p.deadline = p.work + work
	verdict, err := decide(turn)
	if err != nil && ctx.Err() == nil {
		err = errTurnOver
	}
	return verdict, err
}

func (p *Prover) listConfigurations(ctx context.Context) error {
	if p.listed {
		return nil
	}
	solver := sat.New()
	all, few, err := p.system.Configurations(ctx, solver, maxConfigurations)
	if err != nil {
		return err
	}
	p.listed = true
	p.split = few && (len(all) != 1 || len(all[0]) > 0)
	p.configurations = all
	p.addWork(sat.Effort(solver))
	return nil
}

func (p *Prover) decideEachConfiguration(ctx context.Context) (Verdict, error) {
	for len(p.configurations) > 0 {
		if p.part == nil {
			system, err := p.system.In(ctx, p.configurations[0])
			if err != nil {
				return Undecided, err
			}
			p.part = newRoundSearch(system, p.options, p.addWork)
			p.addWork(int64(p.system.Size()))
		}
		verdict, err := p.part.decide(ctx)
		if verdict != NoTrace {
			return verdict, err
		}
		p.part = nil
		p.configurations = p.configurations[1:]
	}
	return NoTrace, nil
}
