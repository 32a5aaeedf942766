package circuit

import (
	"context"

	"assay/kodkod/internal/grow"
	"assay/kodkod/sat"
)

// An Encoder writes clauses for a circuit, after Plaisted and Greenbaum: a gate
// gets clauses only for the directions in which it is used. A gate with one
// parent is written into that parent's clauses where that makes them no more
// numerous, and then needs no variable. Calls queue their work, and Flush does it.
type Encoder struct {
	circuit *Circuit
	sink    Sink
	states  []state
	pending []implication
	spare   []implication
	defined map[int32][]implication // for deferred nodes: guard, and the gate that they then equal
	clause  []sat.Lit               // the prefix of the clauses being written
	stack   []Lit                   // the operands of the disjunctions being written
	groups  group                   // the latest
	cases   []selectedCase          // a buffer
}

// A Sink takes variables and clauses.
type Sink interface {
	NewVar() sat.Lit
	Add(clause ...sat.Lit)
}

type state struct {
	variable sat.Lit // plus 1, so that 0 is none
	used     uint8   // a bit for each sign: the variable's literal implies the node's
	asserted uint8   // a bit for each sign

	groupSign uint8 // of the node's literal that is in group
	group     group
}

// An implication says that conclusion holds wherever both premises do.
type implication struct{ premise, guard, conclusion Lit }

// maxSharedPrefix is the longest clause prefix worth repeating for each conjunct.
const maxSharedPrefix = 3

// NewEncoder makes an encoder for c.
func NewEncoder(c *Circuit, sink Sink) *Encoder {
	return &Encoder{circuit: c, sink: sink, defined: map[int32][]implication{}}
}

func (e *Encoder) state(l Lit) *state {
	if int(l.node()) >= len(e.states) {
		e.states = grow.To(e.states, len(e.circuit.nodes))
	}
	return &e.states[l.node()]
}

func sign(l Lit) uint8 { return 1 << (l & 1) }

// Assert makes l hold.
func (e *Encoder) Assert(l Lit) { e.AssertIf(True, l) }

// AssertIf makes l hold wherever guard does.
func (e *Encoder) AssertIf(guard, l Lit) { e.pending = append(e.pending, implication{True, guard, l}) }

// Define makes the deferred node l equal to gate wherever guard holds.
func (e *Encoder) Define(l, guard, gate Lit) {
	e.defined[l.node()] = append(e.defined[l.node()], implication{guard: guard, conclusion: gate})
	for _, negate := range []bool{false, true} {
		if e.state(l).used&sign(l.Xor(negate)) != 0 {
			e.pending = append(e.pending, implication{l.Xor(negate), guard, gate.Xor(negate)})
		}
	}
}

// Share keeps l from being written into its parent's clauses, since it will get another parent.
func (e *Encoder) Share(l Lit) { e.circuit.nodes[l.node()].parents = 2 }

// Variable gives the solver's literal for l, with no clauses to say what it means.
func (e *Encoder) Variable(l Lit) sat.Lit {
	s := e.state(l)
	if s.variable == 0 {
		s.variable = e.sink.NewVar() + 1
	}
	return (s.variable - 1) ^ sat.Lit(l&1)
}

// Literal gives a literal of the solver that implies l, which is not constant.
func (e *Encoder) Literal(l Lit) sat.Lit {
	if s := e.state(l); s.used&sign(l) == 0 {
		s.used |= sign(l)
		switch e.circuit.nodes[l.node()].kind {
		case and, ite:
			e.pending = append(e.pending, implication{l, True, l})
		case deferred:
			for _, d := range e.defined[l.node()] {
				e.pending = append(e.pending, implication{l, d.guard, d.conclusion.Xor(l.negated())})
			}
		}
	}
	return e.Variable(l)
}

// Clause makes one of lits hold, without building a gate for it.
func (e *Encoder) Clause(lits ...Lit) {
	e.clause = e.clause[:0]
	for _, l := range lits {
		if l == True {
			return
		}
		if l != False {
			e.clause = append(e.clause, e.Literal(l))
		}
	}
	e.sink.Add(e.clause...)
}

// Flush writes all that is queued. If ctx ends first, the rest stays queued.
func (e *Encoder) Flush(ctx context.Context) error {
	for len(e.pending) > 0 {
		// The two lists swap roles, so that what has been written does not stay in memory.
		batch := e.pending
		e.pending = e.spare[:0]
		for done, i := range batch {
			if done%256 == 0 && ctx.Err() != nil {
				e.pending = append(batch[done:], e.pending...)
				e.spare = nil
				return ctx.Err()
			}
			e.write(i)
		}
		e.spare = batch
	}
	return nil
}

func (e *Encoder) write(i implication) {
	e.clause = e.clause[:0]
	if i.guard == False {
		return
	}
	if i.premise != True && !e.isAsserted(i.premise) {
		e.clause = append(e.clause, e.Variable(i.premise).Not())
	}
	if i.guard != True {
		e.clause = append(e.clause, e.Literal(i.guard.Not()))
	}
	if i.premise == i.conclusion && i.premise != True {
		e.expand(i.conclusion)
	} else {
		e.require(i.conclusion, true)
	}
}

func (e *Encoder) isAsserted(l Lit) bool { return e.state(l).asserted&sign(l) != 0 }

// isPrivate reports whether l is a gate that only one other uses.
func (e *Encoder) isPrivate(l Lit) bool {
	n := &e.circuit.nodes[l.node()]
	return n.kind >= and && n.parents <= 1 && e.state(l).variable == 0
}

// require writes clauses that say that l holds unless a literal of e.clause does.
// If inline is set, a private gate is written out and gets no variable.
func (e *Encoder) require(l Lit, inline bool) {
	prefix := len(e.clause)
	switch {
	case l == True || e.isAsserted(l):
		return
	case l == False:
		e.sink.Add(e.clause...)
		return
	case prefix == 0:
		s := e.state(l)
		s.asserted |= sign(l)
		if e.circuit.nodes[l.node()].kind >= and {
			if s.variable != 0 {
				e.sink.Add(e.Variable(l))
			}
			if e.circuit.isAnd(l) { // queued, so that a cancellation is seen between conjuncts
				for _, operand := range e.circuit.operandsOf(l) {
					e.Assert(operand)
				}
			} else {
				e.expand(l)
			}
			return
		}
	case inline && e.isPrivate(l):
		e.expand(l)
		return
	}
	e.clause = append(e.clause, e.Literal(l))
	e.sink.Add(e.clause...)
	e.clause = e.clause[:prefix]
}

// expand is require for a gate, by way of its operands.
func (e *Encoder) expand(l Lit) {
	operands := e.circuit.operandsOf(l)
	switch {
	case e.circuit.isAnd(l):
		for _, operand := range operands {
			e.require(operand, true)
		}
	case e.circuit.nodes[l.node()].kind == ite:
		e.disjunction(operands[0].Not(), operands[1].Xor(l.negated()))
		e.disjunction(operands[0], operands[2].Xor(l.negated()))
	default:
		if selector := e.selectorOf(l); selector != noGroup {
			e.expandSelection(l, selector)
			return
		}
		base := len(e.stack)
		for _, operand := range operands {
			e.stack = append(e.stack, operand.Not())
		}
		e.disjunctionFrom(base)
	}
}

func (e *Encoder) disjunction(a, b Lit) {
	e.stack = append(e.stack, a, b)
	e.disjunctionFrom(len(e.stack) - 2)
}

// disjunctionFrom is require for the disjunction of the stack above base, which it pops.
func (e *Encoder) disjunctionFrom(base int) {
	prefix := len(e.clause)
	last := False // a private gate, kept back so that the clause can be spread over it
	for i := base; i < len(e.stack); i++ {
		l := e.stack[i]
		switch {
		case e.isAsserted(l):
			e.stack = e.stack[:base]
			e.clause = e.clause[:prefix]
			return
		case !e.isPrivate(l):
			e.clause = append(e.clause, e.Literal(l))
		case e.circuit.isAnd(l.Not()) && e.selectorOf(l) == noGroup:
			for _, operand := range e.circuit.operandsOf(l) {
				e.stack = append(e.stack, operand.Not())
			}
		case last == False:
			last = l
		default:
			e.clause = append(e.clause, e.Literal(l))
		}
	}
	e.stack = e.stack[:base]
	e.require(last, len(e.clause) <= maxSharedPrefix)
	e.clause = e.clause[:prefix]
}

// A Model gives the value of any node under the solver's last answer.
type Model struct {
	encoder *Encoder
	solver  sat.Solver
	known   map[int32]bool
}

// Model reads the answer of solver, which must be the encoder's sink.
func (e *Encoder) Model(solver sat.Solver) Model { return Model{e, solver, map[int32]bool{}} }

// Holds gives the value of l. An input that no clause mentions is false.
func (m Model) Holds(l Lit) bool {
	c := m.encoder.circuit
	plain := l &^ 1
	kind := c.nodes[l.node()].kind
	if kind < and {
		return (m.encoder.state(l).variable != 0 && m.solver.Value(m.encoder.Variable(plain))) != l.negated()
	}
	value, ok := m.known[l.node()]
	if !ok {
		operands := c.operandsOf(l)
		if kind == ite {
			if m.Holds(operands[0]) {
				value = m.Holds(operands[1])
			} else {
				value = m.Holds(operands[2])
			}
		} else {
			value = true
			for i := 0; i < len(operands) && value; i++ {
				value = m.Holds(operands[i])
			}
		}
		m.known[l.node()] = value
	}
	return value != l.negated()
}
