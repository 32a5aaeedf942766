package term

import (
	"slices"

	"assay/lang/core"
)

// forAll is `all v: bound | body`, with the quantifier as far inward as it goes.
// Each part is then translated once for each binding of the variables that it has.
func (b *Builder) forAll(v *Variable, bound, body *Term) *Term {
	if b.Uses(InwardQuantifiers) {
		with, without := partition(b.parts(body, core.OpOr), func(t *Term) bool { return slices.Contains(t.Free, v) })
		if len(with) > 0 && len(without) > 0 {
			return b.formula(core.OpOr, append(without, b.forAll(v, bound, b.formula(core.OpOr, with...)))...)
		}
		with, without = partition(b.parts(body, core.OpAnd), func(t *Term) bool { return len(t.Free) == len(body.Free) })
		if len(with)+len(without) > 1 && len(without) > 0 {
			for i, narrower := range without {
				without[i] = b.forAll(v, bound, narrower)
			}
			if len(with) > 0 {
				without = append(without, b.forAll(v, bound, b.formula(core.OpAnd, with...)))
			}
			return b.formula(core.OpAnd, without...)
		}
	}
	return b.intern(Term{Op: core.OpForAll, Sort: core.Formula, Vars: []*Variable{v}, Args: []*Term{bound, body}})
}

// parts gives the operands of t, seen as a conjunction or a disjunction.
func (b *Builder) parts(t *Term, op core.Op) []*Term {
	if t.Op == op {
		return t.Args
	}
	if t.Op != core.OpNot || t.Args[0].Op != core.OpAnd+core.OpOr-op {
		return []*Term{t}
	}
	var negated []*Term
	for _, arg := range t.Args[0].Args {
		negated = append(negated, b.not(arg))
	}
	return negated
}

func partition(terms []*Term, test func(*Term) bool) (pass, fail []*Term) {
	for _, t := range terms {
		if test(t) {
			pass = append(pass, t)
		} else {
			fail = append(fail, t)
		}
	}
	return pass, fail
}
