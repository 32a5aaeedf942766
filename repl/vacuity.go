package repl

import (
	"context"
	"time"

	"assay/lang/source"
)

// leastVacuityBudget is the time that a check which was quick itself may spend on its facts.
const leastVacuityBudget = 500 * time.Millisecond

// factsConflict reports whether the facts are found, in the time allowed, to have no instance.
func (a *attempt) factsConflict(ctx context.Context) bool {
	a.doing.say("making sure that the facts have an instance")
	ctx, cancel := context.WithTimeout(ctx, max(a.translating+a.solving, leastVacuityBudget))
	defer cancel()
	consistent, err := promptly(ctx, func() (bool, error) { return a.search.Consistent(ctx) })
	return err == nil && !consistent
}

// warnIfVacuous tells of a check that has no counterexample only because the facts have no instance.
func (s *Session) warnIfVacuous(o outcome) {
	if s.vacuous = nil; o.vacuous {
		s.vacuous = o.command
		s.report(o.command.Span.Warning(source.Vacuous, "this check passes only because the facts have no instance at all within its scope; in the shell, :core shows which conflict"))
	}
}
