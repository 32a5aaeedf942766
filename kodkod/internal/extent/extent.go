// Package extent bounds from above how many tuples a term can have in an instance.
package extent

import (
	"math/big"
	"math/bits"
	"slices"

	"assay/lang/core"
)

// unlimited is where sizes stop growing, so that their products fit an int64.
const unlimited = 1 << 31

type column struct {
	atoms *big.Int // a bit for each that can appear
	most  int64    // how many can appear at once
}

func newColumn(atoms *big.Int, most int64) column {
	var size int64
	for _, word := range atoms.Bits() {
		size += int64(bits.OnesCount(uint(word)))
	}
	return column{atoms, min(most, size)}
}

func unite(a, b column) column { return newColumn(new(big.Int).Or(a.atoms, b.atoms), a.most+b.most) }

func intersect(a, b column) column {
	return newColumn(new(big.Int).And(a.atoms, b.atoms), min(a.most, b.most))
}

func pairwise(a, b []column, combine func(a, b column) column) []column {
	columns := make([]column, len(a))
	for i := range a {
		columns[i] = combine(a[i], b[i])
	}
	return columns
}

// An extent is what is known of the size of a relation, in any state.
type extent struct {
	columns []column
	most    int64 // tuples
	keys    []core.Key
}

// within is x for a relation that is also a subset of one with the extent y.
func (x extent) within(y extent) extent {
	return extent{pairwise(x.columns, y.columns, intersect), min(x.most, y.most), slices.Concat(x.keys, y.keys)}
}

// maxKeys keeps nested intersections from multiplying the keys.
const maxKeys = 8

// tightened limits the tuples by the columns of each key, and then the columns by the tuples.
func (x extent) tightened() extent {
	x.keys = slices.Clip(x.keys[:min(len(x.keys), maxKeys)])
	for _, key := range append(x.keys, core.AllColumns(len(x.columns))) {
		tuples := int64(1)
		for i, c := range x.columns {
			if key.Has(i) || c.most == 0 {
				tuples = min(tuples*c.most, unlimited)
			}
		}
		x.most = min(x.most, tuples)
	}
	x.columns = slices.Clone(x.columns)
	for i := range x.columns {
		x.columns[i].most = min(x.columns[i].most, x.most)
	}
	return x
}

func join(a, b extent) extent {
	last := len(a.columns) - 1
	x := extent{columns: slices.Concat(a.columns[:last], b.columns[1:]), most: a.most * b.most}
	if last == 0 {
		x.most = min(x.most, b.most)
	}
	const firstColumn = core.Key(1)
	if len(b.columns) == 1 || slices.Contains(b.keys, firstColumn) {
		x.most = min(x.most, a.most)
	}
	if last == 0 && a.most <= 1 { // one row of b
		for _, key := range b.keys {
			x.keys = append(x.keys, key>>1)
		}
	}
	return x
}
