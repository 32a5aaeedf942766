package explore

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"sync"
	"time"

	"assay/lang/core"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// Instances yields each distinct instance of a command, which is named as for [Session.CommandsNamed]. An error is
// the last thing yielded. The Session's current instance stays as it is.
func (s *Session) Instances(ctx context.Context, command string) iter.Seq2[*Instance, error] {
	return func(yield func(*Instance, error) bool) {
		commands, _, err := s.CommandsNamed(ctx, command)
		if len(commands) > 1 {
			err = fmt.Errorf("%d commands are named `%s`; give the position of one", len(commands), command)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		for search := range s.Searches(ctx, commands) {
			for instance, err := range search.Instances(ctx) {
				if !yield(instance, err) {
					return
				}
			}
		}
	}
}

// A Search is the outcome of a command, with the means to go on to its other instances.
// The time limit is for the two together.
type Search struct {
	*Outcome

	options Options
	solver  *solver
	start   time.Time // from which the time limit counts
	given   int       // how many instances have been yielded or counted
	failure error     // after which the solver must not be used
}

// Instances yields the instances that it has not yielded before, starting with that of the Outcome.
// An error is the last thing yielded, and ends the Search.
func (s *Search) Instances(ctx context.Context) iter.Seq2[*Instance, error] {
	return func(yield func(*Instance, error) bool) {
		ctx, cancel := task.WithLimit(ctx, s.start, s.options.Timeout)
		defer cancel()
		for s.Instance != nil && s.failure == nil {
			instance := s.next(ctx)
			if instance == nil {
				break
			}
			s.given++
			if !yield(instance, nil) {
				return
			}
		}
		if s.failure != nil {
			yield(nil, s.failure)
		}
	}
}

func (s *Search) next(ctx context.Context) *Instance {
	if s.given == 0 {
		return s.Instance
	}
	progress := s.solver.progress
	progress.setStage(Counting)
	progress.counted.Store(int64(s.given))
	found, err := s.solver.find(ctx, s.options.ticker(progress), (*enumerate.Explorer).Next)
	s.failure = err
	return newInstance(s.Instance.Model, found, s.Instance.origin)
}

// Count gives the number of distinct instances, those already yielded included, and ends the Search.
// After an error, it is the number found by then.
func (s *Search) Count(ctx context.Context) (int, error) {
	if s.Instance != nil && s.failure == nil {
		ctx, cancel := task.WithLimit(ctx, s.start, s.options.Timeout)
		defer cancel()
		s.given, s.failure = s.solver.countRest(ctx, s.options.ticker(s.solver.progress), max(s.given, 1))
	}
	return s.given, s.failure
}

// Searches runs commands on all cores, and yields the result of each in order.
// The Session's current instance stays as it is.
func (s *Session) Searches(ctx context.Context, commands []*core.Command) iter.Seq[*Search] {
	return func(yield func(*Search) bool) {
		pool := startPool(ctx, s.options, s.Model().Model, commands)
		defer pool.stop()
		for range commands {
			if !yield(pool.take()) {
				return
			}
			pool.freeSlot()
		}
	}
}

const (
	maxWorkers     = 4 // each may need as much memory as a whole run
	slotsPerWorker = 2
)

// A pool solves commands in parallel, a little ahead of the caller that takes their results.
type pool struct {
	options Options
	model   *core.Model
	jobs    []*job        // not yet taken
	slots   chan struct{} // has a value for each job that is begun and not done with, since each holds its solver
	cancel  context.CancelFunc
	workers sync.WaitGroup
}

// A job is the search for the first instance of a command.
type job struct {
	progress *tracker
	done     chan struct{} // closed when the fields below are set
	outcome  *Outcome
	solver   *solver
}

func startPool(ctx context.Context, options Options, model *core.Model, commands []*core.Command) *pool {
	// Threads that were asked for get a core each. By default, solving commands at once pays more.
	workers := min(max(runtime.GOMAXPROCS(0)/max(options.Threads, 1), 1), maxWorkers, len(commands))
	options.factChecks = &factChecks{known: map[factScope]factCheck{}}
	p := &pool{options: options, model: model, slots: make(chan struct{}, workers*slotsPerWorker)}
	ctx, p.cancel = context.WithCancel(ctx)
	queue := make(chan *job, len(commands))
	for _, command := range commands {
		j := &job{progress: newTracker(Translating, command), done: make(chan struct{})}
		p.jobs = append(p.jobs, j)
		queue <- j
	}
	close(queue)
	for range workers {
		p.workers.Go(func() { p.work(ctx, queue) })
	}
	return p
}

func (p *pool) work(ctx context.Context, queue <-chan *job) {
	for {
		select {
		case p.slots <- struct{}{}:
		case <-ctx.Done(): // each job that is left then ends at once
		}
		j, more := <-queue
		if !more {
			p.freeSlot()
			return
		}
		err := task.Protect(func() error {
			j.outcome, j.solver = p.options.solve(ctx, p.model, j.progress, nil)
			return nil
		})
		if err != nil {
			j.outcome = &Outcome{Command: j.progress.command, Err: err}
		}
		close(j.done)
	}
}

// take waits for the next job, which ends by itself when the context does.
func (p *pool) take() *Search {
	j := p.jobs[0]
	p.jobs[0] = nil
	p.jobs = p.jobs[1:]
	task.Wait(context.Background(), j.done, p.options.ticker(j.progress))
	if j.outcome.Instance != nil {
		j.progress.temporal.Store(j.outcome.Instance.Temporal)
	}
	return &Search{
		Outcome: j.outcome,
		options: p.options,
		solver:  j.solver,
		start:   time.Now().Add(-j.outcome.Translating - j.outcome.Solving),
		failure: j.outcome.Err,
	}
}

func (p *pool) freeSlot() {
	select {
	case <-p.slots:
	default:
	}
}

func (p *pool) stop() {
	p.cancel()
	p.workers.Wait()
}
