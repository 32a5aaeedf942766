package repl

import (
	"context"
	"fmt"
	"strconv"

	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// run solves a command at the shell. If it has no instance, the current one stays.
func (s *Session) run(ctx context.Context, command *core.Command) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	if s.stale {
		s.note(s.staleNote())
	}
	o := s.solve(ctx, command)
	switch s.announce(s.out, o); {
	case o.first != nil:
		from := &origin{command, o.search}
		s.keepAlive(from)
		s.visit(o.first, from)
		if s.out.Line(); s.current > 0 {
			s.showCurrent()
		} else {
			s.showOn(s.briefFor(o.first), o.first)
		}
	case o.err == nil:
		s.latest, s.refuted = command, command
	case o.search != nil:
		s.latest = command
	}
}

func (s *Session) listCommands(context.Context, string) {
	for i, command := range s.model.Commands {
		text := command.Span.Text()
		if text == "" {
			text = "run {} for 4, since the model has no command"
		}
		label := fmt.Sprintf("%3d  ", i)
		s.out.Line(s.out.Styled(render.Heading, label), s.out.Clipped(text, len(label)))
	}
}

func (s *Session) execCommands(ctx context.Context, name string) {
	if name == "all" {
		name = ""
	}
	commands, found := s.commandsNamed(ctx, name)
	s.report(found...)
	s.runAll(ctx, commands)
}

func (s *Session) runAll(ctx context.Context, commands []*core.Command) {
	for i, command := range commands {
		if ctx.Err() == nil {
			if i > 0 {
				s.out.Line()
			}
			s.run(ctx, command)
		}
	}
}

// commandsNamed takes a position, a name, or nothing for all.
func (s *Session) commandsNamed(ctx context.Context, name string) ([]*core.Command, source.Diagnostics) {
	all := s.model.Commands
	if name == "" {
		return all, nil
	}
	position, err := strconv.Atoi(name)
	if err != nil {
		command, found := s.model.Command(ctx, name)
		if command == nil {
			return nil, found
		}
		return []*core.Command{command}, found
	}
	if position < 0 || position >= len(all) {
		message := fmt.Sprintf("there is no command %d; the model has %s, counted from 0", position, counted(len(all), "command"))
		return nil, source.Diagnostics{source.Span{}.Error(source.UnknownName, message)}
	}
	return all[position : position+1], nil
}
