package repl

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"assay/lang/core"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/render"
)

// An outcome is what became of a command.
type outcome struct {
	command *core.Command
	search  *search // nil if it could not be translated
	first   *enumerate.Found
	err     error
	cleared int
	vacuous bool // a check that passed has no instance of the facts

	translating, solving time.Duration
}

func (o outcome) result() render.Result {
	switch {
	case o.first != nil:
		return render.Sat
	case o.err == nil:
		return render.Unsat
	case statusOf(o.err) == Failed:
		return render.Failed
	}
	return render.Unknown
}

// expected reports whether the command came out as it should.
func (o outcome) expected() bool {
	wantsInstance := o.command.Expect == core.ExpectInstance || o.command.Expect == core.ExpectNothing && o.command.Kind == core.Run
	return o.err == nil && wantsInstance == (o.first != nil)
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
	if o.search != nil {
		page.Hanging(render.Faint, "scope: ", strings.Fields(o.search.Scope()))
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
	if o.search.MayOverflow() {
		s.note("integers can overflow in `" + o.command.Label + "`, and whatever depends on an overflow was left out; a wider Int, or overflow wrap, may find more")
	}
	if o.command.Kind == core.Check {
		s.warnIfVacuous(o)
	}
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func (s *Session) record(o outcome) render.CommandRecord {
	record := render.CommandRecord{
		Label: o.command.Label, Kind: o.command.Kind, Result: o.result(), OK: o.expected(),
		Instances: []render.InstanceRecord{}, TranslateMS: milliseconds(o.translating), SolveMS: milliseconds(o.solving),
	}
	if o.command.Test {
		record.Kind = "test"
	}
	if position := slices.Index(s.model.Commands, o.command); position >= 0 {
		record.Command = &position
	}
	if o.search != nil {
		record.Scope = o.search.Scope()
	}
	if o.first != nil {
		record.States = len(o.first.States)
	} else {
		record.Cleared = o.cleared
	}
	return record
}
