package term

import (
	"slices"

	"assay/lang/core"
)

func (b *Builder) relation(op core.Op, arity int, args ...*Term) *Term {
	return b.value(Term{Op: op, Sort: core.Relation, Arity: arity, Args: args})
}

// value makes a relation or an integer, in its simplest form.
func (b *Builder) value(t Term) *Term {
	switch t.Op {
	case core.OpPrime:
		if !t.Args[0].Mutable && t.Args[0].Op != core.OpAtomOf {
			return t.Args[0]
		}
	case core.OpTotal:
		if t.Args[0].Op == core.OpAtomOf {
			return t.Args[0].Args[0]
		}
	case core.OpMinInt:
		t.Op = core.OpNumber
		t.Number = b.Least
	case core.OpMaxInt:
		t.Op = core.OpNumber
		t.Number = b.Greatest
	case core.OpJoin:
		if expanded := b.withoutIden(t); expanded != nil {
			return expanded
		}
	}
	return b.intern(t)
}

// withoutIden rewrites the join x.*r as x + x.^r, which keeps iden and its integers out. That needs every
// atom of x to be in univ. It gives nil for any other join.
func (b *Builder) withoutIden(join Term) *Term {
	if b.MutableUniverse || !b.Uses(PartialClosure) {
		return nil
	}
	for side, star := range join.Args {
		x := join.Args[1-side]
		if star.Op == core.OpUnion && star.Args[1].Op == core.OpIden && !x.TwoSided {
			args := slices.Clone(join.Args)
			args[side] = star.Args[0]
			return b.relation(core.OpUnion, join.Arity, x, b.relation(core.OpJoin, join.Arity, args...))
		}
	}
	return nil
}

func (b *Builder) not(t *Term) *Term { return b.formula(core.OpNot, t) }

// formula makes a formula, with only the operators that a Term may have.
func (b *Builder) formula(op core.Op, args ...*Term) *Term {
	switch op {
	case core.OpNot:
		if args[0].Op == core.OpNot {
			return args[0].Args[0]
		}
	case core.OpAnd, core.OpOr:
		var flat []*Term
		for _, arg := range args {
			if arg.Op == op && len(arg.Args) <= maxFlattened {
				flat = append(flat, arg.Args...)
			} else {
				flat = append(flat, arg)
			}
		}
		args = flat
		if len(args) == 1 {
			return args[0]
		}
	case core.OpCertainly:
		if !b.Forbid {
			return args[0]
		}
		b.requireExact(args[0])
	case core.OpImplies:
		return b.formula(core.OpOr, b.not(args[0]), args[1])
	case core.OpNo:
		return b.not(b.formula(core.OpSome, args...))
	case core.OpLessEqual:
		return b.not(b.formula(core.OpLess, args[1], args[0]))
	case core.OpDisjoint:
		apart, _ := b.disjoint(args)
		return apart
	case core.OpEventually:
		return b.formula(core.OpUntil, b.formula(core.OpAnd), args[0])
	case core.OpOnce:
		return b.formula(core.OpSince, b.formula(core.OpAnd), args[0])
	case core.OpAlways, core.OpReleases, core.OpHistorically, core.OpTriggered:
		negated := make([]*Term, len(args))
		for i, arg := range args {
			negated[i] = b.not(arg)
		}
		return b.not(b.formula(duals[op], negated...))
	case core.OpAfter, core.OpUntil, core.OpSince:
		if goal := args[len(args)-1]; !goal.Mutable {
			return goal
		}
	}
	return b.intern(Term{Op: op, Sort: core.Formula, Args: args})
}

// maxFlattened keeps a long chain of one connective from being copied at each link.
const maxFlattened = 32

var duals = map[core.Op]core.Op{
	core.OpAlways: core.OpEventually, core.OpReleases: core.OpUntil,
	core.OpHistorically: core.OpOnce, core.OpTriggered: core.OpSince,
}

// disjoint says that no two of parts meet, and gives their union. Halving keeps many parts cheap.
func (b *Builder) disjoint(parts []*Term) (apart, union *Term) {
	switch len(parts) {
	case 0:
		return b.formula(core.OpAnd), nil
	case 1:
		return b.formula(core.OpAnd), parts[0]
	}
	leftApart, left := b.disjoint(parts[:len(parts)/2])
	rightApart, right := b.disjoint(parts[len(parts)/2:])
	across := b.formula(core.OpNo, b.relation(core.OpIntersect, left.Arity, left, right))
	return b.formula(core.OpAnd, leftApart, rightApart, across), b.relation(core.OpUnion, left.Arity, left, right)
}

// Signed is the formula t if holds is set, and else its negation.
func (b *Builder) Signed(t *Term, holds bool) *Term {
	if holds {
		return t
	}
	return b.not(t)
}
