package eval

import (
	"assay/eval/rel"
	"assay/lang/core"
)

// A truth is a value of Kleene's logic, ordered so that `and` is min and `or` is max.
type truth int8

const (
	no truth = iota - 1
	undefined
	yes
)

func truthOf(holds bool) truth { return truthBetween(holds, holds) }

// truthBetween is undefined for what possibly holds, but not certainly.
func truthBetween(certainly, possibly bool) truth {
	switch {
	case certainly:
		return yes
	case possibly:
		return undefined
	}
	return no
}

func (in *interpreter) formula(e *core.Expr, env *environment, time int) truth {
	in.work(1)
	operand := func(i int) truth { return in.formula(e.Args[i], env, time) }
	implies := func(premise truth, conclusion int) truth {
		if premise == no {
			return yes
		}
		return max(-premise, operand(conclusion))
	}
	switch e.Op {
	case core.OpVar, core.OpLet, core.OpCall:
		return in.expand(e, env, time).truth
	case core.OpAnd:
		all := yes
		for i := 0; i < len(e.Args) && all != no; i++ {
			all = min(all, operand(i))
		}
		return all
	case core.OpOr:
		some := no
		for i := 0; i < len(e.Args) && some != yes; i++ {
			some = max(some, operand(i))
		}
		return some
	case core.OpNot:
		return -operand(0)
	case core.OpCertainly:
		value := operand(0)
		isUnfinished := value == undefined && (in.effort == hintsOnly || in.isPartial(e, env))
		return truthBetween(value == yes, isUnfinished)
	case core.OpImplies:
		return implies(operand(0), 1)
	case core.OpIff:
		return operand(0) * operand(1)
	case core.OpIf:
		condition := operand(0)
		return min(implies(condition, 1), implies(-condition, 2))
	case core.OpIn, core.OpEqual:
		return in.compare(e, env, time)
	case core.OpDisjoint:
		return in.disjoint(e.Args, env, time)
	case core.OpNo, core.OpSome, core.OpLone, core.OpOne:
		r := in.relation(e.Args[0], env, time)
		return tally{r.certain.Len(), r.possible.Len()}.satisfies(e.Op)
	case core.OpLess, core.OpLessEqual:
		a := in.integer(e.Args[0], env, time)
		b := in.integer(e.Args[1], env, time)
		if a.undefined || b.undefined {
			return undefined
		}
		return truthOf(a.value < b.value || a.value == b.value && e.Op == core.OpLessEqual)
	case core.OpForAll, core.OpForSome, core.OpForLone, core.OpForOne:
		return in.quantified(e, env, time)
	}
	return in.temporal(e, env, time)
}

func (in *interpreter) compare(e *core.Expr, env *environment, time int) truth {
	a := in.relation(e.Args[0], env, time)
	if e.Op == core.OpIn {
		if holds, ok := in.reachesItself(e, a, env, time); ok {
			return holds
		}
		return in.within(a, e.Args[1], env, time)
	}
	b := in.relation(e.Args[1], env, time)
	if a.number != nil && b.number != nil && !a.number.undefined && !b.number.undefined {
		return truthOf(a.number.value == b.number.value) // even under `0 Int`, where they have no atoms
	}
	return min(included(a, b), included(b, a))
}

// included is `a in b`.
func included(a, b relation) truth {
	if subset(a.possible, b.certain) {
		return yes
	}
	return truthBetween(false, !(a.isExact() && b.isExact()) && subset(a.certain, b.possible))
}

// within is `a in bound`. It takes a product column by column, since that of a declaration can be huge.
func (in *interpreter) within(a relation, bound *core.Expr, env *environment, time int) truth {
	if bound.Op != core.OpProduct {
		return included(a, in.relation(bound, env, time))
	}
	columns := func(from, to int) relation {
		return a.mapped(func(s rel.TupleSet) rel.TupleSet {
			atoms := make([]rel.Atom, 0, s.Len()*(to-from))
			for t := range s.All() {
				atoms = append(atoms, t[from:to]...)
			}
			return rel.NewTupleSet(to-from, atoms...)
		})
	}
	split := bound.Args[0].Arity
	left := in.within(columns(0, split), bound.Args[0], env, time)
	right := in.within(columns(split, bound.Arity), bound.Args[1], env, time)
	return min(left, right)
}

func (in *interpreter) disjoint(args []*core.Expr, env *environment, time int) truth {
	apart := yes
	var earlier relation
	for _, arg := range args {
		r := in.relation(arg, env, time)
		overlap := truthBetween(intersects(r.certain, earlier.certain), intersects(r.possible, earlier.possible))
		apart = min(apart, -overlap)
		earlier = combine(r, earlier, union)
	}
	return apart
}

// A tally is a count of tuples or bindings that lies between two bounds.
type tally struct{ certain, possible int }

func (t *tally) add(is truth) {
	if is == yes {
		t.certain++
	}
	if is != no {
		t.possible++
	}
}

// satisfies is whether the count is what a multiplicity or a quantifier asks for.
func (t tally) satisfies(op core.Op) truth {
	some := truthBetween(t.certain > 0, t.possible > 0)
	lone := truthBetween(t.possible <= 1, t.certain <= 1)
	switch op {
	case core.OpSome, core.OpForSome:
		return some
	case core.OpLone, core.OpForLone:
		return lone
	case core.OpOne, core.OpForOne:
		return min(some, lone)
	}
	return -some // of OpNo, and of the counterexamples to OpForAll
}
