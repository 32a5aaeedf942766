package console

import (
	"fmt"
	"strings"

	"assay/lang/core"
	"assay/lang/plural"
	"assay/repl/explore"
	"assay/repl/internal/render"
)

// Announce writes the verdict and the scope of an outcome on page, between its diagnostics.
func (c *Console) Announce(page render.Page, outcome *explore.Outcome) {
	c.ReportOutcome(outcome, func() {
		c.sentences(page).Line(verdictLine(page, outcome))
		scope := outcome.Scope
		if outcome.Proved && !outcome.Command.Scope.Unbounded {
			scope += "; the bound on steps was not needed"
		}
		if scope != "" {
			page.Hanging(render.Faint, "scope: ", strings.Fields(scope))
		}
	})
}

// AnnounceBriefly is like Announce with one line, which starts with file unless that is empty.
func (c *Console) AnnounceBriefly(page render.Page, file string, outcome *explore.Outcome) {
	if file != "" {
		file += ": "
	}
	c.ReportOutcome(outcome, func() { page.Line(file, verdictLine(page, outcome)) })
}

func verdictLine(page render.Page, outcome *explore.Outcome) string {
	heading := page.Styled(render.Heading, NameOf(outcome.Command)+":")
	return heading + " " + page.Styled(verdictStyle(outcome), Verdict(outcome))
}

// Verdict puts an outcome into words.
func Verdict(outcome *explore.Outcome) string { return finding(outcome) + expectation(outcome) }

// ReportOutcome writes the diagnostics of an outcome, calls writeVerdict in its place among them, and sets the status.
func (c *Console) ReportOutcome(outcome *explore.Outcome, writeVerdict func()) {
	c.Report(outcome.Warnings...)
	if outcome.Result() == explore.Failed {
		c.Fail(outcome.Err)
	}
	writeVerdict()
	c.Report(outcome.Notes...)
	c.RaiseStatus(StatusOf(outcome.Err))
	if !outcome.Expected() {
		c.RaiseStatus(Unexpected)
	}
}

func verdictStyle(outcome *explore.Outcome) render.Style {
	switch {
	case outcome.Expected():
		return render.Good
	case outcome.Result() == explore.Unknown:
		return render.Caution
	}
	return render.Bad
}

func finding(outcome *explore.Outcome) string {
	noun := Noun(outcome.Command, false)
	switch outcome.Result() {
	case explore.Sat:
		text := noun + " found"
		if outcome.Instance.Temporal {
			text += ", a trace of " + plural.Count(len(outcome.Instance.States), "state")
		}
		if outcome.Instance.ByOverflow {
			text += ", due to overflow"
		}
		return text
	case explore.Unsat:
		if outcome.CutOff {
			return "no " + noun + " within this scope and recursion depth"
		}
		if outcome.Proved {
			return "no " + noun + " in traces of any length, within this scope"
		}
		return "no " + noun + " within this scope"
	case explore.Unknown:
		text := "unknown: " + Describe(outcome.Err)
		if outcome.Cleared > 0 {
			text += fmt.Sprintf("; there is no %s of up to %s, but there may be a longer one",
				Noun(outcome.Command, true), plural.Count(outcome.Cleared, "step"))
		}
		return text
	}
	return "not solved, because of an error"
}

// expectation compares the verdict with the command's `expect`, if it has one.
func expectation(outcome *explore.Outcome) string {
	switch {
	case outcome.Command.Expect == core.ExpectNothing || outcome.Err != nil:
		return ""
	case outcome.Expected():
		return ", as expected"
	case outcome.Command.Test:
		return ", so the test failed"
	}
	return ", against its `expect`"
}

// Summarize says how an enumeration ended, of which first was an instance.
func (c *Console) Summarize(page render.Page, first *explore.Instance, total int, err error) {
	amount := plural.Count(total, "distinct "+Noun(first.Origin(), first.Temporal))
	switch {
	case err == nil:
		c.sentences(page).Line(amount, " in all; there are no more within this scope")
	case explore.Undecided(err):
		c.sentences(page).Line("at least ", amount, "; ", Describe(err))
		c.RaiseStatus(StatusOf(err))
	default:
		c.Fail(err)
	}
}

// ListCommands writes each command on a line, after its position.
func (c *Console) ListCommands(commands []*core.Command) {
	for i, command := range commands {
		text := render.Printable(command.Span.Text())
		if text == "" {
			text = "run {} for 4, since the model has no command"
		}
		label := fmt.Sprintf("%3d  ", i)
		c.Out.Line(c.Out.Styled(render.Heading, label), c.Out.Clipped(text, len(label)))
	}
}

// NameOf is such as `check acyclic` or, for a command with no label of its own, `run$2`.
func NameOf(command *core.Command) string {
	if strings.HasPrefix(command.Label, string(command.Kind)+"$") {
		return command.Label
	}
	return string(command.Kind) + " " + command.Label
}

// Noun is what an instance of command is called.
func Noun(command *core.Command, temporal bool) string {
	switch {
	case command.Kind == core.Check:
		return "counterexample"
	case temporal:
		return "trace"
	}
	return "instance"
}
