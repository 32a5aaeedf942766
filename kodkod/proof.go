package kodkod

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"assay/kodkod/internal/ic3"
	"assay/kodkod/sat"
	"assay/lang/core"
)

// A proof that there is no trace of any length is sought on another goroutine, beside the search by length. It never
// supplies a trace, so no instance depends on timing.
//
// With a bound on the steps either may finish first, and the user is told if the proof did. So that the same command
// gets the same words, "first" is judged by counted work: the proof has an allowance that grows with the work of the
// search. Whichever is ahead by the clock waits for the other, but not for longer than maxWait.

const (
	// proveAfter is how many lengths are tried before a proof is: most counterexamples are no longer.
	proveAfter = 3
	// leastAllowance takes a few milliseconds.
	leastAllowance = 200_000
	maxWait        = time.Second
)

// A proof is the attempt to rule out traces of every length. After an interruption it goes on where it was.
type proof struct {
	translate func(context.Context) (*translation, error)
	options   ic3.Options

	// These are written by the goroutine of the proof, and may be read once that has ended.
	translation *translation
	prover      *ic3.Prover
	verdict     ic3.Verdict
	bug         any

	allowance  atomic.Int64
	searchOver atomic.Bool // so the allowance is final
	stop       context.CancelFunc
}

func (s *sizedSearch) newProof(translate func(context.Context) (*translation, error)) *proof {
	p := &proof{translate: translate}
	p.options = ic3.Options{Frames: s.options.Frames, Worked: p.worked}
	return p
}

func (p *proof) worked(total int64) {
	if p.searchOver.Load() && total > p.allowance.Load() {
		p.stop()
	}
}

// start runs the proof until it ends or stop is called. It then calls ended, and closes done.
func (p *proof) start(ctx context.Context, ended func()) (done <-chan struct{}) {
	ctx, p.stop = context.WithCancel(sat.WithProgress(ctx, nil))
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		defer ended()
		defer func() {
			if r := recover(); r != nil {
				p.bug = fmt.Sprintf("%v\n\nin the proof:\n%s", r, debug.Stack())
			}
		}()
		p.verdict, _ = p.run(ctx) // a command that cannot be translated so is left to the search
	}()
	return closed
}

func (p *proof) run(ctx context.Context) (ic3.Verdict, error) {
	if p.verdict != ic3.Undecided {
		return p.verdict, nil
	}
	if p.prover == nil {
		translated, err := p.translate(ctx)
		if err != nil {
			return ic3.Undecided, err
		}
		p.translation = translated
		p.prover = ic3.NewProver(translated.System, p.options)
	}
	return p.prover.Prove(ctx)
}

// isWithinAllowance reports whether the proof, which has ended, succeeded with less work than the search has done.
func (p *proof) isWithinAllowance() bool {
	return p.verdict == ic3.NoTrace && p.prover.Work() <= p.allowance.Load()
}

// deepenBesideProof tries the remaining lengths, unless a proof makes that needless.
// A panic of the proof is passed on to the caller.
func (s *sizedSearch) deepenBesideProof(ctx context.Context) (*Solution, error) {
	if s.proof == nil {
		s.proof = s.newProof(func(ctx context.Context) (*translation, error) {
			return translateSystem(ctx, s.model, s.command, s.options)
		})
	}
	p := s.proof
	unbounded := s.tr.Bounds.MaxSteps == core.Unset
	searching, stopSearch := context.WithCancel(ctx)
	defer stopSearch()
	p.allowance.Store(s.proofAllowance())
	done := p.start(ctx, func() {
		if p.bug != nil || p.verdict == ic3.NoTrace && unbounded || p.isWithinAllowance() {
			stopSearch()
		} else if p.verdict == ic3.NoTrace {
			time.AfterFunc(maxWait, stopSearch)
		}
	})
	defer p.stop()

	found, err := s.deepenUntilProved(searching, done)
	switch {
	case found != nil:
	case err == nil:
		p.searchOver.Store(true)
		defer time.AfterFunc(maxWait, p.stop).Stop()
		<-done
	case unbounded: // the lengths may have grown too large to translate, while the proof can go on
		<-done
	}
	p.stop()
	<-done

	switch {
	case p.bug != nil:
		panic(p.bug)
	case found != nil && p.verdict == ic3.NoTrace:
		panic("kodkod: there is both a trace and a proof that there is none")
	case p.verdict == ic3.NoTrace && (err != nil || p.isWithinAllowance()):
		s.proved = true
		s.tr.MayOverflow = s.tr.MayOverflow || p.translation.mayOverflow
		s.tr.Cutoff = cmp.Or(s.tr.Cutoff, p.translation.cutoff)
		if !unbounded && s.options.Cleared != nil {
			s.options.Cleared(s.tr.Bounds.MaxSteps) // as if the lengths had been tried
		}
		return nil, nil
	}
	return found, err
}

// deepenUntilProved is deepen, with a look after each length at the proof, which has ended once done is closed.
func (s *sizedSearch) deepenUntilProved(ctx context.Context, done <-chan struct{}) (*Solution, error) {
	for s.allows(s.length) {
		found, err := s.deepen(ctx, s.length)
		if found != nil || err != nil {
			return found, err
		}
		s.proof.allowance.Store(s.proofAllowance())
		select {
		case <-done:
			if s.proof.isWithinAllowance() {
				return nil, nil
			}
		default:
		}
	}
	return nil, nil
}

// proofAllowance is the work that a proof could have done, with time to spare, while the search did its own.
func (s *sizedSearch) proofAllowance() int64 {
	return leastAllowance + int64(s.tr.Size()) + sat.Effort(s.solver)/2
}

// Proved reports whether Next has shown that the command has no trace of any length, whatever its bound on steps.
// It is false for a bounded Forge test, which asks about its bound alone. If a recursive call was cut
// off, it is false until CutoffWarning has shown that this does not matter.
func (s *Search) Proved() bool {
	exact := s.firstCutoff() == nil || s.provedForAnyCutoff
	return s.provedAtEverySize() && exact && (!s.command.Test || s.command.Scope.Unbounded)
}

func (s *Search) provedAtEverySize() bool {
	return s.refuted.Load() && !s.unproved && s.reported.Load().proved
}
