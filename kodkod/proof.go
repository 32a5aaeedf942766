package kodkod

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"sync/atomic"
	"time"

	"assay/kodkod/internal/ic3"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// A proof that there is no trace of any length is sought on another goroutine, beside the search by length. It never
// supplies a trace, so no instance depends on timing.
//
// With a bound on the steps the search will answer anyway, so the proof must not slow it much. And the user is told
// if the proof came first, which should be the same on each run. So the proof gets an allowance of counted work, which
// grows with the work that the search has done on the lengths that it cleared, and pauses when that is used up.
// The clock matters only where one of the two keeps the other waiting for maxWait.

const (
	maxWait = time.Second

	leastAllowance = 200_000    // takes about 10 ms
	waitingBonus   = 10_000_000 // is added after each maxWait, since a single length can take for ever
)

// A proof is the attempt to rule out traces of every length. After an interruption it goes on where it was.
type proof struct {
	translate func(context.Context) (*translation, error)
	frames    func(int)
	allowance atomic.Int64

	// These belong to the goroutine of the proof while that runs.
	translation *translation
	prover      *ic3.Prover
	verdict     ic3.Verdict
	bug         any
	bonus       int64

	// These are new for each run.
	ctx        context.Context
	stop       context.CancelFunc
	raised     chan struct{} // the allowance has grown
	searchOver chan struct{} // closed once it will not
	done       chan struct{}
}

// start runs the proof until it ends or stop is called. If that leaves no need for the search, it calls stopSearch.
func (p *proof) start(ctx context.Context, stopSearch func()) {
	p.ctx, p.stop = context.WithCancel(sat.WithProgress(ctx, nil))
	p.raised = make(chan struct{}, 1)
	p.searchOver = make(chan struct{})
	p.done = make(chan struct{})
	go func() {
		defer close(p.done)
		defer func() {
			if r := recover(); r != nil {
				p.bug = fmt.Sprintf("%v\n\nin the proof:\n%s", r, debug.Stack())
			}
			if p.bug != nil || p.verdict == ic3.NoTrace {
				stopSearch()
			}
		}()
		if p.verdict == ic3.Undecided {
			p.verdict, _ = p.run() // a command that has no transition system is left to the search
		}
	}()
}

func (p *proof) run() (ic3.Verdict, error) {
	if p.prover == nil {
		translated, err := p.translate(p.ctx)
		if err != nil {
			return ic3.Undecided, err
		}
		p.translation = translated
		p.prover = ic3.NewProver(translated.System, ic3.Options{Frames: p.frames, Worked: p.keepToAllowance})
	}
	return p.prover.Prove(p.ctx)
}

// keepToAllowance pauses the proof while its work is more than it is allowed.
func (p *proof) keepToAllowance(work int64) {
	exceeded := func() bool { return work-p.bonus > p.allowance.Load() }
	for exceeded() && p.ctx.Err() == nil {
		select {
		case <-p.raised:
		case <-p.ctx.Done():
		case <-time.After(maxWait):
			p.bonus += waitingBonus
		case <-p.searchOver:
			if exceeded() {
				p.stop()
			}
		}
	}
}

func (p *proof) allow(work int64) {
	p.allowance.Store(work)
	select {
	case p.raised <- struct{}{}:
	default:
	}
}

// useUpAllowance returns when the proof has ended.
func (p *proof) useUpAllowance() {
	close(p.searchOver)
	timer := time.AfterFunc(maxWait, p.stop)
	defer timer.Stop()
	<-p.done
}

// halt stops the proof, and waits for that.
func (p *proof) halt() {
	p.stop()
	<-p.done
}

// lengthsBeforeProof is the longest that is tried alone. Most counterexamples are short,
// but without a bound only a proof can end a search that has none.
func (s *sizedSearch) lengthsBeforeProof() int {
	if s.bounds.MaxSteps == core.Unset {
		return 1
	}
	return 3
}

// deepenBesideProof tries the remaining lengths, unless a proof makes that needless.
// A panic of the proof is passed on to the caller.
func (s *sizedSearch) deepenBesideProof(ctx context.Context) (*Solution, error) {
	if s.proof == nil {
		s.proof = &proof{frames: s.options.Frames, translate: func(ctx context.Context) (*translation, error) {
			system, err := translateSystem(ctx, s.model, s.command, s.options)
			s.reportUnprovable(err)
			return system, err
		}}
	}
	found, err := s.raceProof(ctx)
	p := s.proof
	switch {
	case p.bug != nil:
		panic(p.bug)
	case p.verdict != ic3.NoTrace:
		return found, err
	case found != nil:
		panic("kodkod: there is both a trace and a proof that there is none")
	}
	s.proved = true
	s.tr.MayOverflow = s.tr.MayOverflow || p.translation.mayOverflow
	s.tr.Cutoff = cmp.Or(s.tr.Cutoff, p.translation.cutoff)
	if s.bounds.MaxSteps != core.Unset && s.options.Cleared != nil {
		s.options.Cleared(s.bounds.MaxSteps) // as if the lengths had been tried
	}
	return nil, nil
}

// raceProof gives the result of the search by length, which the proof may have stopped. The proof has then ended too.
func (s *sizedSearch) raceProof(ctx context.Context) (found *Solution, err error) {
	searching, stopSearch := context.WithCancel(ctx)
	defer stopSearch()
	p := s.proof
	p.start(ctx, stopSearch)
	defer p.halt()
	for found == nil && err == nil && s.allows(s.length) {
		p.allow(s.proofAllowance())
		found, err = s.deepen(searching, s.length)
	}
	problem, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	switch {
	case found == nil && err == nil:
		p.useUpAllowance()
	case isDiagnostic && problem.Code == source.Limit && s.bounds.MaxSteps == core.Unset:
		<-p.done // the traces have grown too long to translate, which is no matter to the proof
	}
	return found, err
}

func (s *sizedSearch) proofAllowance() int64 {
	if s.bounds.MaxSteps == core.Unset {
		return math.MaxInt64
	}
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

// reportUnprovable passes on why there is no transition system, if the search cannot end without one.
func (s *sizedSearch) reportUnprovable(err error) {
	refusal, isRefusal := errors.AsType[*source.Diagnostic](err)
	if isRefusal && s.options.Unprovable != nil && s.bounds.MaxSteps == core.Unset {
		message := "no proof is sought, so this search ends only if it finds a trace: " + refusal.Message
		s.options.Unprovable(refusal.Span.Warning(refusal.Code, message))
	}
}
