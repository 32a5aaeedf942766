package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// The two usual ways to speak of cycles, `x in x.^r` and `^r & iden`, would take a walk from each atom.
// Finding all the atoms that lie on cycles takes two walks in all.

// reachesItself decides the formula `x in x.^r` or `x in ^r.x`. It reports whether e is one, with x a single atom.
func (in *interpreter) reachesItself(e *core.Expr, x relation, env *environment, time int) (truth, bool) {
	variable, join := e.Args[0], e.Args[1]
	if variable.Op != core.OpVar || variable.Arity != 1 || join.Op != core.OpJoin {
		return no, false
	}
	if !x.isExact() || x.certain.Len() != 1 {
		return no, false
	}
	for side, closure := range join.Args {
		start := join.Args[1-side]
		if closure.Op == core.OpClosure && start.Op == core.OpVar && start.Var == variable.Var {
			return included(x, in.onCycles(closure.Args[0], env, time)), true
		}
	}
	return no, false
}

// closureLoops gives `^r & iden`, and reports whether the intersection e has that form.
func (in *interpreter) closureLoops(e *core.Expr, env *environment, time int) (relation, bool) {
	for side, closure := range e.Args {
		iden := e.Args[1-side]
		if closure.Op != core.OpClosure || iden.Op != core.OpIden {
			continue
		}
		loops := combine(in.onCycles(closure.Args[0], env, time), in.relation(iden, env, time),
			func(set, pairs rel.TupleSet) rel.TupleSet {
				return filter(pairs, func(t []rel.Atom) bool { return has(set, t[0]) })
			})
		return loops, true
	}
	return relation{}, false
}

// onCycles is the set of atoms that reach themselves by the binary relation e.
func (in *interpreter) onCycles(e *core.Expr, env *environment, time int) relation {
	return in.memoizedAs(memoKey{expr: e, time: time, onCycles: true}, env, func() result {
		return result{relation: in.relation(e, env, time).mapped(in.atomsOnCycles)}
	}).relation
}

// atomsOnCycles is Kosaraju's algorithm: taken from the last to finish, each backward walk covers one strongly
// connected component.
func (in *interpreter) atomsOnCycles(pairs rel.TupleSet) rel.TupleSet {
	seen := map[rel.Atom]bool{}
	var finished []rel.Atom
	for pair := range pairs.All() {
		finished = in.appendPostorder(finished, pairs, pair[0], seen)
	}
	clear(seen)
	reversed := transpose(pairs)
	var cyclic []rel.Atom
	for _, atom := range slices.Backward(finished) {
		component := in.appendPostorder(nil, reversed, atom, seen)
		if len(component) > 1 || len(component) == 1 && has(pairs, atom, atom) {
			cyclic = append(cyclic, component...)
		}
	}
	return rel.NewTupleSet(1, cyclic...)
}

// appendPostorder appends the atoms not yet seen that a depth-first walk from an atom meets.
func (in *interpreter) appendPostorder(
	order []rel.Atom, pairs rel.TupleSet, from rel.Atom, seen map[rel.Atom]bool,
) []rel.Atom {
	if seen[from] {
		return order
	}
	seen[from] = true
	for i, _ := pairs.Search(from); i < pairs.Len() && pairs.Tuple(i)[0] == from; i++ {
		in.work(1)
		order = in.appendPostorder(order, pairs, pairs.Tuple(i)[1], seen)
	}
	return append(order, from)
}
