package canon

import (
	"testing"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

func TestUnrollingsHaveOneForm(t *testing.T) {
	model, _ := lang.Compile(t.Context(), &source.File{Text: "var sig A {}"}, lang.Detected)
	sig := model.Sigs[0]
	// formOf takes the one member of A in each state.
	formOf := func(loop int, members ...rel.Atom) string {
		atoms := []rel.NamedAtom{{Sig: sig}, {Sig: sig}, {Sig: sig}}
		instance := &rel.Instance{Temporal: true, Loop: loop, Atoms: atoms}
		for _, atom := range members {
			state := rel.State{Sigs: map[*core.Sig]rel.TupleSet{sig: rel.NewTupleSet(1, atom)}}
			instance.States = append(instance.States, state)
		}
		form, err := FormOf(t.Context(), model.Model, instance)
		if err != nil {
			t.Fatal(err)
		}
		return form.Key
	}
	base := formOf(1, 0, 1, 2)
	for i, same := range []string{formOf(2, 0, 1, 2, 1), formOf(1, 0, 1, 2, 1, 2), formOf(3, 2, 0, 1, 0, 1, 0, 1)} {
		if same != base {
			t.Errorf("unrolling %d has another form", i)
		}
	}
	others := []string{formOf(0, 0, 1, 2), formOf(2, 0, 1, 2), formOf(1, 0, 1, 2, 1), formOf(1, 0, 1, 0)}
	for i, other := range others {
		if other == base {
			t.Errorf("trace %d is taken for the same", i)
		}
	}
}
