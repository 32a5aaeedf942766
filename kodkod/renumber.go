package kodkod

import (
	"slices"

	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/translate"
)

// Whether a signature is laid out as a table depends on the facts and the goal. So the solution of another search
// may number its atoms differently.

// A numbering says how the tuples of a Solution are to be read.
type numbering struct {
	packing     matrix.Packing
	firstString int
	hasTables   bool
}

func (s *sizedSearch) numbering() numbering {
	return numbering{s.tr.Packing, s.tr.Bounds.FirstString, s.tr.HasTables()}
}

// A renumbering takes the atoms of a solution to those of a search.
type renumbering struct {
	from  *Solution
	to    *translate.Translator
	atoms map[int]int
}

// renumbered gives the cells and origins of base in the atoms of s, or nil if those have no room for them.
// Both must have the same list of relations.
func (s *sizedSearch) renumbered(base *Solution) *Solution {
	if !base.numbering.hasTables && !s.tr.HasTables() {
		return base
	}
	r := renumbering{from: base, to: s.tr, atoms: map[int]int{}}
	if base.length != 1 || !r.mapAtoms() {
		return nil
	}
	moved := &Solution{Instance: base.Instance, size: base.size, length: base.length, numbering: s.numbering()}
	for _, atom := range base.origins {
		moved.origins = append(moved.origins, r.atoms[atom])
	}
	for i := range s.tr.Relations {
		tuples := r.images(i)
		moved.tuples = append(moved.tuples, tuples)
		moved.values = append(moved.values, [][]bool{slices.Repeat([]bool{true}, len(tuples))})
	}
	return moved
}

// held lists the tuples that the solution has in a relation.
func (r *renumbering) held(relation int) []matrix.Tuple {
	var tuples []matrix.Tuple
	for i, holds := range r.from.values[relation][0] {
		if holds {
			tuples = append(tuples, r.from.tuples[relation][i])
		}
	}
	return tuples
}

// images is held, in the new atoms.
func (r *renumbering) images(relation int) []matrix.Tuple {
	arity := r.to.Relations[relation].Arity
	var images []matrix.Tuple
	for _, tuple := range r.held(relation) {
		var image matrix.Tuple
		for column := range arity {
			atom := r.atoms[r.from.numbering.packing.Atom(tuple, column, arity)]
			image = r.to.Packing.Concat(image, matrix.Tuple(atom), 1)
		}
		images = append(images, image)
	}
	return images
}

func (r *renumbering) mapAtoms() bool {
	b := r.to.Bounds
	for atom := b.FirstString; atom < b.Beyond; atom++ {
		r.atoms[atom-b.FirstString+r.from.numbering.firstString] = atom
	}
	var tables []int
	for i, relation := range r.to.Relations {
		switch {
		case relation.Sig == nil || !relation.Sig.IsTop():
		case r.to.IsTable(relation.Sig):
			tables = append(tables, i)
		case len(r.from.tuples[i]) == len(relation.Tuples):
			r.mapInOrder(r.from.tuples[i], relation.Tuples)
		case len(r.held(i)) <= len(relation.Tuples): // it was a table
			r.mapInOrder(r.held(i), relation.Tuples)
		default:
			return false
		}
	}
	for _, table := range tables { // last, since keys are made of the other atoms
		if !r.mapByKey(table) {
			return false
		}
	}
	return true
}

func (r *renumbering) mapInOrder(from, to []matrix.Tuple) {
	for i, atom := range from {
		r.atoms[int(atom)] = int(to[i])
	}
}

// mapByKey takes each record to the atom of the table that has its key. It fails if two have the same.
func (r *renumbering) mapByKey(table int) bool {
	sig := r.to.Relations[table].Sig
	vacant := slices.Clone(r.to.Relations[table].Tuples)
	for _, record := range r.held(table) {
		candidates := slices.Clone(vacant)
		for i, field := range r.to.Relations {
			if field.IsInKey() && field.Field.Owner == sig {
				value := matrix.Tuple(r.atoms[r.valueOf(i, record)])
				candidates = slices.DeleteFunc(candidates, func(atom matrix.Tuple) bool {
					_, hasValue := slices.BinarySearch(field.Tuples, r.to.Packing.Concat(atom, value, 1))
					return !hasValue
				})
			}
		}
		if len(candidates) == 0 {
			return false
		}
		r.atoms[int(record)] = int(candidates[0])
		vacant = slices.DeleteFunc(vacant, func(atom matrix.Tuple) bool { return atom == candidates[0] })
	}
	return true
}

// valueOf is the atom that a binary field gives a record in the solution, or -1.
func (r *renumbering) valueOf(field int, record matrix.Tuple) int {
	for i, tuple := range r.from.tuples[field] {
		owner, value := r.from.numbering.packing.Split(tuple, 1)
		if owner == record && r.from.values[field][0][i] {
			return int(value)
		}
	}
	return -1
}
