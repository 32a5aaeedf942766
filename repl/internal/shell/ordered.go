package shell

import (
	"context"
	"fmt"

	"assay/eval"
	"assay/repl/explore"
	"assay/repl/internal/display"
)

// An orderedState is the atom of an ordered signature that :state last showed of a static instance.
// Expressions still see the whole instance.
type orderedState struct {
	instance *explore.Instance
	position int
}

// goToOrderedState is :state for an instance whose states are atoms, and which has the given steps between them.
func (s *Shell) goToOrderedState(ctx context.Context, steps []eval.Step, argument string) {
	current := s.session.Current()
	if s.ordered.instance != current {
		s.ordered = orderedState{instance: current}
	}
	request := display.Request{Over: []string{steps[0].Order.Name}, Watches: true}
	whole, err := s.display.Sequence(ctx, current, request)
	if !s.console.Succeeded(nil, err) {
		return
	}
	if argument != "" {
		position, ok := parseState(argument, s.ordered.position)
		if !ok || position < 0 || position >= len(whole.Snapshots) {
			s.console.Refuse(fmt.Sprintf(":state takes +, -, or a number from 0 to %d", len(whole.Snapshots)-1))
			return
		}
		s.ordered.position = position
	}
	snapshot := whole.Snapshots[s.ordered.position]
	atom := current.Name(snapshot.Atoms[0])
	request.Over = []string{atom}
	alone, err := s.display.Sequence(ctx, current, request)
	if s.console.Succeeded(nil, err) {
		alone.Snapshots[0].Events = snapshot.Events
		s.out.Sequence(alone)
	}
}
