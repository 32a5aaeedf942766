package kodkod

import (
	"context"
	"errors"

	"assay/kodkod/internal/refine"
	"assay/kodkod/internal/translate"
	"assay/kodkod/sat"
	"assay/lang/source"
)

func newRefiner(tr *translate.Translator, solver sat.Solver, options Options) *refine.Refiner {
	shared := refine.Options{NewSolver: options.newSolver, Round: options.Refined}
	return refine.New(tr.Circuit, tr.Encoder, solver, shared)
}

// solveRefining is the one way to call the solver of s, since it alone is right about the quantifiers over sets.
func (s *sizedSearch) solveRefining(ctx context.Context, assumptions []sat.Lit) (found bool, err error) {
	err = s.checkClaims(ctx)
	if err == nil {
		found, err = s.refiner.Solve(ctx, assumptions...)
	}
	if errors.Is(err, refine.ErrTooLarge) {
		v := s.tr.Refined
		message := "`" + v.Name + "` ranges over sets, and too many of them had to be tried; try a smaller scope"
		return false, v.Span.Error(source.Limit, message)
	}
	return found, err
}

// checkClaims tells the refiner of the quantifiers that were translated since the last solve.
func (s *sizedSearch) checkClaims(ctx context.Context) error {
	s.unchecked = append(s.unchecked, s.tr.TakeClaims()...)
	for len(s.unchecked) > 0 {
		if err := s.refiner.Check(ctx, s.unchecked[0].Use, s.unchecked[0].Value); err != nil {
			return err
		}
		s.unchecked = s.unchecked[1:]
	}
	return nil
}
