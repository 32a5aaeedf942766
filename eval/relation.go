package eval

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// A relation holds all of certain and nothing beyond possible.
// The two differ only after a forbidden overflow, or a recursion that never ends.
type relation struct {
	certain, possible rel.TupleSet
	number            *integer // set if this is the atom of an integer
}

func exactly(s rel.TupleSet) relation { return relation{certain: s, possible: s} }

func (r relation) isExact() bool { return r.certain.Len() == r.possible.Len() }

// uncertainty is how many tuples may or may not be in r.
func (r relation) uncertainty() int { return r.possible.Len() - r.certain.Len() }

// narrowedBy combines two estimates of one relation.
func (r relation) narrowedBy(other relation) relation {
	return relation{certain: union(r.certain, other.certain), possible: intersection(r.possible, other.possible)}
}

// withBoundsSwapped is for an operand whose growth shrinks the result.
func (r relation) withBoundsSwapped() relation {
	return relation{certain: r.possible, possible: r.certain}
}

// combine applies an operation that grows with both its operands.
func combine(a, b relation, op func(a, b rel.TupleSet) rel.TupleSet) relation {
	r := exactly(op(a.certain, b.certain))
	if !a.isExact() || !b.isExact() {
		r.possible = op(a.possible, b.possible)
	}
	return r
}

func (r relation) mapped(op func(rel.TupleSet) rel.TupleSet) relation {
	return combine(r, r, func(s, _ rel.TupleSet) rel.TupleSet { return op(s) })
}

func (in *interpreter) relation(e *core.Expr, env *environment, time int) relation {
	in.work(1)
	switch e.Op {
	case core.OpVar, core.OpLet, core.OpCall:
		return in.expand(e, env, time).relation
	case core.OpSig:
		return exactly(in.sig(e.Sig, time))
	case core.OpField:
		tuples := in.state(time).Fields[e.Field]
		in.work(tuples.Len() >> 4) // for what is about to be done with it
		return exactly(tuples)
	case core.OpNamed, core.OpString:
		return exactly(in.byName(e))
	case core.OpEmpty:
		return exactly(rel.NewTupleSet(e.Arity))
	case core.OpAtomOf:
		return in.atomOf(in.integer(e.Args[0], env, time))
	case core.OpPrime:
		r := in.relation(e.Args[0], env, in.next(time))
		r.number = nil
		return r
	case core.OpIf:
		return in.conditional(e, env, time)
	case core.OpIden, core.OpSuccessor, core.OpTranspose, core.OpClosure, core.OpComprehension:
		return in.memoized(e, env, time, func() result { return result{relation: in.costly(e, env, time)} }).relation
	case core.OpJoin:
		if r, ok := in.joinWithClosure(e, env, time); ok {
			return r
		}
	case core.OpIntersect:
		if r, ok := in.closureLoops(e, env, time); ok {
			return r
		}
	case core.OpUnion:
		if e.Args[1].Op == core.OpIden { // as in *r
			compute := func() result { return result{relation: in.binary(e, env, time)} }
			return in.memoized(e, env, time, compute).relation
		}
		if isChainedUnion(e.Args[0]) {
			return in.unionOf(unionOperands(e), e, env, time)
		}
	}
	return in.binary(e, env, time)
}

// isChainedUnion reports whether e is a union, other than one with iden, which is memoized.
func isChainedUnion(e *core.Expr) bool { return e.Op == core.OpUnion && e.Args[1].Op != core.OpIden }

// unionOperands lists those of `a + b + c`.
func unionOperands(e *core.Expr) []*core.Expr {
	var operands []*core.Expr
	for ; isChainedUnion(e); e = e.Args[0] {
		operands = append(operands, e.Args[1])
	}
	operands = append(operands, e)
	slices.Reverse(operands)
	return operands
}

// unionOf merges operands of the union e by halves, so that a long list of tuples is not copied for each.
func (in *interpreter) unionOf(operands []*core.Expr, e *core.Expr, env *environment, time int) relation {
	if len(operands) == 1 {
		return in.relation(operands[0], env, time)
	}
	a := in.unionOf(operands[:len(operands)/2], e, env, time)
	b := in.unionOf(operands[len(operands)/2:], e, env, time)
	in.work(a.possible.Len() + b.possible.Len())
	r := combine(a, b, union)
	in.checkSize(r.possible.Len()*e.Arity, e.Span)
	return r
}

// scanLimit is the most pairs that a join under a quantifier goes through one by one.
const scanLimit = 64

func (in *interpreter) binary(e *core.Expr, env *environment, time int) relation {
	a := in.relation(e.Args[0], env, time)
	b := in.relation(e.Args[1], env, time)
	in.work(a.possible.Len() + b.possible.Len())
	switch e.Op {
	case core.OpUnion:
		r := combine(a, b, union)
		in.checkSize(r.possible.Len()*e.Arity, e.Span)
		return r
	case core.OpIntersect:
		return combine(a, b, intersection)
	case core.OpDifference:
		return combine(a, b.withBoundsSwapped(), difference)
	case core.OpOverride:
		kept := combine(a, b.withBoundsSwapped(), func(old, replacing rel.TupleSet) rel.TupleSet {
			return filter(old, func(t []rel.Atom) bool { return !has(replacing, t[0]) })
		})
		return combine(b, kept, union)
	case core.OpJoin:
		if env != nil && e.Arity == 1 && e.Args[1].Arity == 1 && a.possible.Len() > scanLimit {
			// r.x is x.~r, in which each atom of x can be looked up.
			a = b
			b = in.oriented(e.Args[0], env, time, backwards)
		}
		return combine(a, b, func(a, b rel.TupleSet) rel.TupleSet { return in.join(a, b, e.Span) })
	case core.OpProduct:
		return combine(a, b, func(a, b rel.TupleSet) rel.TupleSet { return in.product(a, b, e.Span) })
	case core.OpDomain:
		return combine(a, b, func(set, r rel.TupleSet) rel.TupleSet {
			return filter(r, func(t []rel.Atom) bool { return has(set, t[0]) })
		})
	case core.OpRange:
		return combine(a, b, func(r, set rel.TupleSet) rel.TupleSet {
			return filter(r, func(t []rel.Atom) bool { return has(set, t[len(t)-1]) })
		})
	}
	panic(fmt.Sprintf("eval: operator %d gives no relation", e.Op))
}

// costly evaluates the operators whose values are worth memoizing.
func (in *interpreter) costly(e *core.Expr, env *environment, time int) relation {
	var pairs []rel.Atom
	switch e.Op {
	case core.OpComprehension:
		return in.comprehension(e, env, time)
	case core.OpTranspose:
		return in.relation(e.Args[0], env, time).mapped(transpose)
	case core.OpClosure:
		closure := func(s rel.TupleSet) rel.TupleSet { return in.closure(s, e.Span) }
		return in.relation(e.Args[0], env, time).mapped(closure)
	case core.OpIden:
		for atom := range in.sig(core.Univ, time).All() {
			pairs = append(pairs, atom[0], atom[0])
		}
	case core.OpSuccessor:
		integers := in.sig(core.Int, time)
		for i := 1; i < integers.Len(); i++ {
			pairs = append(pairs, integers.Tuple(i - 1)[0], integers.Tuple(i)[0])
		}
	}
	return exactly(rel.NewTupleSet(2, pairs...))
}

func (in *interpreter) conditional(e *core.Expr, env *environment, time int) relation {
	var r relation
	switch in.formula(e.Args[0], env, time) {
	case yes:
		r = in.relation(e.Args[1], env, time)
	case no:
		r = in.relation(e.Args[2], env, time)
	default:
		a := in.relation(e.Args[1], env, time)
		b := in.relation(e.Args[2], env, time)
		r = relation{certain: intersection(a.certain, b.certain), possible: union(a.possible, b.possible)}
	}
	r.number = nil
	return r
}
