package matrix

import (
	"maps"
	"math"
	"slices"

	"assay/kodkod/internal/circuit"
)

// A graph is a binary relation, split into the strongly connected components of the edges that it may have.
// A cycle lies within one component, and a path never returns to one, so the cubic work of a closure is needed only
// within each. For a dependency list, that is none.
type graph struct {
	atoms      []Tuple  // those that may have an edge out, in order
	rows       []Matrix // like atoms
	components [][]int  // indexes of atoms, sorted; an edge never leads to an earlier component
	component  []int    // of each of atoms
}

func (g *Algebra) newGraph(m Matrix) *graph {
	gr := &graph{}
	gr.atoms, gr.rows = g.rows(m)
	gr.findComponents()
	return gr
}

// findComponents is Tarjan's algorithm.
func (gr *graph) findComponents() {
	const finished = math.MaxInt
	depths := make([]int, len(gr.atoms)) // on the stack, counted from 1
	var stack []int
	var visit func(i int) int
	visit = func(i int) int {
		stack = append(stack, i)
		depth := len(stack)
		depths[i] = depth
		lowest := depth
		for _, cell := range gr.rows[i] {
			j, hasRow := slices.BinarySearch(gr.atoms, cell.Tuple)
			if hasRow && depths[j] == 0 {
				lowest = min(lowest, visit(j))
			} else if hasRow {
				lowest = min(lowest, depths[j])
			}
		}
		if lowest == depth {
			members := slices.Sorted(slices.Values(stack[depth-1:]))
			stack = stack[:depth-1]
			for _, member := range members {
				depths[member] = finished
			}
			gr.components = append(gr.components, members)
		}
		return lowest
	}
	for i := range gr.atoms {
		if depths[i] == 0 {
			visit(i)
		}
	}
	slices.Reverse(gr.components)
	gr.component = make([]int, len(gr.atoms))
	for number, members := range gr.components {
		for _, member := range members {
			gr.component[member] = number
		}
	}
}

func (gr *graph) isIn(atom Tuple, component int) bool {
	i, hasRow := slices.BinarySearch(gr.atoms, atom)
	return hasRow && gr.component[i] == component
}

// inside gives the atoms of a component with the edges among them, and reports whether all those are certain.
func (gr *graph) inside(component int) (atoms []Tuple, rows []Matrix, isConstant bool) {
	isConstant = true
	for _, member := range gr.components[component] {
		var row Matrix
		for _, cell := range gr.rows[member] {
			if gr.isIn(cell.Tuple, component) {
				row = append(row, cell)
				isConstant = isConstant && cell.Lit == circuit.True
			}
		}
		atoms = append(atoms, gr.atoms[member])
		rows = append(rows, row)
	}
	return atoms, rows, isConstant
}

// Cyclic holds where m has a cycle. After elimination, each is a loop on its last atom.
func (g *Algebra) Cyclic(m Matrix) circuit.Lit {
	gr := g.newGraph(m)
	var loops []circuit.Lit
	for component := range gr.components {
		atoms, rows, isConstant := gr.inside(component)
		if isConstant && len(rows[0]) > 0 {
			return circuit.True
		}
		g.eliminate(atoms, rows)
		for i, atom := range atoms {
			loops = append(loops, rows[i].At(atom))
		}
	}
	return g.circuit.Any(loops)
}

// OnCycles is the set of atoms that reach themselves by m. It reports false if the solver has a say in that.
func (g *Algebra) OnCycles(m Matrix) (Matrix, bool) {
	gr := g.newGraph(m)
	var set Matrix
	for component := range gr.components {
		atoms, rows, isConstant := gr.inside(component)
		if !isConstant {
			return nil, false
		}
		for i, atom := range atoms {
			set = set.With(atom, circuit.False.Xor(len(rows[i]) > 0))
		}
	}
	slices.SortFunc(set, byTuple)
	return set, true
}

// Reached is starts . *m, for a set starts.
func (g *Algebra) Reached(starts, m Matrix) Matrix {
	gr := g.newGraph(m)
	ways := map[Tuple][]circuit.Lit{} // into each atom, from outside its component
	for _, cell := range starts {
		ways[cell.Tuple] = []circuit.Lit{cell.Lit}
	}
	var reached Matrix
	for component, members := range gr.components {
		atoms, rows, isConstant := gr.inside(component)
		var entered Matrix
		for _, atom := range atoms {
			entered = entered.With(atom, g.circuit.Any(ways[atom]))
			delete(ways, atom)
		}
		inside := g.reachedInside(entered, atoms, rows, isConstant)
		reached = append(reached, inside...)
		for _, member := range members {
			from := inside.At(gr.atoms[member])
			g.work(len(gr.rows[member]))
			for _, edge := range gr.rows[member] {
				if !gr.isIn(edge.Tuple, component) {
					ways[edge.Tuple] = append(ways[edge.Tuple], g.circuit.And(from, edge.Lit))
				}
			}
		}
	}
	for _, atom := range slices.Sorted(maps.Keys(ways)) { // those with no edge out
		reached = reached.With(atom, g.circuit.Any(ways[atom]))
	}
	slices.SortFunc(reached, byTuple)
	return reached
}

// reachedInside is Reached for one component.
func (g *Algebra) reachedInside(starts Matrix, atoms []Tuple, rows []Matrix, isConstant bool) Matrix {
	if isConstant {
		var all Matrix
		entered := g.Some(starts)
		for _, atom := range atoms {
			all = all.With(atom, entered)
		}
		return all
	}
	rows = append(rows, starts)
	g.eliminate(atoms, rows)
	reached := rows[len(atoms)]
	for k, from := range slices.Backward(atoms) { // a path to an atom may pass through later ones
		earlier := rows[k][:rows[k].search(from)]
		reached = g.extended(reached, reached.At(from), earlier)
	}
	return reached
}
