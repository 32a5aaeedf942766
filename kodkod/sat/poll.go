package sat

import (
	"context"
	"sync/atomic"
)

type progressKey struct{}

// WithProgress has each Solve under the new context add its conflicts to a counter
// as it goes, for another goroutine to read. Only the built-in solvers count.
func WithProgress(ctx context.Context, conflicts *atomic.Int64) context.Context {
	return context.WithValue(ctx, progressKey{}, conflicts)
}

// polling is how a running Solve notices a cancellation and reports its progress.
// Every loop over the clauses or over the trail polls, and leaves a state from which the next Solve can go on.
type polling struct {
	ctx      context.Context
	nextPoll int64         // in ticks
	progress *atomic.Int64 // nil if nobody reads it
	reported int64         // conflicts
}

func (p *polling) startPolling(ctx context.Context) {
	p.ctx = ctx
	p.progress, _ = ctx.Value(progressKey{}).(*atomic.Int64)
}

func (s *solver) stopPolling() {
	s.reportProgress()
	s.ctx = nil
}

func (s *solver) reportProgress() {
	if s.progress != nil && s.conflicts > s.reported {
		s.progress.Add(s.conflicts - s.reported)
	}
	s.reported = s.conflicts
}

// interrupted reports whether the context has ended, or another solver of the portfolio has made this search needless.
// It polls once in so many ticks. Once true, it stays so until the next Solve.
func (s *solver) interrupted() bool { return s.ticks >= s.nextPoll && s.poll() }

func (s *solver) poll() bool {
	s.reportProgress()
	if s.ctx.Err() != nil || s.exchange != nil && !s.finishRounds() {
		return true
	}
	s.nextPoll = s.ticks + s.pollInterval
	return false
}

// cancelledAt polls the context alone, once in so many steps of a loop. If it is true, so is interrupted.
func (s *solver) cancelledAt(step int) bool { return s.pollsAt(step) && s.cancelled() }

func (o *options) pollsAt(step int) bool { return step&o.stepMask == o.stepMask }

func (s *solver) cancelled() bool {
	if s.ctx.Err() == nil {
		return false
	}
	s.nextPoll = 0
	return true
}
