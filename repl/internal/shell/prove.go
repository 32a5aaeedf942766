package shell

import (
	"context"
	"errors"

	"assay/lang/core"
	"assay/repl/explore"
)

// prove runs the named commands, or else the latest one, with no bound on their steps.
func (s *Shell) prove(ctx context.Context, name string) {
	commands := []*core.Command{nil}
	if name != "" {
		named, diagnostics, err := s.session.CommandsNamed(ctx, name)
		if !s.console.Succeeded(diagnostics, err) {
			return
		}
		commands = named
	}
	var unbounded []*core.Command
	for _, command := range commands {
		lifted, err := s.session.Unbounded(command)
		switch {
		case errors.Is(err, explore.ErrNoCommand):
			s.console.Refuse("there is no command to prove; run one first, or name one")
		case err != nil:
			s.fail(err)
		default:
			unbounded = append(unbounded, lifted)
		}
	}
	s.runAll(ctx, unbounded)
}
