package translate

import (
	"slices"
	"strings"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// A Choice is the variables with which the solver picks witnesses for one
// quantifier, under one binding of the variables around it.
type Choice struct {
	Term    *term.Term
	Values  []matrix.Matrix // for each variable
	Holds   circuit.Lit
	Context []Context
}

// A Context is the atom that a universal variable has in a Choice.
type Context struct {
	Variable *term.Variable
	Atom     int
}

func witnessPrefix(command *core.Command) string {
	if strings.Contains(command.Label, "$") {
		return ""
	}
	return command.Label + "_"
}

// witnessed is skolemization. Each binding of the enclosing variables gets its
// own fresh ones, so it works at any depth and under any connective.
func (tr *Translator) witnessed(t *term.Term, p position) circuit.Lit {
	choice := &Choice{Term: t}
	for _, v := range t.Free {
		if stamp := tr.env[v.ID].stamp; stamp >= 0 {
			choice.Context = append(choice.Context, Context{v, int(stamp)})
		}
	}
	slices.SortFunc(choice.Context, func(a, b Context) int { return a.Variable.ID - b.Variable.ID })
	tr.Choices = append(tr.Choices, choice)
	stamp := -int32(len(tr.Choices))
	var conditions []circuit.Lit
	for i, v := range t.Vars {
		bound := tr.relation(t.Args[i], under, p)
		value, isPinned := tr.pinned(choice, v, bound)
		if !isPinned {
			value = make(matrix.Matrix, len(bound))
			for j, cell := range bound {
				value[j] = matrix.Cell{Tuple: cell.Tuple, Lit: tr.Input()}
			}
		}
		conditions = append(conditions, tr.algebra.Subset(value, bound))
		if v.Mult == core.OneOf || v.Mult == core.SomeOf {
			conditions = append(conditions, tr.algebra.Some(value))
		}
		if v.Mult == core.OneOf || v.Mult == core.LoneOf {
			tr.Encoder.Assert(tr.AtMostOne(value.Lits()))
			tr.noteFunctional(value)
		}
		for _, other := range v.Apart {
			conditions = append(conditions, tr.algebra.Some(tr.algebra.Intersect(value, tr.env[other.ID].value)).Not())
		}
		defer func(outer binding) { tr.env[v.ID] = outer }(tr.env[v.ID])
		tr.env[v.ID] = binding{value, stamp}
		choice.Values = append(choice.Values, value)
	}
	choice.Holds = tr.All(append(conditions, tr.formula(t.Args[len(t.Vars)], under, p)))
	return choice.Holds
}

// choiceOf gives the Choice that a stamp stands for, or nil.
func (tr *Translator) choiceOf(stamp int32) *Choice {
	if stamp >= 0 || -int64(stamp) > int64(len(tr.Choices)) {
		return nil
	}
	return tr.Choices[-stamp-1]
}

// Arguments gives the relations for the parameters of the predicate being run, once the goal is translated.
func (tr *Translator) Arguments() []*Stored {
	var arguments []*Stored
	for _, choice := range tr.Choices {
		if choice.Term.Witness.Source != tr.command.Goal {
			continue
		}
		for i, v := range tr.command.Arguments {
			r := &Stored{Arity: v.Type.Arity(), Tuples: tr.tuplesOfType(v.Type, v.Span)}
			cells := make([]circuit.Lit, len(r.Tuples))
			for j, tuple := range r.Tuples {
				cells[j] = choice.Values[i].At(tuple)
			}
			r.cells = [][]circuit.Lit{cells}
			r.matrices = []matrix.Matrix{nil}
			arguments = append(arguments, r)
		}
	}
	return arguments
}
