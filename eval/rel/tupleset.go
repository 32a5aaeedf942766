// Package rel holds the data that the two engines share: atoms, tuple sets and instances.
package rel

import (
	"iter"
	"slices"
)

// An Atom is an integer, or an index into the Atoms of an Instance.
type Atom int32

// zeroAtom is the atom of the integer 0.
const zeroAtom = 1 << 30

// MaxBitwidth is the widest that integers can be.
const MaxBitwidth = 30

// IntAtom is the atom for n. Integers sort by value, after all other atoms.
func IntAtom(n int64) Atom { return Atom(zeroAtom + n) }

// Int is the integer that a stands for, if it is one.
func (a Atom) Int() (n int64, ok bool) { return int64(a) - zeroAtom, a >= zeroAtom/2 }

// A TupleSet is an immutable, sorted set of tuples of one arity.
type TupleSet struct {
	arity int
	atoms []Atom
}

// NewTupleSet makes a set of the rows laid end to end in atoms, which it takes over.
func NewTupleSet(arity int, atoms ...Atom) TupleSet {
	s := TupleSet{arity, atoms}
	ascending := true
	for i := arity; i < len(atoms) && ascending; i += arity {
		ascending = before(atoms[i-arity:], atoms[i:i+arity])
	}
	if ascending {
		return s
	}
	if arity == 1 {
		slices.Sort(atoms)
		return TupleSet{1, slices.Compact(atoms)}
	}
	if arity == 2 {
		return TupleSet{2, sortedPairs(atoms)}
	}
	rows := slices.Collect(s.All())
	slices.SortFunc(rows, slices.Compare)
	return TupleSet{arity, slices.Concat(slices.CompactFunc(rows, slices.Equal)...)}
}

// sortedPairs sorts in place, and drops repeats. As one number each, pairs sort several times faster.
func sortedPairs(atoms []Atom) []Atom {
	pairs := make([]uint64, len(atoms)/2)
	for i := range pairs {
		pairs[i] = uint64(atoms[2*i])<<32 | uint64(atoms[2*i+1])
	}
	slices.Sort(pairs)
	atoms = atoms[:0]
	for _, pair := range slices.Compact(pairs) {
		atoms = append(atoms, Atom(pair>>32), Atom(pair))
	}
	return atoms
}

// Arity is the number of atoms in each tuple.
func (s TupleSet) Arity() int { return s.arity }

// Len is the number of tuples.
func (s TupleSet) Len() int {
	if len(s.atoms) == 0 {
		return 0
	}
	return len(s.atoms) / s.arity
}

// Tuple is the tuple at position i. It must not be changed.
func (s TupleSet) Tuple(i int) []Atom { return s.atoms[i*s.arity : (i+1)*s.arity : (i+1)*s.arity] }

// All yields the tuples in order.
func (s TupleSet) All() iter.Seq[[]Atom] {
	return func(yield func([]Atom) bool) {
		for i := range s.Len() {
			if !yield(s.Tuple(i)) {
				return
			}
		}
	}
}

// Search gives the position of the first tuple that does not sort before prefix, and whether that tuple starts with it.
func (s TupleSet) Search(prefix ...Atom) (int, bool) {
	low, high := 0, s.Len()
	for low < high {
		middle := int(uint(low+high) >> 1)
		if before(s.atoms[middle*s.arity:], prefix) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low*s.arity < len(s.atoms) && slices.Equal(s.atoms[low*s.arity:][:len(prefix)], prefix)
}

// before reports whether the start of row sorts before prefix.
func before(row, prefix []Atom) bool {
	for i, atom := range prefix {
		if row[i] != atom {
			return row[i] < atom
		}
	}
	return false
}

// Equal reports whether s and t hold the same tuples.
func (s TupleSet) Equal(t TupleSet) bool { return slices.Equal(s.atoms, t.atoms) }
