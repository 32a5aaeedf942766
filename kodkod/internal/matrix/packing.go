package matrix

import "math/bits"

// A Tuple is some atoms packed into bit fields, the first in the highest.
type Tuple uint64

// A Packing says how atoms are packed into a Tuple.
type Packing struct{ bits uint }

// NewPacking suits a universe of size atoms.
func NewPacking(size int) Packing { return Packing{uint(bits.Len(uint(max(size-1, 1))))} }

// MaxArity is the longest tuple that fits.
func (p Packing) MaxArity() int { return 63 / int(p.bits) }

// Concat is a followed by b, which has the given arity.
func (p Packing) Concat(a, b Tuple, arity int) Tuple { return a<<(p.bits*uint(arity)) | b }

// Split is the reverse of Concat.
func (p Packing) Split(t Tuple, arity int) (a, b Tuple) {
	shift := p.bits * uint(arity)
	return t >> shift, t & (1<<shift - 1)
}

// Atom is the atom in a column of t, which has the given arity.
func (p Packing) Atom(t Tuple, column, arity int) int {
	return int(t >> (p.bits * uint(arity-1-column)) & (1<<p.bits - 1))
}
