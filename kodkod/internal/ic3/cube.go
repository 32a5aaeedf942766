package ic3

import (
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
)

// A literal is the index of a latch shifted left by one, with the low bit set if the latch is false.
type literal int32

func literalOf(latch int, value bool) literal {
	if value {
		return literal(latch << 1)
	}
	return literal(latch<<1 | 1)
}

func (l literal) latch() int    { return int(l >> 1) }
func (l literal) negated() bool { return l&1 == 1 }

// now says that l holds before a step of s.
func (l literal) now(s *transition.System) circuit.Lit {
	return s.Latches[l.latch()].Now.Xor(l.negated())
}

// next says that l holds after a step of s.
func (l literal) next(s *transition.System) circuit.Lit {
	return s.Latches[l.latch()].Next.Xor(l.negated())
}

// A cube is the set of states in which all its literals hold. They are sorted, and never change.
type cube []literal

// signature has a bit for each literal, so that a cube can only subsume one that has all its bits.
func (c cube) signature() uint64 {
	var bits uint64
	for _, l := range c {
		bits |= 1 << (l % 63)
	}
	return bits
}

func (c cube) has(l literal) bool {
	_, found := slices.BinarySearch(c, l)
	return found
}

// subsumes reports whether each literal of c is in other.
func (c cube) subsumes(other cube) bool {
	for _, l := range c {
		if !other.has(l) {
			return false
		}
	}
	return true
}

// filter gives the cube of the literals that pass a test.
func (c cube) filter(keep func(literal) bool) cube {
	kept := make(cube, 0, len(c))
	for _, l := range c {
		if keep(l) {
			kept = append(kept, l)
		}
	}
	return kept
}
