package ic3

import (
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
)

// A lifter widens the state of a step to a cube of states from which the same inputs lead to the same effect. It walks
// down the circuit from the effect, and takes all operands of a true conjunction but only one of a false one.
type lifter struct {
	system  *transition.System
	first   circuit.Lit // an input that marks the first step
	latches []int32     // by node: the index of its latch plus 1, or 0
	nodes   []liftedNode
	stamp   uint32 // counts the steps lifted
	visits  int64

	value func(input circuit.Lit) bool
	cube  cube
}

type liftedNode struct {
	evaluated, justified uint32 // stamps
	cost                 uint32 // estimates the latches that its value rests on
	value                bool
}

const maxCost = 1 << 24

func newLifter(system *transition.System) *lifter {
	f := &lifter{system: system, first: system.Input()}
	f.latches = make([]int32, system.Nodes())
	f.nodes = make([]liftedNode, system.Nodes())
	for i, latch := range system.Latches {
		f.latches[latch.Now.Index()] = int32(i + 1)
	}
	return f
}

// predecessor gives a cube around the state of the step that the solver found last.
// Each of its states that meets the Invariant has a step in which all of effects hold.
func (e *engine) predecessor(effects ...circuit.Lit) cube {
	if e.options.NoLifting {
		state := make(cube, len(e.system.Latches))
		for i := range state {
			state[i] = literalOf(i, e.solver.holds(literalOf(i, true)))
		}
		return state
	}
	f := e.lifter
	f.value = e.solver.steps.Model().Holds
	f.stamp++
	f.cube = nil
	f.visits = 0
	for _, l := range append(effects, e.system.Enabled) {
		if !f.holds(l) {
			panic("ic3: the solver's step does not satisfy the circuit")
		}
		f.justify(l)
	}
	e.worked(f.visits)
	slices.Sort(f.cube)
	return f.cube
}

func (f *lifter) holds(l circuit.Lit) bool {
	n := &f.nodes[l.Index()]
	if n.evaluated != f.stamp {
		n.value, n.cost = f.evaluate(l.Positive())
		n.evaluated = f.stamp
	}
	return n.value != l.IsNegated()
}

// cost is that of an evaluated node, beyond what is justified already.
func (f *lifter) cost(l circuit.Lit) uint32 {
	n := &f.nodes[l.Index()]
	if n.justified == f.stamp {
		return 0
	}
	return n.cost
}

func (f *lifter) evaluate(l circuit.Lit) (value bool, cost uint32) {
	f.visits++
	operands := f.system.Operands(l)
	switch {
	case l == circuit.False:
		return false, 0
	case len(operands) == 0:
		return f.value(l), uint32(min(f.latches[l.Index()], 1))
	case f.system.IsIf(l):
		branch := f.branch(operands)
		value = f.holds(branch)
		return value, min(f.cost(operands[0])+f.cost(branch), maxCost)
	}
	if cheapest, isFalse := f.cheapestFalse(operands); isFalse {
		return false, f.cost(cheapest)
	}
	for _, operand := range operands {
		cost = min(cost+f.cost(operand), maxCost)
	}
	return true, cost
}

// branch is the one that an if takes.
func (f *lifter) branch(operands []circuit.Lit) circuit.Lit {
	if f.holds(operands[0]) {
		return operands[1]
	}
	return operands[2]
}

func (f *lifter) cheapestFalse(operands []circuit.Lit) (cheapest circuit.Lit, found bool) {
	for _, operand := range operands {
		if f.holds(operand) || found && f.cost(operand) >= f.cost(cheapest) {
			continue
		}
		cheapest = operand
		found = true
		if f.cost(operand) == 0 {
			break
		}
	}
	return cheapest, found
}

// justify adds to the cube enough latches to fix the value of l, which is evaluated.
func (f *lifter) justify(l circuit.Lit) {
	n := &f.nodes[l.Index()]
	if n.justified == f.stamp {
		return
	}
	n.justified = f.stamp
	operands := f.system.Operands(l)
	switch {
	case len(operands) == 0:
		if latch := f.latches[l.Index()]; latch > 0 {
			f.cube = append(f.cube, literalOf(int(latch-1), n.value))
		}
	case f.system.IsIf(l):
		f.justify(operands[0])
		f.justify(f.branch(operands))
	case n.value:
		for _, operand := range operands {
			f.justify(operand)
		}
	default:
		cheapest, _ := f.cheapestFalse(operands)
		f.justify(cheapest)
	}
}
