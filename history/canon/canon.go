// Package canon gives instances a canonical form, which tells whether two differ only in the names of their atoms.
package canon

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"assay/eval/rel"
	"assay/history/canon/internal/labelling"
	"assay/lang/core"
)

// A Form is the same for two instances just if renaming atoms turns one into the other.
type Form struct {
	Key string
	// Order lists the renamable atoms. For equal keys, the two orders line up such a renaming.
	Order []rel.Atom
}

// FormOf covers the signatures, the fields and the arguments of the predicate
// being run. All unrollings of one infinite trace have the same.
func FormOf(ctx context.Context, model *core.Model, instance *rel.Instance) (Form, error) {
	length, loop := shortestLasso(instance)
	relations := relationsOf(model, instance, length)
	for _, w := range instance.Witnesses {
		if w.Argument {
			relations = append(relations, w.Tuples)
		}
	}
	form, err := canonical(ctx, instance, relations)
	if instance.Temporal {
		form.Key = fmt.Sprint(length, " ", loop, " ", form.Key)
	}
	return form, err
}

// FormOfStart covers only the static part of a trace, and its first states.
func FormOfStart(ctx context.Context, model *core.Model, instance *rel.Instance, states int) (Form, error) {
	return canonical(ctx, instance, relationsOf(model, instance, states))
}

func sameState(a, b rel.State) bool {
	return maps.EqualFunc(a.Sigs, b.Sigs, rel.TupleSet.Equal) && maps.EqualFunc(a.Fields, b.Fields, rel.TupleSet.Equal)
}

// shortestLasso cuts the loop to its shortest period, and then starts it as early as it can.
func shortestLasso(instance *rel.Instance) (length, loop int) {
	states, loop := instance.States, instance.Loop
	cycle, period := states[loop:], 1
	for len(cycle)%period != 0 || !slices.EqualFunc(cycle[period:], cycle[:len(cycle)-period], sameState) {
		period++
	}
	for loop > 0 && sameState(states[loop-1], states[loop-1+period]) {
		loop--
	}
	return loop + period, loop
}

func relationsOf(model *core.Model, instance *rel.Instance, states int) []rel.TupleSet {
	var relations []rel.TupleSet
	add := func(mutable bool, state rel.State) {
		for _, sig := range model.Sigs {
			if sig.Var == mutable {
				relations = append(relations, state.Sigs[sig])
			}
		}
		for _, field := range model.Fields {
			if field.Var == mutable {
				relations = append(relations, state.Fields[field])
			}
		}
	}
	add(false, instance.States[0])
	for time := range states {
		add(true, instance.States[instance.StateAt(time)])
	}
	return relations
}

func canonical(ctx context.Context, instance *rel.Instance, relations []rel.TupleSet) (Form, error) {
	// Only the atoms that occur are points. Strings and integers keep numbers above any point's.
	const firstString = 1 << 28
	var atoms []rel.Atom
	points := make([]int32, len(instance.Atoms)) // plus 1
	structure := make([]labelling.Relation, len(relations))
	strings := slices.IndexFunc(instance.Atoms, func(a rel.NamedAtom) bool { return a.Sig == core.String })
	for i, r := range relations {
		flat := make([]int32, 0, r.Len()*r.Arity())
		for tuple := range r.All() {
			for _, a := range tuple {
				if _, isInt := a.Int(); isInt {
					flat = append(flat, int32(a))
				} else if instance.Atoms[a].Sig == core.String {
					flat = append(flat, firstString+int32(a)-int32(strings))
				} else {
					if points[a] == 0 {
						atoms = append(atoms, a)
						points[a] = int32(len(atoms))
					}
					flat = append(flat, points[a]-1)
				}
			}
		}
		structure[i] = labelling.Relation{Arity: max(r.Arity(), 1), Tuples: flat}
	}
	key, order, err := labelling.Form(ctx, len(atoms), structure)
	form := Form{Key: key, Order: make([]rel.Atom, len(order))}
	for i, point := range order {
		form.Order[i] = atoms[point]
	}
	return form, err
}
