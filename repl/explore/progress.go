package explore

import (
	"slices"
	"sync/atomic"
	"time"

	"assay/lang/core"
	"assay/lang/source"
)

// A Stage is a kind of long work.
type Stage int

const (
	Translating   Stage = iota
	Solving             // looking for one instance
	CheckingFacts       // a check has passed; do the facts have an instance at all?
	Counting
	FindingCore
	TryingScopes
	Evaluating
)

// Progress is how far some long work has got.
type Progress struct {
	Stage     Stage
	Command   *core.Command // nil when Evaluating
	Elapsed   time.Duration
	Conflicts int64 // of the SAT solver
	Cleared   int   // the longest length of trace that is known to have nothing new
	Frames    int   // of the proof for traces of every length; 0 if none is under way
	Rounds    int   // candidates that a counterexample to a quantifier over sets has ruled out
	Counted   int   // instances so far, when Counting
	Temporal  bool  // those are traces

	// Warnings are those of the command's Outcome, as soon as they are known.
	Warnings source.Diagnostics
}

// A tracker records the progress of work, for another goroutine to read.
type tracker struct {
	command    *core.Command
	stage      atomic.Int64
	conflicts  atomic.Int64
	cleared    atomic.Int64
	frames     atomic.Int64
	rounds     atomic.Int64
	counted    atomic.Int64
	temporal   atomic.Bool
	warnings   atomic.Pointer[source.Diagnostics]
	unprovable atomic.Pointer[source.Diagnostic]
}

func newTracker(stage Stage, command *core.Command) *tracker {
	t := &tracker{command: command}
	t.setStage(stage)
	return t
}

func (t *tracker) setStage(stage Stage) { t.stage.Store(int64(stage)) }

// restart forgets the work that was done before.
func (t *tracker) restart(stage Stage) {
	t.setStage(stage)
	t.conflicts.Store(0)
	t.cleared.Store(0)
	t.frames.Store(0)
	t.rounds.Store(0)
	t.warnings.Store(nil)
	t.unprovable.Store(nil)
}

// withUnprovable adds to warnings the one that the search can have no proof, if that has come.
func (t *tracker) withUnprovable(warnings source.Diagnostics) source.Diagnostics {
	if unprovable := t.unprovable.Load(); unprovable != nil {
		return append(slices.Clip(warnings), unprovable)
	}
	return warnings
}

// ticker gives a function that reports the progress made from now on, or nil if nobody asked for that.
func (o Options) ticker(t *tracker) func() {
	if o.Progress == nil {
		return nil
	}
	start := time.Now()
	return func() {
		progress := Progress{
			Stage:     Stage(t.stage.Load()),
			Command:   t.command,
			Elapsed:   time.Since(start),
			Conflicts: t.conflicts.Load(),
			Cleared:   int(t.cleared.Load()),
			Frames:    int(t.frames.Load()),
			Rounds:    int(t.rounds.Load()),
			Counted:   int(t.counted.Load()),
			Temporal:  t.temporal.Load(),
		}
		if warnings := t.warnings.Load(); warnings != nil {
			progress.Warnings = t.withUnprovable(*warnings)
		}
		o.Progress(progress)
	}
}
