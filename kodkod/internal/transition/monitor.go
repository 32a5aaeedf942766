package transition

import (
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
)

// A formula about the future cannot be computed from the present step. It becomes an input, a claim, and a latch
// remembers the obligation that the claim creates until that is met. A claim that is only relied on when true needs
// no check when it is false, and the other way round. Any trace of the formula gives a trace of the system,
// by making just the claims that are true.

// An Operator is the temporal operator of a Monitor.
type Operator uint8

const (
	Until  Operator = iota // Hold holds until Goal does
	After                  // Goal holds in the next step
	Before                 // there was a step before this one, and Goal held in it
)

// A Monitor gives the meaning of an input that stands for a temporal formula.
type Monitor struct {
	Operator   Operator
	Lit        circuit.Lit
	Hold, Goal circuit.Lit // Hold is True except for Until
	Name       Name
}

// A Formula is a temporal formula over a circuit.
type Formula struct {
	Circuit *circuit.Circuit
	// Variables are the latches that the formula speaks of.
	// The Next of each is itself, the Now of another, or an input of its own.
	Variables []Latch
	Monitors  []Monitor
	Initial   []circuit.Lit // hold in the first step
	Always    []circuit.Lit // hold in every step
	Classes   [][]int
}

// New gives a System that has a trace just if f does. It takes over the circuit of f.
func New(ctx context.Context, f Formula) (*System, error) {
	b := &builder{
		System:   &System{Circuit: f.Circuit, Latches: slices.Clone(f.Variables), Classes: f.Classes},
		monitors: map[circuit.Lit]*Monitor{},
		always:   slices.Clone(f.Always),
		visited:  map[[2]circuit.Lit]bool{},
	}
	for i := range f.Monitors {
		b.monitors[f.Monitors[i].Lit] = &f.Monitors[i]
	}
	b.frozen = b.frozenFormulas()
	b.monitorFree = b.monitorFreeFormulas()
	for _, l := range f.Initial {
		b.require(circuit.True, l)
	}
	b.findUses()
	b.Initial = b.all(b.initial)
	for _, m := range f.Monitors {
		b.addMonitor(m)
	}
	b.Step = b.all(b.always)
	b.Settled = b.all(b.settled)
	b.encodeChanges(f.Variables)
	return b.simplified(ctx, b.replaced)
}

// A builder turns the monitors of a Formula into latches and conditions.
type builder struct {
	*System
	monitors                 map[circuit.Lit]*Monitor
	initial, always, settled []circuit.Lit
	replaced                 []replacement

	frozen, monitorFree []bool // by node
	visited             map[[2]circuit.Lit]bool
	uses                []use // by literal
}

// A use says in which steps the truth of a literal may be relied on.
type use uint8

const (
	unused use = iota
	firstStep
	anyStep
)

func (b *builder) monitorFreeFormulas() []bool {
	var inputs []circuit.Lit
	for l := circuit.Lit(0); l.Index() < b.Nodes(); l += 2 {
		if b.IsInput(l) && b.monitors[l] == nil {
			inputs = append(inputs, l)
		}
	}
	return b.Within(inputs)
}

// recurring gives g if l says `always eventually g`.
func (b *builder) recurring(l circuit.Lit) (g circuit.Lit, ok bool) {
	isEventually := func(m *Monitor) bool { return m != nil && m.Operator == Until && m.Hold == circuit.True }
	outer := b.monitors[l.Not()]
	if !isEventually(outer) {
		return circuit.False, false
	}
	inner := b.monitors[outer.Goal.Not()]
	if !isEventually(inner) {
		return circuit.False, false
	}
	return inner.Goal, true
}

// require makes l hold in the first step if the frozen formula guard does. Fairness as users write it is
// a disjunction of `always eventually` under quantifiers. That needs no monitor, and becomes one of Fair.
func (b *builder) require(guard, l circuit.Lit) {
	if b.visited[[2]circuit.Lit{guard, l}] {
		return
	}
	b.visited[[2]circuit.Lit{guard, l}] = true
	for _, conjunct := range b.Conjuncts(l) {
		var excuses, recurring, others []circuit.Lit
		for _, negated := range b.Conjuncts(conjunct.Not()) {
			disjunct := negated.Not()
			if g, ok := b.recurring(disjunct); ok {
				recurring = append(recurring, g)
			} else if b.frozen[disjunct.Index()] {
				excuses = append(excuses, disjunct)
			} else {
				others = append(others, disjunct)
			}
		}
		switch {
		case len(recurring) > 0 && len(others) == 0:
			b.Fair = append(b.Fair, b.Implies(guard, b.Any(append(recurring, excuses...))))
		case len(recurring) == 0 && len(others) == 1 && len(excuses) > 0 && !b.monitorFree[conjunct.Index()] &&
			len(b.visited) < maxDistributed:
			b.require(b.And(guard, b.Any(excuses).Not()), others[0])
		default:
			b.initial = append(b.initial, b.Implies(guard, conjunct))
		}
	}
}

// maxDistributed bounds the formulas that require takes apart, since shared ones could be met exponentially often.
const maxDistributed = 1 << 16

func (b *builder) findUses() {
	b.uses = make([]use, 2*b.Nodes())
	for _, l := range slices.Concat(b.always, b.Fair) {
		b.markUsed(l, anyStep)
	}
	for _, l := range b.initial {
		b.markUsed(l, firstStep)
	}
}

func (b *builder) markUsed(l circuit.Lit, u use) {
	if b.uses[l] >= u {
		return
	}
	b.uses[l] = u
	if g, ok := b.recurring(l); ok {
		b.markUsed(g, anyStep)
		return
	}
	if m := b.monitors[l.Positive()]; m != nil {
		b.markUsed(m.Hold.Xor(l.IsNegated()), anyStep)
		b.markUsed(m.Goal.Xor(l.IsNegated()), anyStep)
		return
	}
	operands := b.Operands(l)
	if b.IsIf(l) {
		b.markUsed(operands[0], u)
		b.markUsed(operands[0].Not(), u)
		operands = operands[1:]
	}
	for _, operand := range operands {
		b.markUsed(operand.Xor(l.IsNegated()), u)
	}
}

func (b *builder) addMonitor(m Monitor) {
	if m.Operator == Before {
		b.Latches = append(b.Latches, Latch{Now: m.Lit, Next: m.Goal, Name: m.Name})
		b.Initial = b.And(b.Initial, m.Lit.Not())
		return
	}
	for _, claim := range []circuit.Lit{m.Lit, m.Lit.Not()} {
		if b.uses[claim] != unused {
			b.addObligation(m, claim)
		}
	}
}

// addObligation checks claim, which is the literal of m or its negation.
func (b *builder) addObligation(m Monitor, claim circuit.Lit) {
	pending := b.Input()
	latch := Latch{Now: pending, Name: m.Name}
	if claim.IsNegated() {
		latch.Name.Family = -m.Name.Family
	}
	onlyAtStart := m.Operator == Until && b.uses[claim] == firstStep
	active := pending
	switch {
	case !onlyAtStart:
		active = b.Or(pending, claim)
		b.Initial = b.And(b.Initial, pending.Not())
	case b.uses[claim.Not()] == unused:
		b.replaced = append(b.replaced, replacement{claim, pending})
	default:
		b.Initial = b.And(b.Initial, b.Iff(pending, claim))
	}
	g, isRecurring := b.recurring(claim)
	switch {
	case m.Operator == After:
		latch.Next = claim
		b.always = append(b.always, b.Implies(pending, m.Goal.Xor(claim.IsNegated())))
	case isRecurring:
		latch.Next = active
		b.Fair = append(b.Fair, b.Implies(active, g))
	case claim.IsNegated():
		latch.Next = b.And(active, m.Hold)
		b.always = append(b.always, b.Implies(active, m.Goal.Not()))
	default:
		latch.Next = b.And(active, m.Goal.Not())
		b.always = append(b.always, b.Implies(latch.Next, m.Hold))
		if onlyAtStart {
			b.settled = append(b.settled, latch.Next.Not())
		} else {
			b.Fair = append(b.Fair, latch.Next.Not())
		}
	}
	b.Latches = append(b.Latches, latch)
}

// encodeChanges lets an input say whether a variable changes, in place of one for its next value. A frame condition
// then speaks of inputs alone, so that a step found for one state is seen to work for many.
func (b *builder) encodeChanges(variables []Latch) {
	isLatch := map[circuit.Lit]bool{}
	for _, latch := range variables {
		isLatch[latch.Now] = true
	}
	for _, latch := range variables {
		if !isLatch[latch.Next] {
			b.replaced = append(b.replaced, replacement{latch.Next, b.Xor(latch.Now, b.Input())})
		}
	}
}
