// Package matrix has sparse Boolean matrices, which stand for relations whose tuples the solver chooses.
package matrix

import (
	"cmp"
	"slices"

	"assay/kodkod/internal/circuit"
)

// A Cell says when a relation holds a tuple.
type Cell struct {
	Tuple Tuple
	Lit   circuit.Lit
}

// A Matrix lists the cells that are not false, in the order of their tuples. It is never changed.
type Matrix []Cell

// search gives the index of the first cell whose tuple is not less than t.
func (m Matrix) search(t Tuple) int {
	low, high := 0, len(m)
	for low < high {
		if middle := int(uint(low+high) >> 1); m[middle].Tuple < t {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// At says when m holds t.
func (m Matrix) At(t Tuple) circuit.Lit {
	if i := m.search(t); i < len(m) && m[i].Tuple == t {
		return m[i].Lit
	}
	return circuit.False
}

// Lits gives the literals of the cells, in a new slice.
func (m Matrix) Lits() []circuit.Lit {
	lits := make([]circuit.Lit, len(m))
	for i, cell := range m {
		lits[i] = cell.Lit
	}
	return lits
}

// unknown counts the cells that are not constant.
func (m Matrix) unknown() (cells int) {
	for _, cell := range m {
		if cell.Lit != circuit.True {
			cells++
		}
	}
	return cells
}

// With appends a cell, unless it is false. The tuple must sort after those of m.
func (m Matrix) With(t Tuple, l circuit.Lit) Matrix {
	if l == circuit.False {
		return m
	}
	return append(m, Cell{t, l})
}

// An Algebra has the relational operators, over one circuit and universe.
type Algebra struct {
	Packing
	circuit *circuit.Circuit
	// work is told how many steps are about to be taken, and may panic to stop them.
	work func(steps int)

	// These are buffers, kept between calls.
	lits  []circuit.Lit
	cells []Cell
}

// NewAlgebra makes an Algebra.
func NewAlgebra(c *circuit.Circuit, p Packing, work func(steps int)) *Algebra {
	return &Algebra{Packing: p, circuit: c, work: work}
}

// Zip calls visit for each tuple of a or b, in order.
func Zip(a, b Matrix, visit func(t Tuple, x, y circuit.Lit)) {
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Tuple < b[0].Tuple:
			visit(a[0].Tuple, a[0].Lit, circuit.False)
			a = a[1:]
		case len(a) == 0 || b[0].Tuple < a[0].Tuple:
			visit(b[0].Tuple, circuit.False, b[0].Lit)
			b = b[1:]
		default:
			visit(a[0].Tuple, a[0].Lit, b[0].Lit)
			a, b = a[1:], b[1:]
		}
	}
}

// Pointwise combines a and b cell by cell. Two false cells must give a false one.
func (g *Algebra) Pointwise(a, b Matrix, combine func(x, y circuit.Lit) circuit.Lit) Matrix {
	result := make(Matrix, 0, max(len(a), len(b)))
	Zip(a, b, func(t Tuple, x, y circuit.Lit) {
		g.work(1)
		result = result.With(t, combine(x, y))
	})
	return result
}

// Union is a + b.
func (g *Algebra) Union(a, b Matrix) Matrix {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	return g.Pointwise(a, b, g.circuit.Or)
}

// UnionOf is the union of one or more matrices. Halving keeps a long list of tuples from being copied for each.
func (g *Algebra) UnionOf(parts []Matrix) Matrix {
	if len(parts) == 1 {
		return parts[0]
	}
	half := (len(parts) + 1) / 2
	return g.Union(g.UnionOf(parts[:half]), g.UnionOf(parts[half:]))
}

// Filter keeps each cell of m where keep holds of its tuple.
func (g *Algebra) Filter(m Matrix, keep func(Tuple) circuit.Lit) Matrix {
	result := make(Matrix, 0, len(m))
	for _, cell := range m {
		g.work(1)
		result = result.With(cell.Tuple, g.circuit.And(cell.Lit, keep(cell.Tuple)))
	}
	return result
}

// Intersect is a & b.
func (g *Algebra) Intersect(a, b Matrix) Matrix {
	if len(a) > len(b) {
		a, b = b, a
	}
	return g.Filter(a, b.At)
}

// Difference is a - b.
func (g *Algebra) Difference(a, b Matrix) Matrix {
	return g.Filter(a, func(t Tuple) circuit.Lit { return b.At(t).Not() })
}

// Product is a -> b, where b has the given arity.
func (g *Algebra) Product(a, b Matrix, arity int) Matrix {
	g.work(len(a) * len(b))
	result := make(Matrix, 0, len(a)*len(b))
	for _, x := range a {
		g.work(len(b))
		for _, y := range b {
			result = result.With(g.Concat(x.Tuple, y.Tuple, arity), g.circuit.And(x.Lit, y.Lit))
		}
	}
	return result
}

// Transpose is ~m.
func (g *Algebra) Transpose(m Matrix) Matrix {
	g.work(len(m))
	result := make(Matrix, len(m))
	for i, cell := range m {
		from, to := g.Split(cell.Tuple, 1)
		result[i] = Cell{g.Concat(to, from, 1), cell.Lit}
	}
	slices.SortFunc(result, byTuple)
	return result
}

func byTuple(a, b Cell) int { return cmp.Compare(a.Tuple, b.Tuple) }

// Subset holds where a is in b.
func (g *Algebra) Subset(a, b Matrix) circuit.Lit {
	g.lits = g.lits[:0]
	for _, cell := range a {
		g.work(1)
		g.lits = append(g.lits, g.circuit.Implies(cell.Lit, b.At(cell.Tuple)))
	}
	return g.circuit.All(g.lits)
}

// Some holds where m is not empty.
func (g *Algebra) Some(m Matrix) circuit.Lit {
	g.lits = g.lits[:0]
	for _, cell := range m {
		g.lits = append(g.lits, cell.Lit)
	}
	return g.circuit.Any(g.lits)
}
