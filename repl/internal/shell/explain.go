package shell

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"assay/eval"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
)

// why explains a formula or, without one, the outcome of the latest command.
func (s *Shell) why(ctx context.Context, formula string) {
	reason, err := s.findReasons(ctx, formula)
	switch {
	case errors.Is(err, explore.ErrRefuted):
		s.showCore(ctx, "")
	case errors.Is(err, explore.ErrNotAFormula):
		s.refuseNonFormula(":why")
	case errors.Is(err, explore.ErrNoCommand):
		s.console.Refuse("there is no command to explain; give :why a formula, or run a check first")
	case err != nil:
		s.fail(err)
	default:
		s.view.ShowReason(formula, reason)
		s.out.Reasons(reason, explore.EntryName)
	}
}

func (s *Shell) findReasons(ctx context.Context, formula string) (eval.Reason, error) {
	if formula == "" {
		return s.session.ExplainCommand(ctx)
	}
	reason, diagnostics, err := s.session.Explain(ctx, formula)
	s.console.Report(diagnostics...)
	return reason, err
}

// showCore shows why the latest command without an instance has none, and whether its scope is to blame.
func (s *Shell) showCore(ctx context.Context, _ string) {
	conflict, err := s.session.Core(ctx)
	if err != nil {
		s.fail(err)
		return
	}
	command := conflict.Command
	s.out.Prose(coreHeading(conflict))
	for _, fact := range conflict.Facts {
		origin := fact.Origin
		if command.Kind == core.Check && fact.Formula == command.Goal {
			origin = "the check, which needs this to be false"
		}
		s.out.Line("  ", s.out.Styled(render.Heading, fact.Span.String()+":"), " ", render.Printable(origin))
		if !strings.Contains(origin, fact.Span.Text()) {
			s.out.Hanging(render.Faint, "      ", source.Words(render.Quoted(fact.Span)))
		}
	}
	s.console.FlushPaged()
	trials, err := s.session.TryScopes(ctx, command)
	if err != nil {
		s.fail(err)
		return
	}
	s.out.Prose(describeTrials(trials, console.Noun(command, false)))
}

func coreHeading(conflict explore.Core) string {
	subject := console.NameOf(conflict.Command) + " has no " + console.Noun(conflict.Command, false)
	if conflict.Vacuous {
		subject = "the facts have no instance"
	}
	switch len(conflict.Facts) {
	case 0:
		return subject + " because the signatures do not fit the scope"
	case 1:
		return subject + " because this cannot hold:"
	}
	return subject + " because these cannot all hold, though any fewer can:"
}

// describeTrials makes no claim about a scope that was not settled.
func describeTrials(trials explore.ScopeTrials, noun string) string {
	switch {
	case trials.Loosened:
		return fmt.Sprintf("the scope is too exact: %s found with %s", noun, trials.Found)
	case trials.Found != "":
		return fmt.Sprintf("the scope is too small: %s found with %s", noun, trials.Found)
	case trials.Unsettled && len(trials.Refuted) == 0:
		return "no larger scope was settled within the limits of time and size"
	case trials.Unsettled:
		return fmt.Sprintf("there is no %s either with %s; "+
			"other scopes were not settled within the limits of time and size",
			noun, strings.Join(trials.Refuted, "; or with "))
	case len(trials.Refuted) == 0:
		return ""
	}
	return "a larger scope did not help; the largest tried had " + trials.Refuted[len(trials.Refuted)-1]
}
