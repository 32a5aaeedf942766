package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

func (x explainer) firstPaths(e *core.Expr, tuples rel.TupleSet) []Reason {
	if tuples.Len() == 0 {
		return nil
	}
	return x.paths(e, tuples.Tuple(0))
}

// paths follows a tuple of e down to the closures that it comes from, and gives a shortest path through each.
func (x explainer) paths(e *core.Expr, tuple []rel.Atom) []Reason {
	switch e.Op {
	case core.OpVar, core.OpLet, core.OpCall:
		if inner, inside := x.behind(e); inner != nil {
			return inside.paths(inner, tuple)
		}
	case core.OpClosure:
		if path := x.shortestPath(x.tuplesOf(e.Args[0]), tuple[0], tuple[1]); path != nil {
			return remark("by the path %s, along %s", x.joined(path, " -> "), x.text(e.Args[0]))
		}
	case core.OpUnion, core.OpOverride: // the right comes first, for an override and for the iden of *r
		if has(x.tuplesOf(e.Args[1]), tuple...) {
			return x.paths(e.Args[1], tuple)
		}
		return x.paths(e.Args[0], tuple)
	case core.OpIntersect:
		return append(x.paths(e.Args[0], tuple), x.paths(e.Args[1], tuple)...)
	case core.OpDifference, core.OpRange:
		return x.paths(e.Args[0], tuple)
	case core.OpDomain:
		return x.paths(e.Args[1], tuple)
	case core.OpTranspose:
		return x.paths(e.Args[0], []rel.Atom{tuple[1], tuple[0]})
	case core.OpPrime:
		return x.at(x.next(x.time)).paths(e.Args[0], tuple)
	case core.OpIf:
		if x.truthOf(e.Args[0]) == no {
			return x.paths(e.Args[2], tuple)
		}
		return x.paths(e.Args[1], tuple)
	case core.OpProduct:
		return append(x.paths(e.Args[0], tuple[:e.Args[0].Arity]), x.paths(e.Args[1], tuple[e.Args[0].Arity:])...)
	case core.OpJoin:
		split, right := e.Args[0].Arity-1, x.tuplesOf(e.Args[1])
		for left := range x.tuplesOf(e.Args[0]).All() {
			if rest := slices.Concat(left[split:], tuple[split:]); slices.Equal(left[:split], tuple[:split]) && has(right, rest...) {
				return append(x.paths(e.Args[0], left), x.paths(e.Args[1], rest)...)
			}
		}
	}
	return nil
}

// shortestPath has at least one step. It is nil if there is none.
func (x explainer) shortestPath(steps rel.TupleSet, from, to rel.Atom) []rel.Atom {
	previous := map[rel.Atom]rel.Atom{}
	for queue := []rel.Atom{from}; len(queue) > 0; queue = queue[1:] {
		for i, _ := steps.Search(queue[0]); i < steps.Len() && steps.Tuple(i)[0] == queue[0]; i++ {
			x.work(1)
			next := steps.Tuple(i)[1]
			if _, seen := previous[next]; !seen {
				previous[next], queue = queue[0], append(queue, next)
			}
		}
	}
	atom, reached := previous[to]
	if !reached {
		return nil
	}
	path := []rel.Atom{to, atom}
	for atom != from {
		atom = previous[atom]
		path = append(path, atom)
	}
	slices.Reverse(path)
	return path
}
