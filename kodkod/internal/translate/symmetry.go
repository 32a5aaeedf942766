package translate

import (
	"cmp"
	"math"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// Renaming the atoms of a class turns a solution into a solution. Lay the cells
// of all relations out in one row; of the renamings of a solution, one has the
// least row. So for any renaming it is safe to ask that the row be no greater
// than its image (Crawford, Ginsberg, Luks and Roy), and to ask it of only a
// prefix. All such constraints must use the same row.

// A Segment is the part of the row that one relation has.
type Segment struct {
	Arity  int
	Tuples []matrix.Tuple
	Cells  []circuit.Lit
}

// A Renaming gives the image of each atom.
type Renaming []int

// Identity is the renaming that changes nothing.
func (tr *Translator) Identity() Renaming {
	identity := make(Renaming, tr.Bounds.Size())
	for i := range identity {
		identity[i] = i
	}
	return identity
}

// Segments lays out the var relations in a state or else the static ones.
func (tr *Translator) Segments(relations []*Stored, mutable bool, state int) []Segment {
	sorted := slices.Clone(relations)
	slices.SortStableFunc(sorted, func(a, b *Stored) int { return cmp.Compare(tr.placeInRow(a), tr.placeInRow(b)) })
	var row []Segment
	for _, r := range sorted {
		if r.Var == mutable && !r.IsInKey() {
			row = append(row, Segment{r.Arity, r.Tuples, tr.Cells(r, state)})
		}
	}
	return row
}

// placeInRow puts narrow relations first, and integer fields ahead of other fields, so that atoms are sorted by the
// numbers that the model compares. Tables come last, so that atoms are sorted by their own fields before their records.
func (tr *Translator) placeInRow(r *Stored) int {
	switch {
	case tr.IsTable(r.Sig):
		return math.MaxInt
	case r.Arity == 1:
		return 0
	case r.isInteger():
		return 1
	}
	return r.Arity
}

// minSortedByUse is the smallest pool that gains by UsedSegments.
const minSortedByUse = 5

// UsedSegments says which atoms are referred to by static fields of one value. Ahead of the fields in the row, it
// gathers the atoms that matter at one end of a large pool, where they could otherwise lie anywhere among the rest.
func (tr *Translator) UsedSegments() []Segment {
	if !tr.terms.Uses(term.UsedAtoms) {
		return nil
	}
	var used matrix.Matrix
	for _, r := range tr.Relations {
		if tr.refersToLargePool(r) {
			owners := tr.matrixOf(tr.sigs[r.Field.Owner], 0)
			used = tr.algebra.Union(used, tr.algebra.Join(owners, tr.matrixOf(r, 0), 2))
		}
	}
	if len(used) == 0 {
		return nil
	}
	s := Segment{Arity: 1}
	for atom := range matrix.Tuple(tr.Bounds.FirstString) {
		s.Tuples = append(s.Tuples, atom)
		s.Cells = append(s.Cells, used.At(atom))
	}
	return []Segment{s}
}

func (tr *Translator) refersToLargePool(r *Stored) bool {
	if r.Field == nil || r.Var || r.Arity != 2 || !r.Field.Functional || r.IsInKey() {
		return false
	}
	owner, target := r.Field.Type[0][0], r.Field.Type[0][1]
	return target != owner && !target.Builtin && len(tr.Bounds.Upper[target]) >= minSortedByUse
}

// WitnessSegments lays out the witnesses that stand under no universal variable, and so are renamed with the instance.
func (tr *Translator) WitnessSegments() []Segment {
	var row []Segment
	for _, choice := range tr.Choices {
		if !choice.Term.Witness.Outermost {
			continue
		}
		for i, value := range choice.Values {
			if v := choice.Term.Vars[i]; v.Type.Arity() == 1 {
				s := Segment{Arity: 1, Tuples: tr.tuplesOfType(v.Type, v.Span)}
				for _, tuple := range s.Tuples {
					s.Cells = append(s.Cells, value.At(tuple))
				}
				row = append(row, s)
			}
		}
	}
	return row
}

// Images pairs each cell of row with the one that renaming puts in its place,
// for as long as more says so. It leaves out the pairs that cannot be the first to differ.
// It overwrites the images of the atoms of tables, which follow from the others.
func (tr *Translator) Images(
	row []Segment, renaming Renaming, more func(cell, image circuit.Lit) bool,
) (cells, images []circuit.Lit) {
	tr.renameTables(renaming)
	for _, s := range row {
		for i, tuple := range s.Tuples {
			image := tr.renamed(tuple, s.Arity, renaming)
			if image == tuple || image < tuple && tr.renamed(image, s.Arity, renaming) == tuple {
				continue
			}
			j, _ := slices.BinarySearch(s.Tuples, image)
			if s.Cells[i] == s.Cells[j] {
				continue
			}
			cells = append(cells, s.Cells[i])
			images = append(images, s.Cells[j])
			if !more(s.Cells[i], s.Cells[j]) {
				return cells, images
			}
		}
		tr.work(len(s.Tuples))
	}
	return cells, images
}

func (tr *Translator) renamed(tuple matrix.Tuple, arity int, renaming Renaming) (image matrix.Tuple) {
	for column := range arity {
		image = tr.Packing.Concat(image, matrix.Tuple(renaming[tr.Packing.Atom(tuple, column, arity)]), 1)
	}
	return image
}

// maxIntegerCells is the most that integer fields add to the limit of a swap.
const maxIntegerCells = 128

// BreakSwaps rules out, where guard holds, the solutions that a swap of two atoms
// at most reach apart makes less within its first limit cells. One integer would use those up,
// so a model with integer fields gets room for two more.
func (tr *Translator) BreakSwaps(row []Segment, guard circuit.Lit, reach, limit int) {
	if slices.ContainsFunc(tr.Relations, (*Stored).isInteger) {
		limit += min(2*len(tr.Bounds.Upper[core.Int]), maxIntegerCells)
	}
	swap := tr.Identity()
	for _, class := range tr.Bounds.Classes {
		for i, a := range class {
			for _, b := range class[i+1 : min(i+1+reach, len(class))] {
				swap[a], swap[b] = b, a
				taken := 0
				cells, images := tr.Images(row, swap, func(_, _ circuit.Lit) bool {
					taken++
					return taken < limit
				})
				tr.Encoder.AssertIf(guard, tr.LexAtMost(cells, images))
				swap[a], swap[b] = a, b
			}
		}
	}
}
