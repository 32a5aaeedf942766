package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// A Move is what came of asking for another instance of the current one's command.
type Move struct {
	Instance    *Instance // now the current one; nil if there is no such instance, or after an error
	From        int       // the position of the one that was current
	Part        *Instance // if Minimize reached one seen before: the same, with its atoms named as at From
	Cleared     int       // the longest length of trace that is known to have nothing new
	Diagnostics source.Diagnostics
}

// ErrNoOrigin is the error of asking for more of an instance whose [Instance.Origin] is nil.
var ErrNoOrigin = errors.New("this instance comes from no command of the present model")

// Next moves to an instance that has not been seen.
func (s *Session) Next(ctx context.Context) (Move, error) {
	return s.move(ctx, (*enumerate.Explorer).Next)
}

// NextWhere moves to an instance that has not been seen, and in whose first state a formula holds.
func (s *Session) NextWhere(ctx context.Context, formula string) (Move, error) {
	if err := s.needOrigin(); err != nil {
		return Move{}, err
	}
	condition, diagnostics, err := s.readFormula(ctx, formula)
	if err != nil {
		return Move{Diagnostics: diagnostics}, err
	}
	base := s.Current().found
	move, err := s.move(ctx, func(explorer *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
		return explorer.Where(ctx, condition, base)
	})
	move.Diagnostics = diagnostics
	return move, err
}

// A Direction is one of the Analyzer's four ways to ask for another trace.
type Direction string

const (
	Config Direction = "config" // a new static part
	Path   Direction = "path"   // the same static part, and a new trace
	Init   Direction = "init"   // the same static part, and a new first state
	Fork   Direction = "fork"   // the same states up to the current one, and a new next state
)

// ErrNotATrace is the error of [Session.NextTrace] where nothing changes.
var ErrNotATrace = errors.New("nothing in this model changes")

// NextTrace moves to a trace that goes in a direction that none seen has gone. A Fork moves to its new state.
func (s *Session) NextTrace(ctx context.Context, direction Direction) (Move, error) {
	if err := s.needOrigin(); err != nil {
		return Move{}, err
	}
	if !slices.Contains([]Direction{Config, Path, Init, Fork}, direction) {
		return Move{}, fmt.Errorf("there is no direction %q", direction)
	}
	base := s.Current()
	if !base.Temporal {
		return Move{}, ErrNotATrace
	}
	state := s.State()
	seen := s.visits.foundBy(base.origin)
	move, err := s.move(ctx, func(explorer *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
		return explorer.Steer(ctx, enumerate.Direction(direction), base.found, state, seen)
	})
	if move.Instance != nil && direction == Fork {
		s.visits.state = state + 1
	}
	return move, err
}

// Minimize moves to a part of the current instance from which no tuple can be dropped, unless the whole is such.
func (s *Session) Minimize(ctx context.Context) (Move, error) {
	if err := s.needOrigin(); err != nil {
		return Move{}, err
	}
	base := s.Current()
	seen := s.visits.foundBy(base.origin)
	var least *enumerate.Found
	move, err := s.move(ctx, func(explorer *enumerate.Explorer, ctx context.Context) (_ *enumerate.Found, err error) {
		least, err = explorer.Minimize(ctx, base.found)
		if least == nil {
			return nil, err
		}
		if twin, err := explorer.Twin(ctx, least, seen); twin != nil || err != nil {
			return twin, err
		}
		return least, explorer.Exclude(ctx, least)
	})
	if move.Instance != nil && move.Instance.found != least {
		move.Part = newInstance(base.Model, least, base.origin)
	}
	return move, err
}

// Count gives the number of distinct instances of the current one's command or, after an error, those found by then.
// It uses a solver of its own, so that [Session.Next] still has each of them to give.
func (s *Session) Count(ctx context.Context) (int, error) {
	if err := s.needOrigin(); err != nil {
		return 0, err
	}
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	progress := newTracker(Counting, s.Current().Origin())
	tick := s.options.ticker(progress)
	counter, err := s.options.startSolver(ctx, s.model.Model, progress, tick)
	if err != nil {
		return 0, err
	}
	return counter.countRest(ctx, tick, 0)
}

func (s *Session) needOrigin() error {
	switch {
	case s.Current() == nil:
		return ErrNoInstance
	case s.Current().origin == nil:
		return ErrNoOrigin
	}
	return nil
}

// move puts a query to the solver of the current instance, and makes the answer current.
func (s *Session) move(ctx context.Context, look query) (Move, error) {
	move := Move{From: s.Position()}
	if err := s.needOrigin(); err != nil {
		return move, err
	}
	if err := s.visits.waitForAbandoned(ctx); err != nil {
		return move, err
	}
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	from := s.Current().origin
	live, err := s.solverOf(ctx, from)
	if err != nil {
		return move, err
	}
	live.progress.restart(Solving)
	found, err := live.find(ctx, s.options.ticker(live.progress), look)
	move.Cleared = int(live.progress.cleared.Load())
	if err != nil || found == nil {
		s.visits.recordFailure(from, err)
		return move, err
	}
	position := slices.IndexFunc(s.visits.seen, func(seen *Instance) bool { return seen.found == found })
	if position >= 0 {
		s.moveTo(position)
	} else {
		s.visit(newInstance(s.model.Model, found, from))
	}
	move.Instance = s.Current()
	return move, nil
}

// solverOf starts a new solver if from has none, and tells it which instances have been seen.
func (s *Session) solverOf(ctx context.Context, from *origin) (*solver, error) {
	if from.solver != nil {
		return from.solver, nil
	}
	progress := newTracker(Translating, from.command)
	tick := s.options.ticker(progress)
	live, err := s.options.startSolver(ctx, s.model.Model, progress, tick)
	if err != nil {
		return nil, err
	}
	seen := s.visits.foundBy(from)
	_, err = task.Run(ctx, tick, func() (*solver, error) { return live, live.explorer.Exclude(ctx, seen...) })
	if err != nil {
		return nil, err
	}
	s.visits.keepSolver(from, live)
	return live, nil
}
