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

type progress struct {
	counter  *atomic.Int64 // nil if nobody watches
	reported int64
}

func (p *progress) follow(ctx context.Context) {
	p.counter, _ = ctx.Value(progressKey{}).(*atomic.Int64)
}

func (p *progress) report(conflicts int64) {
	if p.counter != nil && conflicts > p.reported {
		p.counter.Add(conflicts - p.reported)
	}
	p.reported = conflicts
}
