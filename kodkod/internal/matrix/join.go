package matrix

import (
	"slices"

	"assay/kodkod/internal/circuit"
)

// row gives the cells of m, which has the given arity, that start with atom.
func (g *Algebra) row(m Matrix, atom Tuple, arity int) Matrix {
	m = m[m.search(g.Concat(atom, 0, arity-1)):]
	return m[:m.search(g.Concat(atom+1, 0, arity-1))]
}

// Join is a . b, where b has the given arity.
func (g *Algebra) Join(a, b Matrix, arity int) Matrix {
	g.announceJoin(a, b, arity)
	var result Matrix
	g.work(len(a))
	for len(a) > 0 {
		// The cells of a that differ only in their last atom make one stretch of the result.
		prefix, _ := g.Split(a[0].Tuple, 1)
		rows := 0
		g.cells = g.cells[:0]
		for ; len(a) > 0 && a[0].Tuple>>g.bits == prefix; a = a[1:] {
			_, atom := g.Split(a[0].Tuple, 1)
			row := g.row(b, atom, arity)
			g.work(len(row))
			for _, cell := range row {
				_, rest := g.Split(cell.Tuple, arity-1)
				g.cells = Matrix(g.cells).With(g.Concat(prefix, rest, arity-1), g.circuit.And(a[0].Lit, cell.Lit))
			}
			rows += min(len(row), 1)
		}
		if rows <= 1 {
			result = append(result, g.cells...)
		} else {
			result = g.appendMerged(result, g.cells)
		}
	}
	return result
}

// appendMerged sorts cells, and appends one for each tuple: the disjunction of those that have it.
func (g *Algebra) appendMerged(result Matrix, cells []Cell) Matrix {
	slices.SortFunc(cells, byTuple)
	for len(cells) > 0 {
		tuple := cells[0].Tuple
		g.lits = g.lits[:0]
		for ; len(cells) > 0 && cells[0].Tuple == tuple; cells = cells[1:] {
			g.lits = append(g.lits, cells[0].Lit)
		}
		result = result.With(tuple, g.circuit.Any(g.lits))
	}
	return result
}

// Without is m less the rows whose first atom starts a tuple of other. Both have the given arity.
func (g *Algebra) Without(m, other Matrix, arity int) Matrix {
	latest := ^Tuple(0)
	free := circuit.True // other has no row for latest
	return g.Filter(m, func(t Tuple) circuit.Lit {
		if first, _ := g.Split(t, arity-1); first != latest {
			latest = first
			free = g.Some(g.row(other, first, arity)).Not()
		}
		return free
	})
}

// StartsIn holds where each tuple of m, which has the given arity, starts with an atom of set.
func (g *Algebra) StartsIn(m Matrix, arity int, set Matrix) circuit.Lit {
	var rows []circuit.Lit
	for len(m) > 0 {
		first, _ := g.Split(m[0].Tuple, arity-1)
		row := g.row(m, first, arity)
		g.work(len(row))
		if set.At(first) != circuit.True {
			rows = append(rows, g.circuit.Implies(g.Some(row), set.At(first)))
		}
		m = m[len(row):]
	}
	return g.circuit.All(rows)
}

// announceJoin tells work how many gates a large join will take, so that too large a one is refused before it is begun.
func (g *Algebra) announceJoin(a, b Matrix, arity int) {
	if len(a) < 1<<10 || len(b) < 1<<10 {
		return
	}
	unknown := map[Tuple]int{} // by the first atom, in b
	for rest := b; len(rest) > 0; {
		first, _ := g.Split(rest[0].Tuple, arity-1)
		row := g.row(rest, first, arity)
		unknown[first] = row.unknown()
		rest = rest[len(row):]
	}
	gates := 0
	for _, cell := range a {
		if cell.Lit != circuit.True {
			_, last := g.Split(cell.Tuple, 1)
			gates += unknown[last]
		}
	}
	g.work(gates / 2) // a circuit has room for twice the cells of a matrix
}
