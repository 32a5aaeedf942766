package kodkod

import (
	"slices"
	"strconv"

	"assay/eval/rel"
	"assay/kodkod/internal/term"
	"assay/kodkod/internal/translate"
	"assay/lang/core"
)

// readWitnesses makes hints of all the solver's choices, and named witnesses of those that are in effect.
func (r *reader) readWitnesses() {
	if len(r.tr.Choices) == 0 {
		return
	}
	r.Instance.Hints = map[*core.Expr][][]rel.TupleSet{}
	shown := map[*term.Term][]*translate.Choice{}
	chosen := map[*translate.Choice][]rel.TupleSet{}
	var ofCommand, ofFacts []*term.Term
	for _, choice := range r.tr.Choices {
		if !r.answer.Holds(choice.Holds) {
			continue
		}
		t := choice.Term
		chosen[choice] = r.valuesOf(choice)
		r.addHints(t.Witness.Source, chosen[choice])
		isAbsent := func(c translate.Context) bool { return r.atoms[c.Atom] == absent }
		if !t.Witness.Shown || slices.ContainsFunc(choice.Context, isAbsent) {
			continue
		}
		switch {
		case shown[t] != nil:
		case t.Witness.OfFact:
			ofFacts = append(ofFacts, t)
		default:
			ofCommand = append(ofCommand, t)
		}
		shown[t] = append(shown[t], choice)
	}
	for _, t := range slices.Concat(ofCommand, ofFacts) { // the first to ask for a name gets it without a suffix
		for i := range t.Vars {
			r.addWitness(shown[t], i, chosen)
		}
	}
}

func (r *reader) valuesOf(choice *translate.Choice) []rel.TupleSet {
	values := make([]rel.TupleSet, len(choice.Values))
	for i, m := range choice.Values {
		arity := choice.Term.Vars[i].Type.Arity()
		var atoms []rel.Atom
		for _, cell := range m {
			if r.answer.Holds(cell.Lit) {
				atoms = r.appendTuple(atoms, cell.Tuple, arity)
			}
		}
		values[i] = rel.NewTupleSet(arity, atoms...)
	}
	return values
}

func (r *reader) addHints(quantifier *core.Expr, values []rel.TupleSet) {
	variables := 0
	for _, d := range quantifier.Decls {
		variables += len(d.Vars)
	}
	for hint := range slices.Chunk(values, variables) {
		hints := r.Instance.Hints[quantifier]
		isSame := func(known []rel.TupleSet) bool { return slices.EqualFunc(known, hint, rel.TupleSet.Equal) }
		if !slices.ContainsFunc(hints, isSame) {
			r.Instance.Hints[quantifier] = append(hints, hint)
		}
	}
}

// addWitness gathers one variable's values from the choices of one quantifier.
func (r *reader) addWitness(choices []*translate.Choice, variable int, chosen map[*translate.Choice][]rel.TupleSet) {
	t := choices[0].Term
	v := t.Vars[variable]
	w := rel.Witness{Name: "$" + t.Witness.Prefix + v.Name, Type: v.Type, OfFact: t.Witness.OfFact}
	w.Argument = t.Witness.Source == r.command.Goal && len(r.command.Arguments) > 0
	taken := func(other rel.Witness) bool { return other.Name == w.Name }
	base := w.Name
	for n := 2; slices.ContainsFunc(r.Instance.Witnesses, taken); n++ {
		w.Name = base + "_" + strconv.Itoa(n)
	}
	for _, context := range slices.Backward(choices[0].Context) {
		var wider core.Type
		for _, column := range context.Variable.Type {
			for _, product := range w.Type {
				wider = append(wider, slices.Concat(column, product))
			}
		}
		w.Type = wider
	}
	var atoms []rel.Atom
	for _, choice := range choices {
		for tuple := range chosen[choice][variable].All() {
			for _, context := range choice.Context {
				atoms = append(atoms, r.atoms[context.Atom])
			}
			atoms = append(atoms, tuple...)
		}
	}
	w.Tuples = rel.NewTupleSet(w.Type.Arity(), atoms...)
	r.Instance.Witnesses = append(r.Instance.Witnesses, w)
}
