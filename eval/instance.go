package eval

import (
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

func (in *interpreter) state(time int) rel.State {
	return in.instance.States[in.instance.StateAt(time)]
}

// integersKey is the key of the set Int in interpreter.universe, whose other keys are states.
const integersKey = -1

func (in *interpreter) sig(s *core.Sig, time int) rel.TupleSet {
	key := in.instance.StateAt(time)
	switch s {
	case core.SeqInt:
		return in.integers(0, int64(in.instance.MaxSeq)-1)
	case core.Int:
		key = integersKey
	case core.Univ:
	default:
		return in.state(time).Sigs[s]
	}
	all, ok := in.universe[key]
	if !ok {
		all = in.integers(in.least, in.greatest)
		for sig, atoms := range in.state(time).Sigs {
			if s == core.Univ && sig.IsTop() {
				all = union(all, atoms)
			}
		}
		in.universe[key] = all
	}
	return all
}

func (in *interpreter) integers(from, to int64) rel.TupleSet {
	in.checkSize(int(to-from), source.Span{})
	var atoms []rel.Atom
	for n := from; n <= to && !in.instance.NoInts; n++ {
		atoms = append(atoms, rel.IntAtom(n))
	}
	return rel.NewTupleSet(1, atoms...)
}

// byName is the value of an atom, a string or a witness.
func (in *interpreter) byName(e *core.Expr) rel.TupleSet {
	if in.named == nil {
		in.named = map[string]rel.TupleSet{}
		for i, a := range in.instance.Atoms {
			in.named[a.Name] = rel.NewTupleSet(1, rel.Atom(i))
		}
		for _, w := range in.instance.Witnesses {
			in.named[w.Name] = w.Tuples
		}
	}
	s, ok := in.named[e.Text]
	if !ok {
		panic(abort{e.Span.Error(source.UnknownName, "this instance has no "+e.Text)})
	}
	return s
}
