package eval

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/lang/source"
)

// maxAtoms bounds the size of one value, in atoms over all its tuples.
const maxAtoms = 1 << 23

// maxUnsortedAtoms is how many atoms a join gathers before it drops repeated tuples.
const maxUnsortedAtoms = 1 << 12

func singleton(tuple ...rel.Atom) rel.TupleSet {
	return rel.NewTupleSet(len(tuple), slices.Clone(tuple)...)
}

// has reports whether some tuple of s starts with prefix.
func has(s rel.TupleSet, prefix ...rel.Atom) bool {
	_, found := s.Search(prefix...)
	return found
}

func subset(a, b rel.TupleSet) bool {
	for i := range a.Len() {
		if !has(b, a.Tuple(i)...) {
			return false
		}
	}
	return true
}

func intersects(a, b rel.TupleSet) bool {
	for i := range a.Len() {
		if has(b, a.Tuple(i)...) {
			return true
		}
	}
	return false
}

func filter(s rel.TupleSet, keep func(tuple []rel.Atom) bool) rel.TupleSet {
	var atoms []rel.Atom
	for i := range s.Len() {
		if keep(s.Tuple(i)) {
			atoms = append(atoms, s.Tuple(i)...)
		}
	}
	return rel.NewTupleSet(s.Arity(), atoms...)
}

func union(a, b rel.TupleSet) rel.TupleSet {
	aLen, bLen := a.Len(), b.Len()
	if bLen == 0 {
		return a
	}
	atoms := make([]rel.Atom, 0, (aLen+bLen)*b.Arity())
	for i, j := 0, 0; i < aLen || j < bLen; {
		order := 1
		if j == bLen {
			order = -1
		} else if i < aLen {
			order = slices.Compare(a.Tuple(i), b.Tuple(j))
		}
		if order <= 0 {
			atoms = append(atoms, a.Tuple(i)...)
			i++
		} else {
			atoms = append(atoms, b.Tuple(j)...)
		}
		if order >= 0 {
			j++
		}
	}
	return rel.NewTupleSet(b.Arity(), atoms...)
}

func intersection(a, b rel.TupleSet) rel.TupleSet {
	if a.Len() > b.Len() {
		a, b = b, a
	}
	return filter(a, func(t []rel.Atom) bool { return has(b, t...) })
}

func difference(a, b rel.TupleSet) rel.TupleSet {
	return filter(a, func(t []rel.Atom) bool { return !has(b, t...) })
}

func transpose(s rel.TupleSet) rel.TupleSet {
	atoms := make([]rel.Atom, 0, 2*s.Len())
	for t := range s.All() {
		atoms = append(atoms, t[1], t[0])
	}
	return rel.NewTupleSet(2, atoms...)
}

func (in *interpreter) checkSize(atoms int, span source.Span) {
	if atoms > maxAtoms {
		message := fmt.Sprintf("this value is too large to compute: its tuples hold over %d atoms; "+
			"use fewer columns or smaller sets", maxAtoms)
		panic(abort{span.Error(source.Limit, message)})
	}
}

func (in *interpreter) product(a, b rel.TupleSet, span source.Span) rel.TupleSet {
	size := a.Len() * b.Len() * (a.Arity() + b.Arity())
	in.checkSize(size, span)
	atoms := make([]rel.Atom, 0, size)
	for left := range a.All() {
		in.work(b.Len())
		for right := range b.All() {
			atoms = append(append(atoms, left...), right...)
		}
	}
	return rel.NewTupleSet(a.Arity()+b.Arity(), atoms...)
}

func (in *interpreter) join(a, b rel.TupleSet, span source.Span) rel.TupleSet {
	var atoms []rel.Atom
	last := a.Arity() - 1
	arity := a.Arity() + b.Arity() - 2
	rows := b.Len()
	distinct := 0 // how many atoms were left when repeats were last dropped
	for i := range a.Len() {
		left := a.Tuple(i)
		j, _ := b.Search(left[last])
		for ; j < rows && b.Tuple(j)[0] == left[last]; j++ {
			atoms = append(append(atoms, left[:last]...), b.Tuple(j)[1:]...)
			in.work(1)
		}
		if len(atoms)-distinct <= maxUnsortedAtoms {
			continue
		}
		// Repeats must not count against the limit. Only tuples of a that start alike can give the same tuple.
		if i+1 == a.Len() || !slices.Equal(left[:last], a.Tuple(i + 1)[:last]) {
			fresh := rel.NewTupleSet(arity, atoms[distinct:]...)
			atoms = atoms[:distinct]
			for tuple := range fresh.All() {
				atoms = append(atoms, tuple...)
			}
			distinct = len(atoms)
			in.checkSize(distinct, span)
		}
	}
	return rel.NewTupleSet(arity, atoms...)
}
