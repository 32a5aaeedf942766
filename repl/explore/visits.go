package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"assay/lang/core"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// maxSolvers is how many are kept alive. An older search starts afresh if it is asked for more.
const maxSolvers = 4

// visits are the instances that a Session has seen, and the searches that can go on from them.
type visits struct {
	seen    []*Instance
	current int // in seen
	state   int // in the current trace; past the last it follows the loop

	live []*origin // those with a solver, oldest first

	// A search that was abandoned may still be writing to its solver and to the instances of its origin.
	abandoned       *task.Abandoned
	abandonedOrigin *origin
}

// An origin is one run of a command.
type origin struct {
	command *core.Command
	solver  *solver // nil while it has none
}

// Seen lists the instances that have been current, of all commands, oldest first. It must not be changed.
func (s *Session) Seen() []*Instance { return s.visits.seen }

// Position is the index of the current instance in [Session.Seen].
func (s *Session) Position() int { return s.visits.current }

// Current is the current instance, or nil.
func (s *Session) Current() *Instance {
	if len(s.visits.seen) == 0 {
		return nil
	}
	return s.visits.seen[s.visits.current]
}

// GoTo makes the instance at an index of [Session.Seen] the current one.
func (s *Session) GoTo(position int) error {
	if position < 0 || position >= len(s.visits.seen) {
		return fmt.Errorf("there is no instance at position %d", position)
	}
	s.moveTo(position)
	return nil
}

// MaxState keeps a fork, which spells out every state up to the current one, within reason.
const MaxState = 100_000

// State is the current state of the current trace. Past the last state, the trace follows its loop.
func (s *Session) State() int { return s.visits.state }

// GoToState moves in the current trace, to a state from 0 to [MaxState].
func (s *Session) GoToState(state int) error {
	switch {
	case s.Current() == nil:
		return ErrNoInstance
	case !s.Current().Temporal:
		return errors.New("this instance has one state, since nothing in the model changes")
	case state < 0 || state > MaxState:
		return fmt.Errorf("a state is a number from 0 to %d", MaxState)
	}
	s.visits.state = state
	return nil
}

func (s *Session) visit(instance *Instance) {
	if from := instance.origin; from != nil && from.solver != nil {
		instance.scope = from.solver.explorer.Scope()
	}
	s.visits.seen = append(s.visits.seen, instance)
	s.moveTo(len(s.visits.seen) - 1)
}

func (s *Session) moveTo(position int) {
	s.visits.current = position
	s.visits.state = 0
	s.latest = s.Current().Origin()
}

// foundBy lists the instances seen that have an origin.
func (v *visits) foundBy(from *origin) []*enumerate.Found {
	var all []*enumerate.Found
	for _, instance := range v.seen {
		if instance.origin == from {
			all = append(all, instance.found)
		}
	}
	return all
}

func (v *visits) keepSolver(from *origin, live *solver) {
	from.solver = live
	v.live = append(v.live, from)
	if len(v.live) > maxSolvers {
		v.dropSolver(v.live[0])
	}
}

func (v *visits) dropSolver(from *origin) {
	from.solver = nil
	v.live = slices.DeleteFunc(v.live, func(other *origin) bool { return other == from })
}

// recordFailure takes note of the error that ended a search of from.
func (v *visits) recordFailure(from *origin, err error) {
	if running, ok := errors.AsType[*task.Abandoned](err); ok {
		v.abandoned = running
		v.abandonedOrigin = from
		return
	}
	_, isBug := errors.AsType[task.Bug](err)
	if isBug || Undecided(err) && !task.Stopped(err) { // a condition may have filled the circuit
		v.dropSolver(from)
	}
}

// waitForAbandoned returns once no search is running, or ctx has ended.
func (v *visits) waitForAbandoned(ctx context.Context) error {
	if v.abandoned == nil {
		return nil
	}
	if !task.Wait(ctx, v.abandoned.Done(), nil) {
		return task.Err(ctx)
	}
	if !task.Stopped(v.abandoned.Result()) { // so it may have taken an instance that nobody saw
		v.dropSolver(v.abandonedOrigin)
	}
	v.abandoned = nil
	return nil
}
