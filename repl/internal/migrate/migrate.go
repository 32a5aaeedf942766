// Package migrate restates an instance in terms of another version of its model.
package migrate

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// Instance gives an instance of old in terms of now, with the same atoms in the same order. It gives nil unless the
// two have the same signatures and fields, by name. The result need not meet the facts of now, and has no hints.
func Instance(instance *rel.Instance, old, now *core.Model) *rel.Instance {
	m := &mapping{sigs: map[*core.Sig]*core.Sig{}, fields: map[*core.Field]*core.Field{}}
	if !m.matchSigs(old, now) || !m.matchFields(old, now) {
		return nil
	}
	moved := *instance
	moved.Hints = nil
	moved.Temporal = instance.Temporal || now.Mutable()
	moved.Atoms = slices.Clone(instance.Atoms)
	for i, atom := range moved.Atoms {
		moved.Atoms[i].Sig = m.sig(atom.Sig)
	}
	moved.Witnesses = slices.Clone(instance.Witnesses)
	for i, witness := range moved.Witnesses {
		moved.Witnesses[i].Type = witness.Type.Map(m.sig)
	}
	moved.States = make([]rel.State, len(instance.States))
	for i, state := range instance.States {
		moved.States[i] = m.state(state)
	}
	return &moved
}

// A mapping takes each signature and field of the old model to that of the new one.
type mapping struct {
	sigs   map[*core.Sig]*core.Sig
	fields map[*core.Field]*core.Field
}

func (m *mapping) matchSigs(old, now *core.Model) bool {
	byName := map[string]*core.Sig{}
	for _, sig := range now.Sigs {
		byName[sig.Name] = sig
	}
	for _, sig := range old.Sigs {
		match := byName[sig.Name]
		if match == nil || match.IsSubset() != sig.IsSubset() {
			return false
		}
		m.sigs[sig] = match
	}
	return len(old.Sigs) == len(now.Sigs)
}

func (m *mapping) matchFields(old, now *core.Model) bool {
	byLabel := map[string]*core.Field{}
	for _, field := range now.Fields {
		byLabel[field.Label()] = field
	}
	for _, field := range old.Fields {
		match := byLabel[field.Label()]
		if match == nil || match.Type.Arity() != field.Type.Arity() {
			return false
		}
		m.fields[field] = match
	}
	return len(old.Fields) == len(now.Fields)
}

func (m *mapping) sig(old *core.Sig) *core.Sig {
	if match := m.sigs[old]; match != nil {
		return match
	}
	return old // built in
}

// state lets each atom follow its most specific signature, which may now extend another one.
func (m *mapping) state(old rel.State) rel.State {
	members := map[*core.Sig][]rel.Atom{}
	for sig := range m.sigs {
		for _, atom := range ownAtoms(old, sig) {
			for holder := m.sigs[sig]; holder != nil && holder != core.Univ; holder = holder.Parent {
				members[holder] = append(members[holder], atom)
			}
		}
	}
	moved := rel.State{
		Sigs:   map[*core.Sig]rel.TupleSet{core.String: old.Sigs[core.String]},
		Fields: map[*core.Field]rel.TupleSet{},
	}
	for _, sig := range m.sigs {
		moved.Sigs[sig] = rel.NewTupleSet(1, members[sig]...)
	}
	for field, tuples := range old.Fields {
		moved.Fields[m.fields[field]] = tuples
	}
	return moved
}

// ownAtoms are those of sig that are in none of its extensions.
func ownAtoms(state rel.State, sig *core.Sig) []rel.Atom {
	inExtension := map[rel.Atom]bool{}
	for _, child := range sig.Children {
		for tuple := range state.Sigs[child].All() {
			inExtension[tuple[0]] = true
		}
	}
	var own []rel.Atom
	for tuple := range state.Sigs[sig].All() {
		if !inExtension[tuple[0]] {
			own = append(own, tuple[0])
		}
	}
	return own
}
