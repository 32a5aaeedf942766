package matrix

import (
	"slices"

	"assay/kodkod/internal/circuit"
)

// rows splits a binary relation by its first atom. Each row is of the second column alone.
func (g *Algebra) rows(m Matrix) (atoms []Tuple, rows []Matrix) {
	for rest := m; len(rest) > 0; {
		from, _ := g.Split(rest[0].Tuple, 1)
		row := g.row(rest, from, 2)
		atoms = append(atoms, from)
		rows = append(rows, row)
		rest = rest[len(row):]
	}
	g.work(len(m))
	for i, row := range rows {
		rows[i] = make(Matrix, len(row))
		for j, cell := range row {
			_, to := g.Split(cell.Tuple, 1)
			rows[i][j] = Cell{to, cell.Lit}
		}
	}
	return atoms, rows
}

// constantClosure walks from each atom, which for an order takes n² steps where Warshall takes n³.
func (g *Algebra) constantClosure(atoms []Tuple, rows []Matrix) Matrix {
	type node struct {
		row  int32 // its index in rows plus 1, or 0
		walk int32 // the latest that reached it, counted from 1
	}
	nodes := make([]node, 1<<g.bits)
	var walk int32
	for i, atom := range atoms {
		nodes[atom].row = int32(i + 1)
	}
	var queue []Tuple
	reachedFrom := func(start Tuple) []Tuple {
		queue = append(queue[:0], start)
		walk++
		for i := 0; i < len(queue); i++ {
			if row := nodes[queue[i]].row; row > 0 {
				g.work(len(rows[row-1]))
				for _, cell := range rows[row-1] {
					if n := &nodes[cell.Tuple]; n.walk != walk {
						n.walk = walk
						queue = append(queue, cell.Tuple)
					}
				}
			}
		}
		return queue[1:]
	}
	size := 0
	for _, from := range atoms { // a first round, so that too large a result is refused before it takes memory
		size += len(reachedFrom(from))
		g.work(size)
	}
	result := make(Matrix, 0, size)
	for _, from := range atoms {
		reached := reachedFrom(from)
		slices.Sort(reached)
		for _, to := range reached {
			result = append(result, Cell{g.Concat(from, to, 1), circuit.True})
		}
	}
	return result
}

// extended is the union of row and, where reaches holds, onward.
func (g *Algebra) extended(row Matrix, reaches circuit.Lit, onward Matrix) Matrix {
	if reaches == circuit.False {
		return row
	}
	return g.Pointwise(row, onward, func(direct, further circuit.Lit) circuit.Lit {
		return g.circuit.Or(direct, g.circuit.And(reaches, further))
	})
}

// Closure is ^m, by Warshall's algorithm: n³ gates, where repeated squaring takes n³ log n.
func (g *Algebra) Closure(m Matrix) Matrix {
	atoms, rows := g.rows(m)
	if len(m) > 0 && m.unknown() == 0 {
		return g.constantClosure(atoms, rows)
	}
	g.announceClosure(rows)
	for k, via := range atoms {
		g.work(len(rows))
		for i, row := range rows {
			if i != k {
				rows[i] = g.extended(row, row.At(via), rows[k])
			}
		}
	}
	var result Matrix
	for i, row := range rows {
		for _, cell := range row {
			result = append(result, Cell{g.Concat(atoms[i], cell.Tuple, 1), cell.Lit})
		}
	}
	return result
}

// eliminate removes the atoms in turn, as Gaussian elimination does, and adds an edge for each path through the one
// removed. That takes a third of Warshall's gates. The cell i, j then stands for the paths through atoms before both
// i and j. Any rows beyond those of atoms get their edges too.
func (g *Algebra) eliminate(atoms []Tuple, rows []Matrix) {
	g.announceClosure(rows)
	for k, via := range atoms {
		g.work(len(rows))
		onward := slices.DeleteFunc(slices.Clone(rows[k]), func(c Cell) bool {
			_, gone := slices.BinarySearch(atoms[:k+1], c.Tuple)
			return gone
		})
		for i := k + 1; i < len(rows); i++ {
			rows[i] = g.extended(rows[i], rows[i].At(via), onward)
		}
	}
}

// announceClosure lets too large a closure be refused before it is begun.
func (g *Algebra) announceClosure(rows []Matrix) {
	unknown := 0
	for _, row := range rows {
		unknown += row.unknown()
	}
	g.work(unknown * len(rows) / 3)
}
