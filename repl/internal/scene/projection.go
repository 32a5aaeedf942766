package scene

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
)

// maxViewpoints is far more frames than anyone can read.
const maxViewpoints = 256

// A Projection holds each of some signatures at one atom after another. The zero Projection shows instances whole.
type Projection struct {
	sigs   []*core.Sig
	pins   [][]pin       // for each signature, in the order of the frames
	orders []*core.Field // the fields that give that order, which the frames make redundant
}

// A pin holds a signature at one of its atoms.
type pin struct {
	among map[rel.Atom]bool
	atom  rel.Atom
}

// A viewpoint has a pin for each signature that is projected over.
type viewpoint []pin

// Project gives a frame to each atom of the named signatures. The name of an atom asks for its frame alone.
func (v View) Project(names ...string) (Projection, error) {
	var p Projection
	for _, name := range names {
		var err error
		p, err = v.alsoOver(p, name)
		if err != nil {
			return Projection{}, err
		}
	}
	return p, nil
}

// ThemeProjection is as much of the theme's projection as this instance allows.
func (v View) ThemeProjection() Projection {
	var p Projection
	for _, name := range v.Theme.Projection() {
		if finer, err := v.alsoOver(p, name); err == nil {
			p = finer
		}
	}
	return p
}

func (v View) alsoOver(p Projection, name string) (Projection, error) {
	sig, only, err := v.sigOrAtom(name)
	if err != nil {
		return p, err
	}
	among := v.atomsEverIn(sig)
	atoms, order := v.inOrder(sig, among)
	if only != nil {
		atoms = only
	}
	switch {
	case len(atoms) == 0:
		return p, fmt.Errorf("`%s` is empty in this instance, so there is nothing to project over", name)
	case len(p.viewpoints())*len(atoms) > maxViewpoints:
		const advice = "that would be more than %d frames; name an atom, such as %s, in place of its signature"
		return p, fmt.Errorf(advice, maxViewpoints, v.Name(atoms[0]))
	case slices.ContainsFunc(atoms, p.covers):
		return p, fmt.Errorf("the picture is projected over atoms of `%s` already", name)
	}
	var pins []pin
	for _, atom := range atoms {
		pins = append(pins, pin{among: among, atom: atom})
	}
	p.sigs = append(p.sigs, sig)
	p.pins = append(p.pins, pins)
	p.orders = append(p.orders, order...)
	return p, nil
}

// sigOrAtom finds the signature of a name. For an atom, it gives the atom too, and its top-level signature.
func (v View) sigOrAtom(name string) (*core.Sig, []rel.Atom, error) {
	for i, atom := range v.Atoms {
		if atom.Name == name {
			return topOf(atom.Sig), []rel.Atom{rel.Atom(i)}, nil
		}
	}
	var names []string
	for _, sig := range v.Model.Sigs {
		if sig.Name == name {
			return sig, nil, nil
		}
		names = append(names, sig.Name)
	}
	return nil, nil, fmt.Errorf("`%s` is no signature of the model, and no atom%s", name, lang.Suggestion(name, names))
}

func topOf(sig *core.Sig) *core.Sig {
	for sig.Parent != nil && !sig.IsTop() {
		sig = sig.Parent
	}
	return sig
}

func (v View) atomsEverIn(sig *core.Sig) map[rel.Atom]bool {
	atoms := map[rel.Atom]bool{}
	for _, state := range v.States {
		for tuple := range state.Sigs[sig].All() {
			atoms[tuple[0]] = true
		}
	}
	return atoms
}

// IsWhole reports whether p is over no signature.
func (p Projection) IsWhole() bool { return len(p.sigs) == 0 }

func (p Projection) covers(atom rel.Atom) bool {
	return slices.ContainsFunc(p.pins, func(pins []pin) bool { return pins[0].among[atom] })
}

// affects reports whether a relation of type t can have an atom that is projected over.
func (p Projection) affects(t core.Type) bool {
	return slices.ContainsFunc(p.sigs, func(sig *core.Sig) bool { return mentions(t, sig) })
}

func mentions(t core.Type, sig *core.Sig) bool {
	return slices.ContainsFunc(slices.Concat(t...), func(column *core.Sig) bool {
		return column.Within(sig) || sig.Within(column)
	})
}

// viewpoints lists every combination of pins.
func (p Projection) viewpoints() []viewpoint {
	points := []viewpoint{nil}
	for _, pins := range p.pins {
		var finer []viewpoint
		for _, point := range points {
			for _, pin := range pins {
				finer = append(finer, append(slices.Clone(point), pin))
			}
		}
		points = finer
	}
	return points
}

// project keeps the tuples whose first atom of each pinned signature, if they have one, is the pin's, and drops that
// atom. It reuses the slice.
func (point viewpoint) project(tuples []Tuple) []Tuple {
	for _, pin := range point {
		kept := tuples[:0]
		for _, t := range tuples {
			i := slices.IndexFunc(t.Atoms, func(atom rel.Atom) bool { return pin.among[atom] })
			if i >= 0 && t.Atoms[i] != pin.atom {
				continue
			}
			if i >= 0 {
				t.Atoms = slices.Concat(t.Atoms[:i], t.Atoms[i+1:])
			}
			kept = append(kept, t)
		}
		tuples = kept
	}
	return tuples
}
