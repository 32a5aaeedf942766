package translate

import (
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/kodkod/internal/transition"
	"assay/lang/core"
)

// For a transition system, terms are translated once, in a state 0 that stands for any step. A prime reaches the cells
// of state 1, a second prime those of state 2, and so on; all but the furthest become latches. Each promise becomes
// a monitor. Nothing may rest on state 0 being the first, except in the conditions of the first step.

// systemState is what a Translator keeps only while it makes a transition system.
type systemState struct {
	repeated   map[*term.Term]bool // stands under a temporal operator
	looksAhead map[*term.Term]bool // speaks of a later state
	families   map[string]int
}

// TemporalFormula translates the command for traces of every length. It must be the only use of tr, within one Do.
// If swapLimit is not 0, it breaks the symmetries of the static part, looking at that many cells for each swap.
// assume may assert more about the first state.
func (tr *Translator) TemporalFormula(swapLimit int, assume func()) transition.Formula {
	tr.Unrefined("a circuit for traces of every length")
	terms := tr.Terms()
	tr.Declare(terms)
	tr.system = newSystemState(terms)
	tr.Tighten(terms)
	tr.forgetMutableCells()
	tr.LimitSizes()
	assume()
	f := transition.Formula{Circuit: tr.Circuit, Classes: tr.Bounds.Classes, Initial: tr.Encoder.TakeAssertions()}
	for _, t := range terms {
		f.Initial = append(f.Initial, tr.Holds(t))
	}
	for i := 0; i < len(tr.open); i++ { // which grows meanwhile
		f.Monitors = append(f.Monitors, tr.monitor(tr.open[i]))
	}
	for _, r := range tr.Relations {
		f.Variables = append(f.Variables, tr.cellLatches(r)...)
		f.Always = append(f.Always, tr.withinScope(r)...)
	}
	f.Variables = append(f.Variables, tr.witnessLatches()...)
	f.Always = append(f.Always, tr.Encoder.TakeAssertions()...)
	if swapLimit > 0 {
		tr.BreakSwaps(append(tr.Segments(tr.Relations, false, 0), tr.WitnessSegments()...), circuit.True, 1, swapLimit)
		f.Initial = append(f.Initial, tr.Encoder.TakeAssertions()...)
	}
	return f
}

func newSystemState(terms []*term.Term) *systemState {
	s := &systemState{repeated: map[*term.Term]bool{}, looksAhead: map[*term.Term]bool{}, families: map[string]int{}}
	var operands []*term.Term
	term.Walk(func(t *term.Term) {
		if t.Op.IsTemporal() && t.Op != core.OpPrime {
			operands = append(operands, t.Args...)
		}
		s.looksAhead[t] = t.Op == core.OpPrime || t.Op == core.OpAfter || t.Op == core.OpUntil ||
			slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return s.looksAhead[arg] })
	}, terms...)
	term.Walk(func(t *term.Term) { s.repeated[t] = true }, operands...)
	return s
}

// name gives the latches with equal descriptions one family, counting from 1.
func (s *systemState) name(atoms []int, description ...any) transition.Name {
	key := fmt.Sprintln(description...)
	if s.families[key] == 0 {
		s.families[key] = len(s.families) + 1
	}
	return transition.Name{Family: s.families[key], Atoms: atoms}
}

// forgetMutableCells undoes what Tighten found out about the first state, and keeps what is static.
func (tr *Translator) forgetMutableCells() {
	tr.cache.clear()
	for _, r := range tr.Relations {
		if r.Var {
			r.cells = nil
			r.matrices = nil
		}
	}
}

// after is t one step after p. In a transition system, looking further than the next
// state would copy the whole state, where a claim about the next step costs one latch.
func (tr *Translator) after(t *term.Term, s side, p position) circuit.Lit {
	if tr.system == nil || !t.Mutable || p.state == 0 && !tr.system.looksAhead[t] || tr.changingWitness(t) != nil {
		return tr.formula(t, s, p.next())
	}
	s, p = simplest(t, s, p.next())
	k := tr.keyOf(t, s, p)
	l, ok := tr.formulas.get(k)
	if !ok {
		l = tr.promise(t, s, p, false)
		tr.formulas.set(k, l)
	}
	return l
}

// witnessWouldChange reports whether the quantifier t must be expanded in a transition system. Its witness
// would be chosen anew in each step, while a temporal operator under it needs the choice of an earlier one.
func (tr *Translator) witnessWouldChange(t *term.Term) bool {
	return tr.system != nil && tr.system.repeated[t] && tr.temporalUse(t) != nil
}

// changingWitness gives a free variable of t whose value is chosen anew in each step, or nil.
func (tr *Translator) changingWitness(t *term.Term) *term.Variable {
	for _, v := range t.Free {
		if choice := tr.choiceOf(tr.env[v.ID].stamp); choice != nil && tr.system.repeated[choice.Term] {
			return v
		}
	}
	return nil
}

func (tr *Translator) monitor(p *promise) transition.Monitor {
	t := p.term
	var atoms []int
	var witnesses []int32
	tr.restoreBindings(p)
	for _, bound := range p.env {
		if bound.stamp >= 0 {
			atoms = append(atoms, int(bound.stamp))
		} else {
			witnesses = append(witnesses, bound.stamp)
		}
	}
	if tr.changingWitness(t) != nil {
		panic("translate: a monitor depends on a witness that changes")
	}
	m := transition.Monitor{Lit: p.lit, Hold: circuit.True, Name: tr.system.name(atoms, t.ID, p.side, p.at, witnesses)}
	switch {
	case p.atEnd:
		m.Operator = transition.Before
		m.Goal = tr.formula(t, p.side, position{})
	case p.at.state == 0:
		m.Operator = transition.Until
		m.Hold = tr.formula(t.Args[0], p.side, position{})
		m.Goal = tr.formula(t.Args[1], p.side, position{})
	case p.at.state == 1:
		m.Operator = transition.After
		m.Goal = tr.formula(t, p.side, position{})
	default:
		m.Operator = transition.After
		m.Goal = tr.after(t, p.side, position{state: p.at.state - 2})
	}
	return m
}

func (tr *Translator) atomsOf(tuple matrix.Tuple, arity int) []int {
	atoms := make([]int, arity)
	for column := range atoms {
		atoms[column] = tr.Packing.Atom(tuple, column, arity)
	}
	return atoms
}

// cellLatches gives a latch for each open cell of r, in each state but the furthest that was asked for.
func (tr *Translator) cellLatches(r *Stored) []transition.Latch {
	var latches []transition.Latch
	relation := slices.Index(tr.Relations, r)
	for i, ever := range r.ever {
		name := tr.system.name(tr.atomsOf(r.Tuples[i], r.Arity), "ever", relation)
		latches = append(latches, transition.Latch{Now: ever, Next: ever, Name: name})
	}
	if r.Derived {
		return latches
	}
	for state := range max(len(r.cells)-1, 1) {
		family := tr.system.name(nil, "cell", relation, state).Family
		next := tr.Cells(r, state+1)
		for i, now := range tr.Cells(r, state) {
			tr.work(1)
			if tr.IsInput(now) {
				name := transition.Name{Family: family, Atoms: tr.atomsOf(r.Tuples[i], r.Arity)}
				latches = append(latches, transition.Latch{Now: now, Next: next[i], Name: name})
			}
		}
	}
	return latches
}

// withinScope says that each atom of r is among those that its scope counts.
func (tr *Translator) withinScope(r *Stored) []circuit.Lit {
	var conditions []circuit.Lit
	for i, ever := range r.ever {
		conditions = append(conditions, tr.Implies(tr.Cells(r, 0)[i], ever))
	}
	return conditions
}

// witnessLatches freezes the witnesses that are chosen once, for the whole trace.
func (tr *Translator) witnessLatches() []transition.Latch {
	var latches []transition.Latch
	for _, choice := range tr.Choices {
		if tr.system.repeated[choice.Term] {
			continue
		}
		var context []int
		for _, c := range choice.Context {
			context = append(context, c.Atom)
		}
		for i, value := range choice.Values {
			family := tr.system.name(nil, "witness", choice.Term.ID, i).Family
			for _, cell := range value {
				if tr.IsInput(cell.Lit) {
					atoms := slices.Concat(context, tr.atomsOf(cell.Tuple, choice.Term.Vars[i].Type.Arity()))
					name := transition.Name{Family: family, Atoms: atoms}
					latches = append(latches, transition.Latch{Now: cell.Lit, Next: cell.Lit, Name: name})
				}
			}
		}
	}
	return latches
}
