package kodkod

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// CanNarrow reports whether [Search.FindWhere] takes a closed formula. Other conditions need a search of their own:
// traces are closed over the temporal formulas that the search began with, and a proof, a later size of the scope,
// a recursion depth and a quantifier over sets are each worked out for a whole command.
func (s *Search) CanNarrow(condition *core.Expr) bool {
	can := !s.options.skips(term.LiveConditions) && !s.command.Scope.Unbounded && !hasSize(s.command, 1)
	core.Walk(func(e *core.Expr) {
		recursive := e.Op == core.OpCall && e.Func.Cycle != nil
		if e.Op.IsTemporal() || recursive || slices.ContainsFunc(e.Decls, core.Decl.HigherOrder) {
			can = false
		}
	}, condition)
	return can
}

// FindWhere offers accept the solutions that Next has yet to give and in whose first state condition holds, shortest
// first, until it takes one. It uses the live solver, and takes nothing from Next.
func (s *Search) FindWhere(ctx context.Context, condition *core.Expr, accept func(*Solution) (bool, error)) error {
	sized, err := s.atSize(ctx, s.size)
	if err != nil {
		return err
	}
	tr := sized.tr
	var holds circuit.Lit
	earlier := len(tr.Choices)
	err = tr.Do(ctx, func() {
		sized.startLearning()
		if sized.latest != nil {
			sized.blockLatest()
		}
		holds = tr.HoldsToo(condition)
	})
	choices := tr.Choices[earlier:]
	defer func() {
		for _, choice := range choices {
			choice.Holds = circuit.False // so that later solutions do not show the condition's witnesses
		}
	}()
	accepted := false
	for length := sized.length; sized.allows(length) && !accepted && err == nil; length++ {
		accepted, err = sized.offerEach(ctx, length, holds, accept)
	}
	return err
}

// offerEach offers accept the solutions of one length in which a literal holds, and reports whether it took one.
func (s *sizedSearch) offerEach(
	ctx context.Context, length int, holds circuit.Lit, accept func(*Solution) (bool, error),
) (accepted bool, err error) {
	var guard circuit.Lit
	err = s.tr.Do(ctx, func() {
		guard = s.tr.Input()
		s.tr.Encoder.AssertIf(guard, holds)
		if !s.options.KeepSymmetries {
			s.tr.Encoder.AssertIf(guard, s.learning)
		}
	})
	if err != nil {
		return false, err
	}
	defer s.tr.Encoder.Assert(guard.Not())
	for {
		solution, err := s.solve(ctx, length, guard)
		if err != nil {
			return false, err
		}
		if solution == nil {
			if s.options.Cleared != nil && s.tr.Bounds.Temporal {
				s.options.Cleared(length)
			}
			return false, nil
		}
		if accepted, err := accept(solution); accepted || err != nil {
			return accepted, err
		}
		s.tr.Encoder.Clause(append(s.otherThan(solution), guard.Not())...)
	}
}
