package repl

import (
	"context"
	"runtime"
	"sync"

	"assay/lang/core"
)

// A lookahead solves the commands of one exec on all cores, and hands out their outcomes in order.
type lookahead struct {
	attempts []*attempt
	room     chan struct{} // limits the attempts that are begun and not yet taken, since each holds its search
	cancel   context.CancelFunc
	workers  sync.WaitGroup
}

const (
	maxWorkers     = 4 // each may need as much memory as a whole run
	aheadPerWorker = 2
)

func (s *Session) solveAhead(ctx context.Context, commands []*core.Command) *lookahead {
	workers := min(runtime.GOMAXPROCS(0), maxWorkers, len(commands))
	l := &lookahead{room: make(chan struct{}, workers*aheadPerWorker)}
	ctx, l.cancel = context.WithCancel(ctx)
	queue := make(chan *attempt, len(commands))
	for _, command := range commands {
		a := s.newAttempt(command)
		l.attempts = append(l.attempts, a)
		queue <- a
	}
	close(queue)
	for range workers {
		l.workers.Go(func() {
			for {
				select {
				case l.room <- struct{}{}:
				case <-ctx.Done(): // each attempt that is left then ends at once
				}
				a, more := <-queue
				if !more {
					l.release()
					return
				}
				limited, cancel := s.limited(ctx)
				a.run(limited)
				cancel()
			}
		})
	}
	return l
}

// take gives the attempt at the next command, which may still be running.
func (l *lookahead) take() *attempt {
	a := l.attempts[0]
	l.attempts[0], l.attempts = nil, l.attempts[1:]
	return a
}

// release says that an attempt is done with.
func (l *lookahead) release() {
	select {
	case <-l.room:
	default:
	}
}

func (l *lookahead) stop() {
	l.cancel()
	l.workers.Wait()
}
