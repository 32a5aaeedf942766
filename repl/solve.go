package repl

import (
	"context"
	"fmt"
	"strings"

	"assay/kodkod"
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
	if o.command.Expect != core.ExpectNothing && o.expected() {
		verdict += ", as expected"
	} else if o.command.Expect != core.ExpectNothing && o.err == nil {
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
	} else if o.err == nil && o.explorer.MayOverflow() {
		s.note("integers can overflow in `" + o.command.Label + "`, and whatever depends on an overflow was left out; a wider Int, or overflow wrap, may find more")
	}
}

// run solves a command at the shell. If it has no instance, the current one stays.
func (s *Session) run(ctx context.Context, command *core.Command) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	o := s.solve(ctx, command)
	if s.announce(s.out, o); o.explorer != nil {
		s.scope = o.explorer.Scope()
	}
	if o.first != nil {
		s.hold(o.first, o.explorer)
		s.out.Line()
		s.showWhole(o.first)
	} else if o.err == nil {
		s.refuted = command
	}
}

func (s *Session) showWhole(found *explore.Found) {
	if found.Temporal {
		s.out.Trace(s.view(found))
	} else {
		s.out.State(s.view(found), 0)
	}
}

// explainCore shows why the latest command without an instance has none.
func (s *Session) explainCore(ctx context.Context, _ string) {
	if s.refuted == nil {
		s.refuse("a core explains a command that has no instance, and there has been none since the model last changed")
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	s.progress.show("looking for a core")
	facts, err := kodkod.Core(ctx, s.model.Model, s.refuted, s.searchOptions(s.refuted))
	if s.progress.stop(); err != nil {
		s.fail(err)
		return
	}
	subject := nameOf(s.refuted) + " has no " + noun(s.refuted, false)
	if len(facts) == 0 {
		s.out.Line(subject, " because the signatures do not fit its scope")
		return
	}
	s.out.Line(subject, " because these cannot all hold, though any fewer can:")
	for _, fact := range facts {
		s.out.Line("  ", s.out.Styled(render.Heading, fact.Span.String()+":"), " ", fact.Origin)
		if text := fact.Span.Text(); !strings.Contains(fact.Origin, text) {
			s.out.Hanging(render.Faint, "      ", strings.Fields(text))
		}
	}
}
