package labelling

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// An encoder writes structures so that they could be read back, which makes keys exact.
//
// After the number of points comes each relation: its number of tuples and, if it
// has some, its arity, the bits of its widest value, and the sorted tuples.
type encoder struct {
	key    []byte
	values []int32
	packed []uint64
	rows   [][]int32
}

func (e *encoder) encode(relations []Relation, labels []int32) []byte {
	e.key = e.key[:0]
	e.put(uint64(len(labels)))
	for _, r := range relations {
		e.put(uint64(len(r.Tuples) / r.Arity))
		if len(r.Tuples) == 0 {
			continue
		}
		width := e.relabel(r.Tuples, labels)
		e.put(uint64(r.Arity))
		e.put(uint64(width))
		if r.Arity*width <= 64 {
			e.putPacked(r.Arity, width)
		} else {
			e.putRows(r.Arity)
		}
	}
	return e.key
}

func (e *encoder) put(n uint64) { e.key = binary.AppendUvarint(e.key, n) }

// relabel fills values, and gives the bits that the widest needs.
func (e *encoder) relabel(tuples, labels []int32) (width int) {
	e.values = resized(e.values, len(tuples))
	var used int32
	for i, p := range tuples {
		if int(p) < len(labels) {
			p = labels[p]
		}
		e.values[i] = p
		used |= p
	}
	return bits.Len32(uint32(used))
}

// putPacked makes one number of each tuple. Those sort fast, and only their differences are written.
func (e *encoder) putPacked(arity, width int) {
	e.packed = resized(e.packed, len(e.values)/arity)
	for i := range e.packed {
		var tuple uint64
		for _, value := range e.values[i*arity:][:arity] {
			tuple = tuple<<width | uint64(value)
		}
		e.packed[i] = tuple
	}
	slices.Sort(e.packed)
	var previous uint64
	for _, tuple := range e.packed {
		e.put(tuple - previous)
		previous = tuple
	}
}

// putRows is for tuples too wide to pack.
func (e *encoder) putRows(arity int) {
	e.rows = e.rows[:0]
	for start := 0; start < len(e.values); start += arity {
		e.rows = append(e.rows, e.values[start:][:arity])
	}
	slices.SortFunc(e.rows, slices.Compare)
	for _, row := range e.rows {
		for _, value := range row {
			e.put(uint64(value))
		}
	}
}
