package bounds

import (
	"slices"

	"assay/lang/core"
)

// IsPool reports whether sig is a top-level signature whose atoms are interchangeable,
// and which no other signature has a claim on.
func (b *Bounds) IsPool(sig *core.Sig) bool {
	atoms := b.Upper[sig]
	if !sig.IsTop() || len(sig.Children) > 0 || len(atoms) < 2 || b.classIndex(atoms) < 0 {
		return false
	}
	for other, required := range b.Lower {
		if other != sig && slices.Contains(required, atoms[0]) {
			return false
		}
	}
	for other, exact := range b.Exact {
		if exact && other != sig && slices.Contains(b.Upper[other], atoms[0]) {
			return false
		}
	}
	return true
}

// WithPoolOfSize is b with size atoms for pool, none of them required, and in no class. Its scope still says
// how many of them it may hold at once.
func (b *Bounds) WithPoolOfSize(pool *core.Sig, size int) *Bounds {
	first := b.Upper[pool][0]
	end := first + len(b.Upper[pool])
	growth := size - len(b.Upper[pool])
	renumbered := func(atoms []int) (moved []int) {
		for _, atom := range atoms {
			switch {
			case atom < first:
				moved = append(moved, atom)
			case atom == first:
				moved = append(moved, consecutive(first, size)...)
			case atom >= end:
				moved = append(moved, atom+growth)
			}
		}
		return moved
	}
	resized := b.clone()
	class := b.classIndex(b.Upper[pool])
	resized.Classes = slices.Delete(resized.Classes, class, class+1)
	for i, atoms := range resized.Classes {
		resized.Classes[i] = renumbered(atoms)
	}
	for sig, atoms := range b.Lower {
		resized.Lower[sig] = renumbered(atoms)
	}
	for sig, atoms := range b.Upper {
		resized.Upper[sig] = renumbered(atoms)
	}
	resized.Lower[pool] = nil
	resized.FirstString += growth
	resized.FirstInt += growth
	resized.Beyond += growth
	return resized
}
