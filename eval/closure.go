package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A walker follows the pairs of a binary relation.
type walker struct {
	*interpreter
	pairs    rel.TupleSet
	seen     []bool // by atom, but for integers
	seenInts map[rel.Atom]bool
	queue    []rel.Atom
}

// from gives, in order, the atoms that lie one or more steps from those of starts. The next call overwrites them.
func (w *walker) from(starts ...rel.Atom) []rel.Atom {
	if w.seen == nil {
		w.seen = make([]bool, len(w.instance.Atoms))
	}
	w.queue = append(w.queue[:0], starts...)
	for next, size := 0, w.pairs.Len(); next < len(w.queue); next++ {
		at := w.queue[next]
		for i, _ := w.pairs.Search(at); i < size && w.pairs.Tuple(i)[0] == at; i++ {
			if to := w.pairs.Tuple(i)[1]; !w.mark(to, true) {
				w.queue = append(w.queue, to)
			}
			w.work(1)
		}
	}
	reached := w.queue[len(starts):]
	for _, atom := range reached {
		w.mark(atom, false)
	}
	slices.Sort(reached)
	return reached
}

func (w *walker) mark(atom rel.Atom, seen bool) (was bool) {
	if int(atom) < len(w.seen) {
		was, w.seen[atom] = w.seen[atom], seen
		return was
	}
	if w.seenInts == nil {
		w.seenInts = map[rel.Atom]bool{}
	}
	was, w.seenInts[atom] = w.seenInts[atom], seen
	return was
}

func (in *interpreter) closure(s rel.TupleSet, span source.Span) rel.TupleSet {
	var atoms []rel.Atom
	w := walker{interpreter: in, pairs: s}
	for i := range s.Len() {
		if from := s.Tuple(i)[0]; i == 0 || s.Tuple(i - 1)[0] != from {
			for _, to := range w.from(from) {
				atoms = append(atoms, from, to)
			}
			in.checkSize(len(atoms), span)
		}
	}
	return rel.NewTupleSet(2, atoms...)
}

// reached gives a set joined with ^r or *r, on either side, by walking from that set alone.
func (in *interpreter) reached(join *core.Expr, env *frame, time int) (_ relation, ok bool) {
	for side, closure := range join.Args {
		starts, reflexive := join.Args[1-side], closure.Op == core.OpUnion && closure.Args[1].Op == core.OpIden
		if reflexive {
			closure = closure.Args[0]
		}
		if closure.Op != core.OpClosure || starts.Arity != 1 {
			continue
		}
		return in.remembered(join, env, time, func() result {
			steps := in.turned(closure.Args[0], env, time, []direction{backwards, forwards}[side])
			return result{relation: combine(in.relation(starts, env, time), steps, func(set, pairs rel.TupleSet) rel.TupleSet {
				w := walker{interpreter: in, pairs: pairs}
				for atom := range set.All() {
					w.queue = append(w.queue, atom[0])
				}
				further := rel.NewTupleSet(1, w.from(w.queue...)...)
				if reflexive {
					return union(further, intersection(set, in.sig(core.Univ, time)))
				}
				return further
			})}
		}).relation, true
	}
	return relation{}, false
}

type direction uint8

const (
	forwards direction = iota + 1
	backwards
)

// turned is the binary relation e, or its transpose.
func (in *interpreter) turned(e *core.Expr, env *frame, time int, d direction) relation {
	return in.rememberedAs(memoKey{expr: e, time: time, direction: d}, env, func() result {
		r := in.relation(e, env, time)
		if d == backwards {
			r = r.mapped(transpose)
		}
		return result{relation: r}
	}).relation
}
