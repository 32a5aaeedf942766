package shell

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"unicode"

	"assay/lang/core"
	"assay/lang/plural"
	"assay/repl/explore"
	"assay/repl/internal/console"
)

// The commands in this file find instances.

func (s *Shell) exec(ctx context.Context, name string) {
	if name == "all" {
		s.runAll(ctx, s.session.Commands())
		return
	}
	commands, diagnostics, err := s.session.CommandsNamed(ctx, name)
	if s.console.Succeeded(diagnostics, err) {
		s.runAll(ctx, commands)
	}
}

func (s *Shell) runAll(ctx context.Context, commands []*core.Command) {
	for i, command := range commands {
		if ctx.Err() != nil {
			return
		}
		if i > 0 {
			s.out.Line()
		}
		s.noteIfStale()
		outcome := s.session.Run(ctx, command)
		s.view.NoteOutcome(outcome)
		if len(commands) == 1 {
			s.console.Paged(func() { s.showOutcome(ctx, outcome) })
		} else { // a pager would hold up the next
			s.showOutcome(ctx, outcome)
			s.view.Update(ctx)
		}
	}
}

func (s *Shell) showOutcome(ctx context.Context, outcome *explore.Outcome) {
	s.console.Announce(s.out, outcome)
	if outcome.Instance == nil {
		return
	}
	s.moved = true
	s.out.Line()
	if s.session.Position() > 0 {
		s.showTitled(ctx)
	} else {
		s.showAbridged(ctx)
	}
}

// directions says what can run out in each direction.
var directions = map[explore.Direction]string{
	explore.Config: "configurations",
	explore.Path:   "traces with this configuration",
	explore.Init:   "first states with this configuration",
	explore.Fork:   "ways to go on from this state",
}

func (s *Shell) next(ctx context.Context, argument string) {
	current := s.session.Current()
	if current.Origin() == nil {
		s.fail(explore.ErrNoOrigin)
		return
	}
	sought := console.Noun(current.Origin(), current.Temporal) + "s"
	condition, hasWhere := strings.CutPrefix(argument, "where")
	direction := explore.Direction(argument)
	var move explore.Move
	var err error
	switch {
	case argument == "":
		move, err = s.session.Next(ctx)
	case hasWhere && strings.IndexFunc(condition, unicode.IsLetter) != 0:
		sought += " where that holds"
		move, err = s.session.NextWhere(ctx, condition)
	case directions[direction] != "":
		sought = directions[direction]
		move, err = s.session.NextTrace(ctx, direction)
	default:
		err = errors.New(":next takes nothing, `where` and a formula, or one of config, path, init and fork")
	}
	s.console.Report(move.Diagnostics...)
	switch {
	case errors.Is(err, explore.ErrNotAFormula):
		s.refuseNonFormula(":next where")
	case errors.Is(err, explore.ErrNotATrace):
		s.console.Refuse(":next " + argument + " is for traces, and nothing in this model changes; " +
			"plain :next gives another instance")
	default:
		s.showMove(ctx, move, err, "no more "+sought+" within this scope")
	}
}

func (s *Shell) minimize(ctx context.Context, _ string) {
	move, err := s.session.Minimize(ctx)
	if move.Part != nil {
		s.out.Line("what is left was seen before")
	}
	s.showMove(ctx, move, err, "no tuple can be dropped")
}

// showMove shows the new instance and how it differs, or why there is none.
func (s *Shell) showMove(ctx context.Context, move explore.Move, err error, exhausted string) {
	switch {
	case explore.Undecided(err) && !move.Diagnostics.Failed():
		message := "unknown: " + console.Describe(err)
		if move.Cleared > 0 {
			message += "; there is no new trace of up to " + plural.Count(move.Cleared, "step")
		}
		s.console.Say(message)
		s.console.RaiseStatus(console.StatusOf(err))
	case err != nil:
		s.fail(err)
	case move.Instance == nil:
		s.console.Say(exhausted, "; keeping ", s.currentTitle())
	default:
		s.moved = true
		s.console.Report(move.Instance.Notes...)
		s.showTitled(ctx)
		s.out.Line()
		s.showDifference(s.console.Abridged(":show"), move.From, cmp.Or(move.Part, move.Instance))
	}
}

func (s *Shell) count(ctx context.Context, _ string) {
	total, err := s.session.Count(ctx)
	if errors.Is(err, explore.ErrNoOrigin) {
		s.fail(err)
		return
	}
	s.console.Summarize(s.out, s.session.Current(), total, err)
}

func (s *Shell) showScope(context.Context, string) {
	command, limits, err := s.session.Limits()
	if errors.Is(err, explore.ErrNoCommand) {
		err = errors.New("there is no command to show the scope of; run one first")
	}
	if err != nil {
		s.fail(err)
		return
	}
	var rows [][]string
	for _, limit := range limits {
		rows = append(rows, []string{limit.Subject, limit.Bound, limit.Reason})
	}
	s.out.Table([]string{console.NameOf(command), "bound", "why"}, rows)
}
