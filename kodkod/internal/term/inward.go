package term

import (
	"slices"

	"assay/lang/core"
)

// forAll is `all v: bound | body`, with the quantifier as far inward as it goes.
// Each part is then translated once for each binding of the variables that it has.
func (b *Builder) forAll(v *Variable, bound, body *Term) *Term {
	if b.Uses(InwardQuantifiers) {
		if moved := b.intoDisjunction(v, bound, body); moved != nil {
			return moved
		}
		if moved := b.intoConjunction(v, bound, body); moved != nil {
			return moved
		}
	}
	return b.intern(Term{Op: core.OpForAll, Sort: core.Formula, Vars: []*Variable{v}, Args: []*Term{bound, body}})
}

// intoDisjunction leaves outside the quantifier the disjuncts that lack v. It gives nil if that gains nothing.
func (b *Builder) intoDisjunction(v *Variable, bound, body *Term) *Term {
	with, without := partition(b.parts(body, core.OpOr), func(t *Term) bool { return slices.Contains(t.Free, v) })
	if len(with) == 0 || len(without) == 0 {
		return nil
	}
	return b.formula(core.OpOr, append(without, b.forAll(v, bound, b.formula(core.OpOr, with...)))...)
}

// intoConjunction gives a quantifier of its own to each conjunct that has fewer free variables than body.
// It gives nil if that gains nothing.
func (b *Builder) intoConjunction(v *Variable, bound, body *Term) *Term {
	conjuncts := b.parts(body, core.OpAnd)
	wide, narrow := partition(conjuncts, func(t *Term) bool { return len(t.Free) == len(body.Free) })
	if len(conjuncts) < 2 || len(narrow) == 0 {
		return nil
	}
	var quantified []*Term
	for _, conjunct := range narrow {
		quantified = append(quantified, b.forAll(v, bound, conjunct))
	}
	if len(wide) > 0 {
		quantified = append(quantified, b.forAll(v, bound, b.formula(core.OpAnd, wide...)))
	}
	return b.formula(core.OpAnd, quantified...)
}

// parts gives the operands of t, seen as a conjunction or a disjunction.
func (b *Builder) parts(t *Term, op core.Op) []*Term {
	if t.Op == op {
		return t.Args
	}
	dual := core.OpAnd
	if op == core.OpAnd {
		dual = core.OpOr
	}
	if t.Op != core.OpNot || t.Args[0].Op != dual {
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
