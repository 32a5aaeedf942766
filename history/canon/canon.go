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

// A Form is the same for two instances if and only if renaming atoms turns one into the other.
type Form struct {
	Key string
	// Order lists the renamable atoms. For equal keys, pairing the two orders gives such a renaming.
	Order []rel.Atom
}

// FormOf gives the form of the signatures, the fields and the arguments of the predicate
// being run. All unrollings of one infinite trace have the same form.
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

// FormOfStart gives the form of only the static part of a trace and its first states.
func FormOfStart(ctx context.Context, model *core.Model, instance *rel.Instance, states int) (Form, error) {
	return canonical(ctx, instance, relationsOf(model, instance, states))
}

func sameState(a, b rel.State) bool {
	return maps.EqualFunc(a.Sigs, b.Sigs, rel.TupleSet.Equal) &&
		maps.EqualFunc(a.Fields, b.Fields, rel.TupleSet.Equal)
}

// shortestLasso cuts the loop to its shortest period, and then starts it as early as it can.
func shortestLasso(instance *rel.Instance) (length, loop int) {
	states := instance.States
	loop = instance.Loop
	cycle := states[loop:]
	period := 1
	for len(cycle)%period != 0 || !slices.EqualFunc(cycle[period:], cycle[:len(cycle)-period], sameState) {
		period++
	}
	for loop > 0 && sameState(states[loop-1], states[loop-1+period]) {
		loop--
	}
	return loop + period, loop
}

// relationsOf lists the static relations, and then the mutable ones in each of the first states.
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
	points := numbering{
		instance:    instance,
		pointsPlus1: make([]int32, len(instance.Atoms)),
		firstString: slices.IndexFunc(instance.Atoms, func(a rel.NamedAtom) bool { return a.Sig == core.String }),
	}
	structure := make([]labelling.Relation, len(relations))
	for i, r := range relations {
		flat := make([]int32, 0, r.Len()*r.Arity())
		for tuple := range r.All() {
			for _, a := range tuple {
				flat = append(flat, points.number(a))
			}
		}
		structure[i] = labelling.Relation{Arity: max(r.Arity(), 1), Tuples: flat}
	}
	key, order, err := labelling.Form(ctx, len(points.atoms), structure)
	form := Form{Key: key, Order: make([]rel.Atom, len(order))}
	for i, point := range order {
		form.Order[i] = points.atoms[point]
	}
	return form, err
}

// A numbering makes points of the renamable atoms, in the order in which they are met.
// Strings and integers get fixed numbers above every point, which makes them constants.
type numbering struct {
	instance    *rel.Instance
	atoms       []rel.Atom // by point
	pointsPlus1 []int32    // by atom; 0 for one not yet met
	firstString int        // its index among the instance's atoms
}

func (n *numbering) number(a rel.Atom) int32 {
	const stringBase = 1 << 28
	if _, isInt := a.Int(); isInt {
		return int32(a)
	}
	if n.instance.Atoms[a].Sig == core.String {
		return stringBase + int32(a) - int32(n.firstString)
	}
	if n.pointsPlus1[a] == 0 {
		n.atoms = append(n.atoms, a)
		n.pointsPlus1[a] = int32(len(n.atoms))
	}
	return n.pointsPlus1[a] - 1
}
