package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A walker searches a binary relation breadth first. It reuses its storage from one search to the next.
type walker struct {
	*interpreter
	pairs    rel.TupleSet
	seen     []bool // by atom, for those that are not integers
	seenInts map[rel.Atom]bool
	queue    []rel.Atom
}

// reachableFrom gives, in order, the atoms that lie one or more steps from starts. The next call overwrites them.
func (w *walker) reachableFrom(starts ...rel.Atom) []rel.Atom {
	if w.seen == nil {
		w.seen = make([]bool, len(w.instance.Atoms))
	}
	w.queue = append(w.queue[:0], starts...)
	size := w.pairs.Len()
	for next := 0; next < len(w.queue); next++ {
		from := w.queue[next]
		for i, _ := w.pairs.Search(from); i < size && w.pairs.Tuple(i)[0] == from; i++ {
			to := w.pairs.Tuple(i)[1]
			if !w.isSeen(to) {
				w.setSeen(to, true)
				w.queue = append(w.queue, to)
			}
			w.work(1)
		}
	}
	reached := w.queue[len(starts):]
	for _, atom := range reached {
		w.setSeen(atom, false)
	}
	slices.Sort(reached)
	return reached
}

func (w *walker) isSeen(atom rel.Atom) bool {
	if int(atom) < len(w.seen) {
		return w.seen[atom]
	}
	return w.seenInts[atom]
}

func (w *walker) setSeen(atom rel.Atom, seen bool) {
	if int(atom) < len(w.seen) {
		w.seen[atom] = seen
		return
	}
	if w.seenInts == nil {
		w.seenInts = map[rel.Atom]bool{}
	}
	w.seenInts[atom] = seen
}

func (in *interpreter) closure(s rel.TupleSet, span source.Span) rel.TupleSet {
	var atoms []rel.Atom
	w := walker{interpreter: in, pairs: s}
	for i := range s.Len() {
		from := s.Tuple(i)[0]
		if i > 0 && s.Tuple(i - 1)[0] == from {
			continue
		}
		for _, to := range w.reachableFrom(from) {
			atoms = append(atoms, from, to)
		}
		in.checkSize(len(atoms), span)
	}
	return rel.NewTupleSet(2, atoms...)
}

// isReflexiveClosure reports whether e has the form to which *r is lowered.
func isReflexiveClosure(e *core.Expr) bool {
	return e.Op == core.OpUnion && e.Args[0].Op == core.OpClosure && e.Args[1].Op == core.OpIden
}

// joinWithClosure gives a set joined with ^r or *r, on either side, by walking from that set alone.
// It reports whether join has that form.
func (in *interpreter) joinWithClosure(join *core.Expr, env *environment, time int) (relation, bool) {
	for side, closure := range join.Args {
		starts := join.Args[1-side]
		reflexive := isReflexiveClosure(closure)
		if reflexive {
			closure = closure.Args[0]
		}
		if closure.Op != core.OpClosure || starts.Arity != 1 {
			continue
		}
		walk := func(set, pairs rel.TupleSet) rel.TupleSet {
			w := walker{interpreter: in, pairs: pairs}
			for atom := range set.All() {
				w.queue = append(w.queue, atom[0])
			}
			further := rel.NewTupleSet(1, w.reachableFrom(w.queue...)...)
			if reflexive {
				return union(further, intersection(set, in.sig(core.Univ, time)))
			}
			return further
		}
		return in.memoized(join, env, time, func() result {
			way := forwards
			if side == 0 {
				way = backwards
			}
			steps := in.oriented(closure.Args[0], env, time, way)
			return result{relation: combine(in.relation(starts, env, time), steps, walk)}
		}).relation, true
	}
	return relation{}, false
}

type direction uint8

const (
	forwards direction = iota + 1
	backwards
)

// oriented is the binary relation e, or its transpose.
func (in *interpreter) oriented(e *core.Expr, env *environment, time int, way direction) relation {
	return in.memoizedAs(memoKey{expr: e, time: time, direction: way}, env, func() result {
		r := in.relation(e, env, time)
		if way == backwards {
			r = r.mapped(transpose)
		}
		return result{relation: r}
	}).relation
}

// shortestPath has at least one step. It is nil if there is none.
func (in *interpreter) shortestPath(steps rel.TupleSet, from, to rel.Atom) []rel.Atom {
	previous := map[rel.Atom]rel.Atom{}
	for queue := []rel.Atom{from}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for i, _ := steps.Search(here); i < steps.Len() && steps.Tuple(i)[0] == here; i++ {
			in.work(1)
			next := steps.Tuple(i)[1]
			if _, seen := previous[next]; !seen {
				previous[next] = here
				queue = append(queue, next)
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
