package enumerate

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/canon"
	"assay/lang/core"
)

// bruteForce gives every instance of the model's first command by its form. It
// tries each value of each relation, and knows nothing of the finder's bounds.
func bruteForce(t *testing.T, model *core.Model, overflow rel.Overflow) map[string]*rel.Instance {
	command := model.Commands[0]
	scope, found := command.Scope, map[string]*rel.Instance{}
	for _, atoms := range universes(model, scope.Default) {
		blank := rel.Instance{Atoms: atoms, Bitwidth: scope.Bitwidth, Temporal: scope.MaxSteps > 0}
		for _, static := range assignments(model, &blank, false, rel.State{Sigs: map[*core.Sig]rel.TupleSet{}, Fields: map[*core.Field]rel.TupleSet{}}) {
			states := assignments(model, &blank, true, static)
			for length := max(scope.MinSteps, 1); length <= max(scope.MaxSteps, 1); length++ {
				for _, path := range sequences(states, length) {
					for loop := range length {
						candidate := blank
						candidate.States, candidate.Loop = path, loop
						for _, instance := range accepted(t, model, candidate, overflow) {
							if key := formOf(t, model, instance); found[key] == nil {
								found[key] = instance
							}
						}
					}
				}
			}
		}
	}
	return found
}

func formOf(t *testing.T, model *core.Model, instance *rel.Instance) string {
	form, err := canon.FormOf(t.Context(), model, instance)
	if err != nil {
		t.Fatal(err)
	}
	return form.Key
}

// accepted gives candidate, with each value of the predicate's argument, if the interpreter accepts it.
func accepted(t *testing.T, model *core.Model, candidate rel.Instance, overflow rel.Overflow) (instances []*rel.Instance) {
	holds := func(instance *rel.Instance, goal *core.Expr) bool {
		verdict, err := eval.Verify(t.Context(), model, &core.Command{Goal: goal}, instance, overflow)
		if err != nil {
			t.Fatal(err)
		}
		return verdict.Broken == nil
	}
	command := model.Commands[0]
	if !holds(&candidate, command.Goal) {
		return nil
	}
	if len(command.Arguments) == 0 {
		return []*rel.Instance{&candidate}
	}
	x := command.Arguments[0]
	pinned := *command.Goal
	pinned.Args = []*core.Expr{{Op: core.OpAnd, Args: []*core.Expr{command.Goal.Args[0], {Op: core.OpEqual, Args: []*core.Expr{
		{Op: core.OpVar, Sort: core.Relation, Arity: 1, Var: x}, {Op: core.OpNamed, Sort: core.Relation, Arity: 1, Text: "$x"},
	}}}}}
	for _, value := range subsets(tuplesOf(&candidate, x.Type), 1) {
		instance := candidate
		if instance.Witnesses = []rel.Witness{{Name: "$x", Tuples: value, Argument: true}}; holds(&instance, &pinned) {
			instances = append(instances, &instance)
		}
	}
	return instances
}

// universes gives each way to have up to limit atoms under each top-level signature, with their exact types.
func universes(model *core.Model, limit int) [][]rel.NamedAtom {
	all := [][]rel.NamedAtom{nil}
	for _, top := range model.Sigs {
		if !top.IsTop() {
			continue
		}
		var wider [][]rel.NamedAtom
		var extend func(atoms []rel.NamedAtom, kinds []*core.Sig, room int)
		extend = func(atoms []rel.NamedAtom, kinds []*core.Sig, room int) {
			wider = append(wider, atoms)
			for i := 0; i < len(kinds) && room > 0; i++ {
				extend(append(slices.Clone(atoms), rel.NamedAtom{Name: fmt.Sprint("a", len(atoms)), Sig: kinds[i]}), kinds[i:], room-1)
			}
		}
		room := limit
		if top.Mult == core.OneOf || top.Mult == core.LoneOf {
			room = 1
		}
		for _, atoms := range all {
			extend(atoms, append([]*core.Sig{top}, top.Children...), room)
		}
		all = wider
	}
	return all
}

func tuplesOf(instance *rel.Instance, t core.Type) [][]rel.Atom {
	tuples := [][]rel.Atom{nil}
	for _, sig := range t[0] {
		var atoms []rel.Atom
		for i, atom := range instance.Atoms {
			if atom.Sig.Within(sig) {
				atoms = append(atoms, rel.Atom(i))
			}
		}
		for n, greatest := rel.IntRange(instance.Bitwidth); sig == core.Int && n <= greatest; n++ {
			atoms = append(atoms, rel.IntAtom(n))
		}
		var longer [][]rel.Atom
		for _, tuple := range tuples {
			for _, atom := range atoms {
				longer = append(longer, append(slices.Clone(tuple), atom))
			}
		}
		tuples = longer
	}
	return tuples
}

func subsets(tuples [][]rel.Atom, arity int) (all []rel.TupleSet) {
	for members := range 1 << len(tuples) {
		var atoms []rel.Atom
		for i, tuple := range tuples {
			if members>>i&1 == 1 {
				atoms = append(atoms, tuple...)
			}
		}
		all = append(all, rel.NewTupleSet(arity, atoms...))
	}
	return all
}

// assignments extends base with each value of either the var relations or the others.
func assignments(model *core.Model, instance *rel.Instance, mutable bool, base rel.State) []rel.State {
	states := []rel.State{base}
	branch := func(values []rel.TupleSet, set func(rel.State, rel.TupleSet)) {
		var more []rel.State
		for _, state := range states {
			for _, value := range values {
				next := rel.State{Sigs: maps.Clone(state.Sigs), Fields: maps.Clone(state.Fields)}
				set(next, value)
				more = append(more, next)
			}
		}
		states = more
	}
	for _, sig := range model.Sigs {
		if values := subsets(tuplesOf(instance, sig.Type), 1); sig.Var == mutable {
			if !sig.Var && !sig.IsSubset() {
				values = values[len(values)-1:]
			}
			branch(values, func(s rel.State, value rel.TupleSet) { s.Sigs[sig] = value })
		}
	}
	for _, f := range model.Fields {
		if f.Var == mutable {
			branch(subsets(tuplesOf(instance, f.Type), f.Type.Arity()), func(s rel.State, value rel.TupleSet) { s.Fields[f] = value })
		}
	}
	return states
}

func sequences(states []rel.State, length int) [][]rel.State {
	if length == 0 {
		return [][]rel.State{nil}
	}
	var all [][]rel.State
	for _, shorter := range sequences(states, length-1) {
		for _, state := range states {
			all = append(all, append(slices.Clone(shorter), state))
		}
	}
	return all
}
