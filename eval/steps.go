package eval

import (
	"context"
	"maps"
	"slices"
	"strings"

	"assay/eval/internal/operation"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A Step leads from a state of a trace to the next, or from an atom of an ordered signature to the next.
type Step struct {
	// Order is nil for a step of a trace, and else the signature whose atoms are the states.
	Order *core.Sig
	// From and To are indexes into the States of a trace, or positions in the order.
	From, To int
	// Before and After are the two atoms of Order.
	Before, After rel.Atom

	Events []Event // never empty
}

// Text lists the events of s.
func (s Step) Text() string {
	texts := make([]string, len(s.Events))
	for i, event := range s.Events {
		texts[i] = event.Text
	}
	return strings.Join(texts, ", ")
}

// An Event is an operation that holds of a step, where the facts or the command call for it.
type Event struct {
	Name      string // of the predicate; empty for an existential that takes the step without calling any
	Arguments []Binding
	Span      source.Span // of the call

	// For an operation whose arguments say nothing of what it does: the `one sig` that selects
	// its behaviour, as in `kind' = Send implies ...`, and the witnesses of its existential.
	Case      *core.Sig
	Witnesses []Binding

	// Text is such as `enter[P$1]` or `cross (x = Fox$0)`. It leaves out the arguments that only pass the two states.
	Text string
}

// Steps names the operations that take each step of instance. It leaves out the steps for which it finds none.
// The command may be nil. Its errors are those of Evaluate.
func Steps(
	ctx context.Context, model *core.Model, command *core.Command, instance *rel.Instance, overflow rel.Overflow,
) (steps []Step, err error) {
	formulas := assertedFormulas(model, command)
	if command != nil && instance.Hints[command.Goal] != nil { // keep the arguments that the user was shown
		withHints := *instance
		withHints.Hints = maps.Clone(instance.Hints)
		withHints.Hints[formulas[len(formulas)-1]] = instance.Hints[command.Goal]
		instance = &withHints
	}
	in := newInterpreter(ctx, instance, overflow, formulas...)
	defer in.recoverAbort(&err)
	in.effort = limitedSearch
	if instance.Temporal {
		return in.findSteps(formulas, nil, nil), nil
	}
	for _, order := range operation.Orders(model) {
		if next := in.successors(model, order); next.Len() > 0 {
			steps = append(steps, in.findSteps(formulas, order, inPathOrder(next))...)
		}
	}
	return steps, nil
}

// assertedFormulas gives the facts of model, and then the goal of command unless that is nil.
func assertedFormulas(model *core.Model, command *core.Command) []*core.Expr {
	var formulas []*core.Expr
	for _, fact := range model.Facts {
		formulas = append(formulas, fact.Formula)
	}
	if command != nil {
		formulas = append(formulas, goalAsCall(model, command))
	}
	return formulas
}

// goalAsCall restores the call of a predicate that is run by name, whose body the goal holds in its place.
func goalAsCall(model *core.Model, command *core.Command) *core.Expr {
	for _, f := range model.Funcs {
		if f.Result != nil || !slices.Equal(variablesOf(f.Params), command.Arguments) {
			continue
		}
		call := &core.Expr{Op: core.OpCall, Func: f, Span: command.Span}
		for _, v := range command.Arguments {
			argument := &core.Expr{Op: core.OpVar, Sort: core.Relation, Arity: v.Type.Arity(), Var: v}
			call.Args = append(call.Args, argument)
		}
		if len(call.Args) > 0 {
			goal := *command.Goal
			goal.Args = []*core.Expr{call}
			return &goal
		}
		if f.Body == command.Goal {
			return call
		}
	}
	return command.Goal
}

// successors gives the pairs of neighbours of an order, or none unless they form paths.
// It adds to the order any other field that holds just those pairs, as a linear one in Forge does.
func (in *interpreter) successors(model *core.Model, order *operation.Order) rel.TupleSet {
	pairsOf := func(field *core.Field) rel.TupleSet {
		var atoms []rel.Atom
		for tuple := range in.state(0).Fields[field].All() {
			atoms = append(atoms, tuple[len(tuple)-2:]...)
		}
		return rel.NewTupleSet(2, atoms...)
	}
	for _, field := range order.Next {
		pairs := pairsOf(field)
		if pairs.Len() == 0 || len(inPathOrder(pairs)) != pairs.Len() {
			continue
		}
		for _, other := range model.Fields {
			if operation.SuccessorSig(other) == order.Sig && pairsOf(other).Equal(pairs) {
				order.Next = append(order.Next, other)
			}
		}
		return pairs
	}
	return rel.TupleSet{}
}

// A link is an atom with its successor.
type link struct{ before, after rel.Atom }

// inPathOrder follows pairs from each atom that has no predecessor. It misses some unless they form disjoint paths.
func inPathOrder(pairs rel.TupleSet) []link {
	backwards := transpose(pairs)
	visited := map[rel.Atom]bool{}
	var links []link
	for pair := range pairs.All() {
		if has(backwards, pair[0]) {
			continue
		}
		for atom := pair[0]; !visited[atom]; {
			visited[atom] = true
			if i, ok := pairs.Search(atom); ok {
				links = append(links, link{atom, pairs.Tuple(i)[1]})
				atom = pairs.Tuple(i)[1]
			}
		}
	}
	return links
}

// findSteps is for the trace if order is nil.
func (in *interpreter) findSteps(formulas []*core.Expr, order *operation.Order, links []link) []Step {
	s := &eventSearch{
		interpreter: in,
		analysis:    operation.New(order, formulas, in.step),
		links:       links,
		candidates:  make([][]candidate, max(len(in.instance.States), len(links))),
		visited:     map[visit]bool{},
	}
	for _, formula := range formulas {
		s.search(formula, position{holds: yes})
	}
	var steps []Step
	for i, candidates := range s.candidates {
		if len(candidates) == 0 {
			continue
		}
		step := Step{From: i, To: in.instance.StateAt(i + 1), Events: bestEvents(candidates)}
		if order != nil {
			step.Order = order.Sig
			step.To = i + 1
			step.Before = links[i].before
			step.After = links[i].after
		}
		steps = append(steps, step)
	}
	return steps
}

// bestEvents keeps the candidates of the highest rank, once each.
func bestEvents(candidates []candidate) []Event {
	best := slices.MaxFunc(candidates, func(a, b candidate) int { return int(a.rank - b.rank) }).rank
	var events []Event
	for _, c := range candidates {
		if c.rank == best && !slices.ContainsFunc(events, func(e Event) bool { return e.Text == c.Text }) {
			events = append(events, c.Event)
		}
	}
	return events
}
