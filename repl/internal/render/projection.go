package render

import (
	"fmt"
	"maps"
	"slices"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
)

// maxViewpoints is far more frames than anyone can read.
const maxViewpoints = 256

// A pin holds a signature at one of its atoms.
type pin struct {
	among map[rel.Atom]bool
	atom  rel.Atom
}

// A viewpoint has a pin for each signature that is projected over.
type viewpoint []pin

func (point viewpoint) covers(atom rel.Atom) bool {
	return slices.ContainsFunc(point, func(p pin) bool { return p.among[atom] })
}

// project drops from tuple its first atom of each pinned signature. The tuple is not seen if that is another than the pin's.
func (point viewpoint) project(tuple []rel.Atom) (rest []rel.Atom, seen bool) {
	for _, p := range point {
		if i := slices.IndexFunc(tuple, func(a rel.Atom) bool { return p.among[a] }); i >= 0 {
			if tuple[i] != p.atom {
				return nil, false
			}
			tuple = slices.Concat(tuple[:i], tuple[i+1:])
		}
	}
	return tuple, true
}

// Projected draws a frame for each atom of the named signatures. The name of an atom asks for its frame alone.
func (v View) Projected(over []string) (Scene, error) {
	viewpoints := []viewpoint{nil}
	for _, name := range over {
		pins, err := v.pins(name)
		if err != nil {
			return Scene{}, err
		}
		if len(viewpoints)*len(pins) > maxViewpoints {
			return Scene{}, fmt.Errorf("that would be more than %d frames; name an atom, such as %s, in place of its signature", maxViewpoints, v.Name(pins[0].atom))
		}
		if slices.ContainsFunc(pins, func(p pin) bool { return viewpoints[0].covers(p.atom) }) {
			return Scene{}, fmt.Errorf("the picture is projected over atoms of `%s` already", name)
		}
		var finer []viewpoint
		for _, point := range viewpoints {
			for _, p := range pins {
				finer = append(finer, append(slices.Clone(point), p))
			}
		}
		viewpoints = finer
	}
	return v.scene(viewpoints), nil
}

func (v View) pins(name string) ([]pin, error) {
	if i := slices.IndexFunc(v.Atoms, func(a rel.NamedAtom) bool { return a.Name == name }); i >= 0 {
		top := v.Atoms[i].Sig
		for top.Parent != nil && !top.IsTop() {
			top = top.Parent
		}
		return []pin{{v.everIn(top), rel.Atom(i)}}, nil
	}
	var names []string
	for _, sig := range v.Model.Sigs {
		if names = append(names, sig.Name); sig.Name != name {
			continue
		}
		var pins []pin
		among := v.everIn(sig)
		for _, atom := range slices.Sorted(maps.Keys(among)) {
			pins = append(pins, pin{among, atom})
		}
		if len(pins) == 0 {
			return nil, fmt.Errorf("`%s` is empty in this instance, so there is nothing to project over", name)
		}
		return pins, nil
	}
	return nil, fmt.Errorf("`%s` is no signature of the model, and no atom%s", name, lang.Suggestion(name, names))
}

func (v View) everIn(sig *core.Sig) map[rel.Atom]bool {
	atoms := map[rel.Atom]bool{}
	for _, state := range v.States {
		for tuple := range state.Sigs[sig].All() {
			atoms[tuple[0]] = true
		}
	}
	return atoms
}
