package explore

import (
	"context"
	"errors"
	"strings"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// Explain gives the reasons why a formula is true or false in the current instance and state.
// It also takes the name of a fact, an assertion or a command, which speak of the first state.
func (s *Session) Explain(ctx context.Context, formula string) (eval.Reason, source.Diagnostics, error) {
	e, diagnostics, err := s.readFormula(ctx, formula)
	if err != nil {
		if named := s.namedFormula(strings.TrimSpace(formula)); named != nil && ctx.Err() == nil {
			reason, err := s.explain(ctx, named, 0)
			return reason, nil, err
		}
		return eval.Reason{}, diagnostics, err
	}
	reason, err := s.explain(ctx, e, s.State())
	return reason, diagnostics, err
}

func (s *Session) namedFormula(name string) *core.Expr {
	if paragraph := s.Model().Paragraph(name); paragraph != nil {
		return paragraph
	}
	for _, command := range s.Commands() {
		if command.Label == name {
			return writtenFormula(command)
		}
	}
	return nil
}

// writtenFormula is the assertion of a check, or the goal of a run.
func writtenFormula(command *core.Command) *core.Expr {
	if command.Kind == core.Check && command.Goal.Op == core.OpNot {
		return command.Goal.Args[0]
	}
	return command.Goal
}

// Why the latest command has no instance to explain.
var (
	ErrRefuted    = errors.New("the latest command has no instance, which a core explains")
	ErrUnanswered = errors.New("the latest command ended without an answer, so there is nothing to explain")
)

// ExplainCommand gives the reasons why the current instance breaks the assertion, or meets the goal, of its command.
func (s *Session) ExplainCommand(ctx context.Context) (eval.Reason, error) {
	switch command := s.latest; {
	case command == nil:
		return eval.Reason{}, ErrNoCommand
	case s.refuted != nil && command == s.refuted.Command:
		return eval.Reason{}, ErrRefuted
	case command != s.Current().Origin():
		return eval.Reason{}, ErrUnanswered
	default:
		return s.explain(ctx, writtenFormula(command), 0)
	}
}

func (s *Session) explain(ctx context.Context, formula *core.Expr, state int) (eval.Reason, error) {
	overflow := s.Overflow()
	return interpret(ctx, s, formula, s.Current(), func(ctx context.Context, in *rel.Instance) (eval.Reason, error) {
		return eval.Explain(ctx, formula, in, state, overflow)
	})
}
