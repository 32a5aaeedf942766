package explore

import (
	"context"

	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// A solver is a translated command that can give more instances. It uses no Session, so it can run on any goroutine.
// Its methods call tick, unless that is nil, while they wait.
type solver struct {
	explorer *enumerate.Explorer
	progress *tracker
}

// startSolver translates the command of progress.
func (o Options) startSolver(ctx context.Context, model *core.Model, progress *tracker, tick func()) (*solver, error) {
	options := o.forFinder()
	options.Cleared = func(length int) { progress.cleared.Store(int64(length)) }
	options.Unprovable = progress.unprovable.Store
	options.Refined = func() { progress.rounds.Add(1) }
	options.Frames = func(frames int) { progress.frames.Store(int64(frames)) }
	return task.Run(ctx, tick, func() (*solver, error) {
		explorer, err := enumerate.Start(ctx, model, progress.command, options)
		if err != nil {
			return nil, err
		}
		return &solver{explorer, progress}, nil
	})
}

// A query looks for an instance, and gives nil if there is none.
type query func(*enumerate.Explorer, context.Context) (*enumerate.Found, error)

func (s *solver) find(ctx context.Context, tick func(), look query) (*enumerate.Found, error) {
	ctx = sat.WithProgress(ctx, &s.progress.conflicts)
	return task.Run(ctx, tick, func() (*enumerate.Found, error) { return look(s.explorer, ctx) })
}

// cutoffWarning is for a search that has found no instance. It is nil unless that may be due to the recursion depth.
func (s *solver) cutoffWarning(ctx context.Context, tick func()) *source.Diagnostic {
	if !s.explorer.CutsOff() {
		return nil
	}
	warning, err := task.Run(ctx, tick, func() (*source.Diagnostic, error) {
		return s.explorer.CutoffWarning(ctx), nil
	})
	if err != nil {
		message := "a recursion was cut off, and it was not settled whether a greater depth would find more"
		return s.progress.command.Span.Warning(source.Recursion, message)
	}
	return warning
}

// countRest adds the instances that are left to those already given. After an error, the sum is of those found by then.
func (s *solver) countRest(ctx context.Context, tick func(), given int) (int, error) {
	s.progress.setStage(Counting)
	s.progress.counted.Store(int64(given))
	_, err := s.find(ctx, tick, func(explorer *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
		for {
			found, err := explorer.Next(ctx)
			if found == nil {
				return nil, err
			}
			s.progress.temporal.Store(found.Temporal)
			s.progress.counted.Add(1)
		}
	})
	return int(s.progress.counted.Load()), err
}
