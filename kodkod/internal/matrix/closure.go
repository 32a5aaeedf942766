package matrix

import (
	"slices"

	"assay/kodkod/internal/circuit"
)

// rows splits a binary relation by its first atom. Each row is of the second column alone.
func (g *Algebra) rows(m Matrix) (atoms []Tuple, rows []Matrix) {
	unknown := 0
	for _, cell := range m {
		if cell.Lit != circuit.True {
			unknown++
		}
		from, to := g.Split(cell.Tuple, 1)
		if len(atoms) == 0 || atoms[len(atoms)-1] != from {
			atoms, rows = append(atoms, from), append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], Cell{to, cell.Lit})
	}
	g.work(unknown * len(atoms) / 3) // so that a hopeless closure is refused before it is begun
	return atoms, rows
}

// extended is row, with onward too where reaches holds.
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

// eliminate takes the atoms out in turn, as Gauss does unknowns, and bridges each gap that this leaves:
// a third of Warshall's gates. The cell i, j then stands for the paths through atoms before both i and j.
// The rows beyond those of atoms are bridged too.
func (g *Algebra) eliminate(atoms []Tuple, rows []Matrix) {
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

// Cyclic holds where m has a cycle. Each shows at its last atom.
func (g *Algebra) Cyclic(m Matrix) circuit.Lit {
	atoms, rows := g.rows(m)
	g.eliminate(atoms, rows)
	loops := make([]circuit.Lit, len(atoms))
	for i, atom := range atoms {
		loops[i] = rows[i].At(atom)
	}
	return g.circuit.Any(loops)
}

// Reached is starts . *m, for a set starts.
func (g *Algebra) Reached(starts, m Matrix) Matrix {
	atoms, rows := g.rows(m)
	rows = append(rows, starts)
	g.eliminate(atoms, rows)
	reached := rows[len(atoms)]
	for k, from := range slices.Backward(atoms) { // a path to an atom may pass through later ones
		earlier := slices.DeleteFunc(slices.Clone(rows[k]), func(c Cell) bool {
			_, before := slices.BinarySearch(atoms[:k], c.Tuple)
			return !before
		})
		reached = g.extended(reached, reached.At(from), earlier)
	}
	return reached
}
