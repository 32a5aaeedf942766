package term

import (
	"slices"

	"assay/lang/core"
)

// The goal of `check always P` is `eventually not P`. Take a counterexample, and the first
// state at which P fails. Either that is among the first k states (the base), or it
// ends a stretch of k states where P holds (the step). From the start of that stretch
// on, the trace still meets each fact that holds of every suffix. If neither the base
// nor the step can be, there is no counterexample of any length.

// An InductionCase is one half of an induction of depth K.
type InductionCase struct {
	Step bool
	K    int
}

// Rewrite gives the facts and goal of the case, or nil if the goal, which is last, is not of that kind.
func (b *Builder) Rewrite(terms []*Term, c InductionCase) []*Term {
	facts, goal := terms[:len(terms)-1], b.rewrittenGoal(terms[len(terms)-1], c)
	if goal == nil {
		return nil
	}
	var kept []*Term
	for _, fact := range facts {
		kept = append(kept, b.keptIn(c, fact))
	}
	return append(kept, goal)
}

// rewrittenGoal replaces the first `eventually` that t surely asks for.
func (b *Builder) rewrittenGoal(t *Term, c InductionCase) *Term {
	if bad := eventuality(t); bad != nil && !bad.TwoSided {
		stretch := bad
		for range c.K {
			if later := b.formula(core.OpAfter, stretch); c.Step {
				stretch = b.formula(core.OpAnd, b.not(bad), later)
			} else {
				stretch = b.formula(core.OpOr, bad, later)
			}
		}
		return stretch
	}
	if last := len(t.Args) - 1; t.Op == core.OpForSome && !slices.ContainsFunc(t.Args[:last], isMutable) {
		if body := b.rewrittenGoal(t.Args[last], c); body != nil {
			return b.witnessed(t.Vars, append(slices.Clone(t.Args[:last]), body), t.Witness)
		}
	}
	conjuncts := slices.Clone(b.parts(t, core.OpAnd))
	for i := 0; i < len(conjuncts) && len(conjuncts) > 1; i++ {
		if rewritten := b.rewrittenGoal(conjuncts[i], c); rewritten != nil {
			for j, other := range conjuncts {
				conjuncts[j] = b.keptIn(c, other)
			}
			conjuncts[i] = rewritten
			return b.formula(core.OpAnd, conjuncts...)
		}
	}
	return nil
}

func isMutable(t *Term) bool { return t.Mutable }

// eventuality is F if t is `eventually F`, and F does not look back.
func eventuality(t *Term) *Term {
	if t.Op == core.OpUntil && t.Past == 0 && t.Args[0].Op == core.OpAnd && len(t.Args[0].Args) == 0 {
		return t.Args[1]
	}
	return nil
}

// keptIn is t for the base. For the step it is a formula that holds of every suffix of a trace that meets t.
func (b *Builder) keptIn(c InductionCase, t *Term) *Term {
	if !c.Step || !t.Mutable || t.Op == core.OpNot && eventuality(t.Args[0]) != nil {
		return t
	}
	if t.Op == core.OpForAll && !t.Args[0].Mutable {
		return b.forAll(t.Vars[0], t.Args[0], b.keptIn(c, t.Args[1]))
	}
	for _, op := range []core.Op{core.OpAnd, core.OpOr} {
		if parts := slices.Clone(b.parts(t, op)); len(parts) > 1 {
			for i, part := range parts {
				parts[i] = b.keptIn(c, part)
			}
			return b.formula(op, parts...)
		}
	}
	return b.formula(core.OpAnd)
}
