package repl

import (
	"context"

	"assay/eval"
	"assay/lang/core"
)

// why explains a formula or, without one, the outcome of the latest command.
func (s *Session) why(ctx context.Context, text string) {
	switch {
	case text != "":
		if formula := s.readFormula(ctx, text, ":why"); formula != nil {
			s.showReasons(ctx, formula, s.time)
		}
	case s.latest == nil:
		s.refuse("there is no command to explain; give :why a formula, or run a check first")
	case s.latest == s.refuted:
		s.explainCore(ctx, "")
	case s.latest != s.origin().commandOrNil():
		s.refuse("the latest command ended without an answer, so there is nothing to explain; give :why a formula")
	case s.latest.Kind == core.Check && s.latest.Goal.Op == core.OpNot:
		s.showReasons(ctx, s.latest.Goal.Args[0], 0)
	default:
		s.showReasons(ctx, s.latest.Goal, 0)
	}
}

func (s *Session) showReasons(ctx context.Context, formula *core.Expr, time int) {
	instance, err := s.instanceFor(formula)
	if err != nil {
		s.fail(err)
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	s.progress.show("evaluating")
	overflow := s.overflow()
	reason, err := promptly(ctx, func() (eval.Reason, error) { return eval.Explain(ctx, formula, instance, time, overflow) })
	if s.progress.stop(); err != nil {
		s.fail(err)
		return
	}
	s.out.Reasons(reason, typedName)
}
