package repl

import (
	"context"
	"fmt"
	"strings"

	"assay/lang/core"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

// nameOf is such as `check acyclic` or, for a command with no label of its own, `run$2`.
func nameOf(command *core.Command) string {
	if strings.HasPrefix(command.Label, string(command.Kind)+"$") {
		return command.Label
	}
	return string(command.Kind) + " " + command.Label
}

// noun is what an instance of command is called.
func noun(command *core.Command, temporal bool) string {
	switch {
	case command.Kind == core.Check:
		return "counterexample"
	case temporal:
		return "trace"
	}
	return "instance"
}

// announce puts an outcome into words.
func (s *Session) announce(page render.Page, o outcome) {
	var verdict string
	style := render.Bad
	if o.expected() {
		style = render.Good
	}
	switch o.result() {
	case render.Sat:
		if verdict = noun(o.command, false) + " found"; o.first.Temporal {
			verdict += ", a trace of " + counted(len(o.first.States), "state")
		}
		if o.first.ByOverflow {
			verdict += ", due to overflow"
		}
	case render.Unsat:
		verdict = "no " + noun(o.command, false) + " within this scope"
	case render.Unknown:
		if verdict, style = "unknown: "+s.describe(o.err), render.Caution; o.cleared > 0 {
			verdict += fmt.Sprintf("; there is no %s of up to %s, but there may be a longer one", noun(o.command, true), counted(o.cleared, "step"))
		}
	default:
		s.fail(o.err)
		verdict = "not solved, because of an error"
	}
	switch {
	case o.command.Expect == core.ExpectNothing || o.err != nil:
	case o.expected():
		verdict += ", as expected"
	case o.command.Test:
		verdict += ", so the test failed"
	default:
		verdict += ", against its `expect`"
	}
	page.Line(page.Styled(render.Heading, nameOf(o.command)+":"), " ", page.Styled(style, verdict))
	if o.explorer != nil {
		page.Hanging(render.Faint, "scope: ", strings.Fields(o.explorer.Scope()))
	}
	s.annotate(o)
}

func (s *Session) annotate(o outcome) {
	if o.first != nil {
		s.report(o.first.Notes...)
	}
	if o.result() != render.Unsat {
		return
	}
	if o.explorer.MayOverflow() {
		s.note("integers can overflow in `" + o.command.Label + "`, and whatever depends on an overflow was left out; a wider Int, or overflow wrap, may find more")
	}
	if o.command.Kind == core.Check {
		s.warnIfVacuous(o)
	}
}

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
		from := &origin{command, o.explorer}
		s.keepAlive(from)
		s.visit(o.first, from)
		if s.out.Line(); s.current > 0 {
			s.showCurrent()
		} else {
			s.showOn(s.briefFor(o.first), o.first)
		}
	case o.err == nil:
		s.latest, s.refuted = command, command
	case o.explorer != nil:
		s.latest = command
	}
}

func (s *Session) briefFor(found *explore.Found) render.Page {
	if found.Temporal {
		return s.cutting(":trace")
	}
	return s.brief()
}

func (s *Session) showWhole(found *explore.Found) { s.showOn(s.out, found) }

func (s *Session) showOn(page render.Page, found *explore.Found) {
	if found.Temporal {
		page.Trace(s.view(found))
	} else {
		page.State(s.view(found), 0)
	}
}
