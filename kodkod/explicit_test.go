package kodkod

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
)

// This file decides temporal formulas over a small vocabulary by explicit-state search. It shares nothing with the
// prover: the interpreter evaluates the atomic formulas in each step, and a tableau follows the temporal operators.

// vocabulary has 16 states. Its two atoms are interchangeable, so it is enough to try one as C.
const vocabulary = "sig A {}\none sig C in A {}\nvar sig S, T in A {}\n"

const (
	vocabularyScope  = "exactly 2 A, 2 Int" // so a count of 2 overflows
	vocabularyStates = 16
)

// An ltl is a temporal formula. If it has no operands, op is the text of an atomic one, which may use primes and x.
type ltl struct {
	op       string
	operands []*ltl
}

func apply(op string, operands ...*ltl) *ltl { return &ltl{op, operands} }

func (f *ltl) String() string {
	switch len(f.operands) {
	case 0:
		return "(" + f.op + ")"
	case 1:
		return fmt.Sprintf("(%s %s)", f.op, f.operands[0])
	}
	return fmt.Sprintf("(%s %s %s)", f.operands[0], f.op, f.operands[1])
}

// A step is a pair of states, with the truth of each elementary formula: one that is about the step after or before.
type step struct {
	from, to int
	bits     uint
}

type predicate func(step) bool

// A tableau is the graph of steps for one formula.
type tableau struct {
	t        *testing.T
	overflow rel.Overflow
	operands []predicate // of each elementary formula
	past     uint        // which of them are about the step before
	fair     []predicate
}

// compile gives the steps in which f surely holds or, if surely is false, in which it possibly does. x is an atom.
func (g *tableau) compile(f *ltl, surely bool, x int) predicate {
	if len(f.operands) == 0 {
		if surely {
			return g.atomic(f.op, x)
		}
		return negation(g.atomic("not ("+f.op+")", x))
	}
	first, last := f.operands[0], f.operands[len(f.operands)-1]
	not := func(f *ltl) *ltl { return apply("not", f) }
	switch f.op {
	case "not":
		return negation(g.compile(first, !surely, x))
	case "and":
		return conjunction(g.compile(first, surely, x), g.compile(last, surely, x))
	case "all x: A |":
		return conjunction(g.compile(first, surely, 0), g.compile(first, surely, 1))
	case "after", "before":
		return g.elementary(f.op == "before", g.compile(first, surely, x))
	case "until", "since":
		return g.recurrence(f.op == "since", g.compile(first, surely, x), g.compile(last, surely, x))
	}
	always := apply("some A")
	return g.compile(map[string]*ltl{
		"or":           not(apply("and", not(first), not(last))),
		"implies":      not(apply("and", first, not(last))),
		"iff":          apply("and", apply("implies", first, last), apply("implies", last, first)),
		"some x: A |":  not(apply("all x: A |", not(first))),
		"eventually":   apply("until", always, first),
		"once":         apply("since", always, first),
		"always":       not(apply("eventually", not(first))),
		"historically": not(apply("once", not(first))),
		"releases":     not(apply("until", not(first), not(last))),
		"triggered":    not(apply("since", not(first), not(last))),
	}[f.op], surely, x)
}

func negation(p predicate) predicate       { return func(s step) bool { return !p(s) } }
func conjunction(p, q predicate) predicate { return func(s step) bool { return p(s) && q(s) } }

func (g *tableau) elementary(past bool, operand predicate) predicate {
	bit := uint(1) << len(g.operands)
	g.operands = append(g.operands, operand)
	if past {
		g.past |= bit
	}
	return func(s step) bool { return s.bits&bit != 0 }
}

func (g *tableau) recurrence(past bool, hold, goal predicate) predicate {
	var again predicate
	whole := func(s step) bool { return goal(s) || hold(s) && again(s) }
	again = g.elementary(past, whole)
	if !past {
		g.fair = append(g.fair, func(s step) bool { return goal(s) || !whole(s) })
	}
	return whole
}

// atomic asks the interpreter, once for each pair of states.
func (g *tableau) atomic(text string, x int) predicate {
	model := compile(g.t, fmt.Sprintf("%sone sig x in A {}\nrun { %s }", vocabulary, text))
	var known, holds [vocabularyStates][vocabularyStates]bool
	return func(s step) bool {
		if !known[s.from][s.to] {
			instance := &rel.Instance{Temporal: true, Bitwidth: 2, Loop: 1}
			instance.Atoms = []rel.NamedAtom{{Name: "A$0", Sig: model.Sigs[0]}, {Name: "A$1", Sig: model.Sigs[0]}}
			instance.States = []rel.State{stateOf(model, s.from, x), stateOf(model, s.to, x)}
			verdict, err := eval.Verify(g.t.Context(), model, model.Commands[0], instance, g.overflow)
			if err != nil {
				g.t.Fatal(err)
			}
			known[s.from][s.to] = true
			holds[s.from][s.to] = verdict.Broken == nil
		}
		return holds[s.from][s.to]
	}
}

func stateOf(model *core.Model, state, x int) rel.State {
	members := map[string]int{"A": 3, "C": 1, "S": state & 3, "T": state >> 2, "x": 1 << x}
	values := rel.State{Sigs: map[*core.Sig]rel.TupleSet{core.String: rel.NewTupleSet(1)}}
	for _, sig := range model.Sigs {
		var atoms []rel.Atom
		for atom := range rel.Atom(2) {
			if members[strings.TrimPrefix(sig.Name, "this/")]>>atom&1 == 1 {
				atoms = append(atoms, atom)
			}
		}
		values.Sigs[sig] = rel.NewTupleSet(1, atoms...)
	}
	return values
}

// An edge joins two nodes. A node is a state, with what the steps on either side of it must agree on.
type edge struct {
	step
	source, target int
}

func (g *tableau) edges(allowed predicate) []edge {
	var edges []edge
	for pair := range vocabularyStates * vocabularyStates {
		s := step{from: pair / vocabularyStates, to: pair % vocabularyStates}
		for ; allowed(s) && s.bits < 1<<len(g.operands); s.bits++ {
			var values uint
			for i, operand := range g.operands {
				if operand(s) {
					values |= 1 << i
				}
			}
			source := int(values&^g.past|s.bits&g.past)*vocabularyStates + s.from
			target := int(s.bits&^g.past|values&g.past)*vocabularyStates + s.to
			edges = append(edges, edge{s, source, target})
		}
	}
	return edges
}

// hasTrace reports whether an infinite trace has allowed in each step and meets f, by Emerson and Lei's fixed point.
func (g *tableau) hasTrace(allowed, f predicate) bool {
	edges := g.edges(allowed)
	fair := append(g.fair, func(step) bool { return true })
	for before := -1; before != len(edges); {
		before = len(edges)
		for _, condition := range fair {
			leadsOn := g.leadingTo(edges, condition)
			edges = slices.DeleteFunc(edges, func(e edge) bool { return !leadsOn[e.target] })
		}
	}
	return slices.ContainsFunc(edges, func(e edge) bool { return e.bits&g.past == 0 && f(e.step) })
}

// leadingTo marks the nodes from which a path takes a step that meets condition.
func (g *tableau) leadingTo(edges []edge, condition predicate) []bool {
	marked := make([]bool, vocabularyStates<<len(g.operands))
	for _, e := range edges {
		marked[e.source] = marked[e.source] || condition(e.step)
	}
	for grown := true; grown; {
		grown = false
		for _, e := range edges {
			if marked[e.target] && !marked[e.source] {
				marked[e.source] = true
				grown = true
			}
		}
	}
	return marked
}
