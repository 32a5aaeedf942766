package scene

import (
	"maps"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

const (
	minGridTuples = 4
	// maxCellsPerTuple lets a Sudoku with ten clues be a grid, but not a relation that would be nearly all blanks.
	maxCellsPerTuple = 12
	// An axis lists unused atoms too, if it stays this short.
	maxCompletedAxis = 12
	maxAxis          = 40
	// MaxGridCells is the size of the largest grid.
	MaxGridCells = maxAxis * maxAxis
)

// Axes are the rows and columns in which triples are shown as a grid: the first atom of a triple gives the row, the
// second the column, and the third fills the cell.
type Axes struct {
	Rows, Columns []rel.Atom
}

// GridAxes finds common axes for some sets of tuples, of which it takes the last three atoms. It fails if a set has
// two values for a cell, or if grids would not read better than lists.
func GridAxes(instance *rel.Instance, sets [][]Tuple) (Axes, bool) {
	rows := map[rel.Atom]bool{}
	columns := map[rel.Atom]bool{}
	largest := 0
	for _, set := range sets {
		filled := map[[2]rel.Atom]bool{}
		for _, t := range set {
			if len(t.Atoms) < 3 || filled[t.Cell()] || len(rows) > maxAxis || len(columns) > maxAxis {
				return Axes{}, false
			}
			filled[t.Cell()] = true
			rows[t.Cell()[0]] = true
			columns[t.Cell()[1]] = true
		}
		largest = max(largest, len(set))
	}
	if len(rows) < 2 || len(columns) < 2 || largest < minGridTuples {
		return Axes{}, false
	}
	v := View{Instance: instance}
	axes := Axes{Rows: v.axis(rows), Columns: v.axis(columns)}
	return axes, len(axes.Rows)*len(axes.Columns) <= maxCellsPerTuple*largest
}

// NameInGrid is the name of atom or, since room is short in a grid, of the singleton signature that denotes it.
func NameInGrid(instance *rel.Instance, atom rel.Atom) string {
	sig := View{Instance: instance}.SigOf(atom)
	if sig.Mult == core.OneOf && !sig.Var {
		return sig.Name
	}
	return instance.Name(atom)
}

// Cell is the row and column of t in a grid.
func (t Tuple) Cell() [2]rel.Atom { return [2]rel.Atom(t.Atoms[len(t.Atoms)-3:]) }

// Last is the last atom of t.
func (t Tuple) Last() rel.Atom { return t.Atoms[len(t.Atoms)-1] }

// axis adds to the used atoms the integers between them, or the other atoms of their signature.
func (v View) axis(used map[rel.Atom]bool) []rel.Atom {
	atoms := slices.Sorted(maps.Keys(used))
	complete := maps.Clone(used)
	if low, isInt := atoms[0].Int(); isInt {
		high, _ := atoms[len(atoms)-1].Int() // integers sort last
		for n := low; n < min(high, low+maxCompletedAxis); n++ {
			complete[rel.IntAtom(n)] = true
		}
	} else {
		common := v.SigOf(atoms[0])
		for _, atom := range atoms {
			for !v.SigOf(atom).Within(common) {
				common = common.Parent
			}
		}
		for i, atom := range v.Atoms {
			if common != core.Univ && atom.Sig.Within(common) {
				complete[rel.Atom(i)] = true
			}
		}
	}
	if len(complete) > maxCompletedAxis {
		return atoms
	}
	return slices.Sorted(maps.Keys(complete))
}

// ByFirstAtom splits tuples by their first atoms, in the order in which those first occur.
func ByFirstAtom(tuples []Tuple) [][]Tuple {
	var groups [][]Tuple
	position := map[rel.Atom]int{}
	for _, t := range tuples {
		i, seen := position[t.Atoms[0]]
		if !seen {
			i = len(groups)
			position[t.Atoms[0]] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], t)
	}
	return groups
}

// GridsOf finds axes for relation number i of the snapshots, common to all of them. A relation of three columns makes
// one grid, and a relation of four makes one for each of its first atoms. The arity is 0 if it makes none.
func (s Sequence) GridsOf(i int) (axes Axes, arity int) {
	var sets [][]Tuple
	for _, snapshot := range s.Snapshots {
		tuples := snapshot.Contents[i].Present()
		if len(tuples) == 0 {
			continue
		}
		if arity == 0 {
			arity = len(tuples[0].Atoms)
		}
		isUneven := slices.ContainsFunc(tuples, func(t Tuple) bool { return len(t.Atoms) != arity })
		switch {
		case isUneven || arity < 3 || arity > 4 || snapshot.Contents[i].Kind == Record:
			return Axes{}, 0
		case arity == 3:
			sets = append(sets, tuples)
		default:
			sets = append(sets, ByFirstAtom(tuples)...)
		}
	}
	axes, fits := GridAxes(s.Instance, sets)
	if !fits {
		return Axes{}, 0
	}
	return axes, arity
}
