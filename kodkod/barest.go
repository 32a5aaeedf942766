package kodkod

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// Barest is the instance with only the atoms and orders that the scope demands. It need not meet the facts.
func (s *Search) Barest() *rel.Instance {
	sized := s.reported.Load()
	b := sized.bounds
	instance := sized.blankInstance()
	instance.Atoms = make([]rel.NamedAtom, b.FirstInt)
	state := rel.State{Sigs: map[*core.Sig]rel.TupleSet{}, Fields: map[*core.Field]rel.TupleSet{}}
	for _, sig := range append(slices.Clone(s.model.Sigs), core.String) {
		var atoms []rel.Atom
		for _, atom := range b.Lower[sig] {
			if atom < b.FirstInt {
				atoms = append(atoms, rel.Atom(atom))
				instance.Atoms[atom].Sig = sig
			}
		}
		state.Sigs[sig] = rel.NewTupleSet(1, atoms...)
	}
	for i, text := range b.Texts {
		instance.Atoms[b.FirstString+i].Name = text
	}
	for _, f := range s.model.Fields {
		state.Fields[f] = rel.NewTupleSet(f.Type.Arity())
	}
	for _, order := range b.Orders {
		owner := rel.Atom(b.Lower[order.First.Owner][0])
		atoms := b.Upper[order.Elements]
		var next []rel.Atom
		for i, atom := range atoms {
			if i == 0 {
				state.Fields[order.First] = rel.NewTupleSet(2, owner, rel.Atom(atom))
			} else {
				next = append(next, owner, rel.Atom(atoms[i-1]), rel.Atom(atom))
			}
		}
		state.Fields[order.Next] = rel.NewTupleSet(3, next...)
	}
	instance.States = []rel.State{state}
	return instance
}
