package enumerate

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/canon"
	"assay/lang/core"
)

// bruteForce gives every instance of the model's first command by its form. It tries each value of each relation in
// each population that the scope allows, and asks the interpreter. It uses nothing of the finder, nor model.Orders:
// storedOrders names the signatures that an unconditional fact orders by stored relations.
func bruteForce(
	t *testing.T, model *core.Model, overflow rel.Overflow, storedOrders ...string,
) map[string]*rel.Instance {
	s := bruteSearch{t: t, model: model, overflow: overflow, found: map[string]*rel.Instance{}}
	scope := model.Commands[0].Scope
	for _, written := range sizesOf(scope) {
		rules := newScopeRules(model, written)
		populations := rules.populations()
		s.filled = rules.filledSizes(populations, storedOrders)
		for _, atoms := range populations {
			s.searchAmong(rel.Instance{Atoms: named(atoms), Bitwidth: scope.Bitwidth, Temporal: scope.MaxSteps > 0})
		}
	}
	return s.found
}

type bruteSearch struct {
	t        *testing.T
	model    *core.Model
	overflow rel.Overflow
	filled   map[*core.Sig]int // the sizes that orderings impose
	found    map[string]*rel.Instance
}

func named(atoms population) (all []rel.NamedAtom) {
	for i, sig := range atoms {
		all = append(all, rel.NamedAtom{Name: fmt.Sprint("a", i), Sig: sig})
	}
	return all
}

// searchAmong finds the instances that have the atoms of blank.
func (s *bruteSearch) searchAmong(blank rel.Instance) {
	scope := s.model.Commands[0].Scope
	empty := rel.State{Sigs: map[*core.Sig]rel.TupleSet{}, Fields: map[*core.Field]rel.TupleSet{}}
	for _, static := range s.assignments(blank, false, empty) {
		states := s.assignments(blank, true, static)
		for length := max(scope.MinSteps, 1); length <= max(scope.MaxSteps, 1); length++ {
			for _, path := range sequences(states, length) {
				for loop := range length {
					candidate := blank
					candidate.States = path
					candidate.Loop = loop
					s.keepIfAccepted(candidate)
				}
			}
		}
	}
}

func (s *bruteSearch) holds(instance *rel.Instance, facts []*core.Fact, goal *core.Expr) bool {
	model := &core.Model{Facts: facts}
	verdict, err := eval.Verify(s.t.Context(), model, &core.Command{Goal: goal}, instance, s.overflow)
	if err != nil {
		s.t.Fatal(err)
	}
	return verdict.Broken == nil
}

// keepIfAccepted keeps candidate, with each value of the predicate's argument, if the interpreter accepts it.
func (s *bruteSearch) keepIfAccepted(candidate rel.Instance) {
	command := s.model.Commands[0]
	if !s.holds(&candidate, s.model.Facts, command.Goal) {
		return
	}
	if len(command.Arguments) == 0 {
		s.keep(&candidate)
		return
	}
	x := command.Arguments[0]
	variable := relation(core.OpVar, 1)
	variable.Var = x
	witness := relation(core.OpNamed, 1)
	witness.Text = "$x"
	pinned := *command.Goal
	pinned.Args = []*core.Expr{formula(core.OpAnd, command.Goal.Args[0], formula(core.OpEqual, variable, witness))}
	for _, value := range subsets(tuplesOf(candidate, x.Type), 1, anyNumber) {
		instance := candidate
		instance.Witnesses = []rel.Witness{{Name: "$x", Tuples: value, Argument: true}}
		if s.holds(&instance, nil, &pinned) {
			s.keep(&instance)
		}
	}
}

func (s *bruteSearch) keep(instance *rel.Instance) {
	if key := formOf(s.t, s.model, instance); s.found[key] == nil {
		s.found[key] = instance
	}
}

func formOf(t *testing.T, model *core.Model, instance *rel.Instance) string {
	form, err := canon.FormOf(t.Context(), model, instance)
	if err != nil {
		t.Fatal(err)
	}
	return form.Key
}

// assignments extends base with each value of either the var relations or the others. Of the
// static ones, it drops a partial assignment as soon as it breaks a fact that needs nothing more.
func (s *bruteSearch) assignments(blank rel.Instance, mutable bool, base rel.State) []rel.State {
	states := []rel.State{base}
	unchecked := slices.Clone(s.model.Facts)
	branch := func(values []rel.TupleSet, set func(rel.State, rel.TupleSet)) {
		var wider []rel.State
		for _, state := range states {
			for _, value := range values {
				next := rel.State{Sigs: maps.Clone(state.Sigs), Fields: maps.Clone(state.Fields)}
				set(next, value)
				wider = append(wider, next)
			}
		}
		states = wider
		if mutable || len(states) == 0 {
			return
		}
		isReady := func(fact *core.Fact) bool { return s.decides(states[0], fact) }
		ready := slices.DeleteFunc(slices.Clone(unchecked), func(fact *core.Fact) bool { return !isReady(fact) })
		unchecked = slices.DeleteFunc(unchecked, isReady)
		states = slices.DeleteFunc(states, func(state rel.State) bool {
			partial := blank
			partial.States = []rel.State{state}
			return len(ready) > 0 && !s.holds(&partial, ready, formula(core.OpAnd))
		})
	}
	for _, sig := range s.model.Sigs {
		if sig.Var == mutable {
			branch(s.valuesOfSig(blank, sig), func(state rel.State, value rel.TupleSet) { state.Sigs[sig] = value })
		}
	}
	for _, f := range s.model.Fields {
		if f.Var == mutable {
			branch(valuesOfField(blank, f), func(state rel.State, value rel.TupleSet) { state.Fields[f] = value })
		}
	}
	return states
}

// decides reports whether state has a value for every relation that fact reads.
func (s *bruteSearch) decides(state rel.State, fact *core.Fact) bool {
	complete := true
	core.Walk(func(e *core.Expr) {
		_, hasSig := state.Sigs[e.Sig]
		_, hasField := state.Fields[e.Field]
		switch {
		case e.Op == core.OpIden || e.Sig == core.Univ:
			complete = complete && len(state.Sigs) == len(s.model.Sigs)
		case e.Op == core.OpSig:
			complete = complete && (hasSig || e.Sig.Builtin)
		case e.Op == core.OpField:
			complete = complete && hasField
		}
	}, fact.Formula)
	return complete
}

func (s *bruteSearch) valuesOfSig(blank rel.Instance, sig *core.Sig) []rel.TupleSet {
	var values []rel.TupleSet
	switch {
	case sig.IsSubset():
		values = subsets(tuplesOf(blank, sig.Type), 1, anyNumber)
	case sig.Var:
		values = subsets(tuplesOf(blank, core.Type{{sig}}), 1, anyNumber)
	default:
		values = []rel.TupleSet{rel.NewTupleSet(1, slices.Concat(tuplesOf(blank, core.Type{{sig}})...)...)}
	}
	size, isFilled := s.filled[sig]
	return slices.DeleteFunc(values, func(value rel.TupleSet) bool { return isFilled && value.Len() != size })
}

func valuesOfField(blank rel.Instance, f *core.Field) []rel.TupleSet {
	arity := f.Type.Arity()
	tuples := tuplesOf(blank, f.Type)
	if !f.Owner.IsHidden() {
		return subsets(tuples, arity, anyNumber)
	}
	// What remains is First or Next of util/ordering.
	elements := core.Type{{f.Type[0][1]}}
	if f.Owner.Name != "ordering/Ord" { // the one that an enum opens has no alias
		return subsets(tuples, arity, len(tuplesOf(blank, elements)))
	}
	members := slices.Concat(tuplesOf(blank, elements)...) // in the order of their declaration
	owner := tuples[0][0]
	if arity == 2 {
		return []rel.TupleSet{rel.NewTupleSet(2, owner, members[0])}
	}
	var next []rel.Atom
	for i := 1; i < len(members); i++ {
		next = append(next, owner, members[i-1], members[i])
	}
	return []rel.TupleSet{rel.NewTupleSet(3, next...)}
}

func tuplesOf(instance rel.Instance, t core.Type) (all [][]rel.Atom) {
	for _, product := range t {
		tuples := [][]rel.Atom{nil}
		for _, sig := range product {
			var longer [][]rel.Atom
			for _, tuple := range tuples {
				for _, atom := range atomsOf(instance, sig) {
					longer = append(longer, append(slices.Clone(tuple), atom))
				}
			}
			tuples = longer
		}
		all = append(all, tuples...)
	}
	return all
}

func atomsOf(instance rel.Instance, sig *core.Sig) (atoms []rel.Atom) {
	for i, atom := range instance.Atoms {
		if atom.Sig.Within(sig) {
			atoms = append(atoms, rel.Atom(i))
		}
	}
	for n, greatest := rel.IntRange(instance.Bitwidth); sig == core.Int && n <= greatest; n++ {
		atoms = append(atoms, rel.IntAtom(n))
	}
	return atoms
}

const anyNumber = 64

// subsets gives those that have up to most of the tuples.
func subsets(tuples [][]rel.Atom, arity, most int) (all []rel.TupleSet) {
	for members := range uint(1) << len(tuples) {
		if bits.OnesCount(members) > most {
			continue
		}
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
