// Package circuit builds Boolean circuits with shared gates, and writes them as clauses.
package circuit

import (
	"slices"

	"assay/kodkod/internal/grow"
)

// A Lit is a node of a circuit, or its negation.
type Lit int32

const (
	False Lit = 0
	True  Lit = 1
)

// Not is the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Xor is l, negated if negate is set.
func (l Lit) Xor(negate bool) Lit {
	if negate {
		return l ^ 1
	}
	return l
}

// IsConstant reports whether l is True or False.
func (l Lit) IsConstant() bool { return l <= True }

func (l Lit) negated() bool { return l&1 == 1 }
func (l Lit) node() int32   { return int32(l >> 1) }

type kind uint8

const (
	constant kind = iota
	input
	deferred // an input that Encoder.Define ties to a gate later
	and
	ite // if, then, else
)

type node struct {
	start, count int32 // of its operands
	hash         uint32
	kind         kind
	parents      uint8 // stops counting at 2
}

// A Circuit holds gates. It never makes the same gate twice, and folds constants.
type Circuit struct {
	nodes    []node
	operands []Lit
	table    []int32 // open addressing over gates; 0 is free
	gates    int
}

// New makes an empty circuit.
func New() *Circuit {
	return &Circuit{nodes: make([]node, 1, 1<<10), operands: make([]Lit, 0, 1<<11), table: make([]int32, 1<<11)}
}

// Size is the number of nodes and of wires between them.
func (c *Circuit) Size() int { return len(c.nodes) + len(c.operands) }

// Input makes a free variable.
func (c *Circuit) Input() Lit { return c.leaf(input) }

// Deferred makes a variable that stands for a gate not yet built.
func (c *Circuit) Deferred() Lit { return c.leaf(deferred) }

func (c *Circuit) leaf(k kind) Lit {
	c.nodes = append(grow.Room(c.nodes, 1), node{kind: k})
	return Lit(len(c.nodes)-1) << 1
}

func (c *Circuit) operandsOf(l Lit) []Lit {
	n := &c.nodes[l.node()]
	return c.operands[n.start : n.start+n.count]
}

func (c *Circuit) isAnd(l Lit) bool { return !l.negated() && c.nodes[l.node()].kind == and }

// gate finds the gate of a kind over operands, or makes it.
func (c *Circuit) gate(k kind, operands []Lit) Lit {
	hash := uint32(k)
	for _, l := range operands {
		hash = (hash ^ uint32(l)) * 0x9e3779b1
		hash ^= hash >> 15
	}
	mask := uint32(len(c.table) - 1)
	slot := hash & mask
	for ; c.table[slot] != 0; slot = (slot + 1) & mask {
		found := Lit(c.table[slot] << 1)
		if n := &c.nodes[found.node()]; n.hash == hash && n.kind == k && slices.Equal(c.operandsOf(found), operands) {
			return found
		}
	}
	for _, l := range operands {
		n := &c.nodes[l.node()]
		n.parents = min(n.parents+1, 2)
	}
	c.table[slot] = int32(len(c.nodes))
	made := node{start: int32(len(c.operands)), count: int32(len(operands)), hash: hash, kind: k}
	c.nodes = append(grow.Room(c.nodes, 1), made)
	c.operands = append(grow.Room(c.operands, len(operands)), operands...)
	c.gates++
	if c.gates*2 > len(c.table) {
		c.rehash()
	}
	return Lit(len(c.nodes)-1) << 1
}

func (c *Circuit) rehash() {
	c.table = make([]int32, 4*len(c.table))
	mask := uint32(len(c.table) - 1)
	for i, n := range c.nodes {
		if n.kind >= and {
			slot := n.hash & mask
			for c.table[slot] != 0 {
				slot = (slot + 1) & mask
			}
			c.table[slot] = int32(i)
		}
	}
}

// And is a ∧ b.
func (c *Circuit) And(a, b Lit) Lit {
	if a > b {
		a, b = b, a
	}
	switch {
	case a == False || a == b.Not():
		return False
	case a == True || a == b:
		return b
	}
	// Simplify a ∧ (a ∧ x) and the like. Only the later node can have the earlier one as an operand.
	if n := &c.nodes[b.node()]; n.kind == and && n.count <= 4 {
		for _, operand := range c.operandsOf(b) {
			switch {
			case operand == a && !b.negated():
				return b
			case operand == a.Not() && b.negated():
				return a
			case operand == a.Not():
				return False
			}
		}
	}
	return c.gate(and, []Lit{a, b})
}

// Or is a ∨ b.
func (c *Circuit) Or(a, b Lit) Lit { return c.And(a.Not(), b.Not()).Not() }

// Implies is a → b.
func (c *Circuit) Implies(a, b Lit) Lit { return c.And(a, b.Not()).Not() }

// All is the conjunction of lits, which it overwrites.
func (c *Circuit) All(lits []Lit) Lit {
	slices.Sort(lits)
	kept := lits[:0]
	previous := True
	for _, l := range lits {
		if l == False || l == previous.Not() {
			return False
		}
		if l != previous {
			kept = append(kept, l)
			previous = l
		}
	}
	switch len(kept) {
	case 0:
		return True
	case 1:
		return kept[0]
	case 2:
		return c.And(kept[0], kept[1])
	}
	return c.gate(and, kept)
}

// Any is the disjunction of lits, which it overwrites.
func (c *Circuit) Any(lits []Lit) Lit {
	for i := range lits {
		lits[i] = lits[i].Not()
	}
	return c.All(lits).Not()
}

// If is then where condition holds, and otherwise where it does not.
func (c *Circuit) If(condition, then, otherwise Lit) Lit {
	if condition.negated() {
		condition = condition.Not()
		then, otherwise = otherwise, then
	}
	switch {
	case condition == False || then == otherwise:
		return otherwise
	case then == True || then == condition:
		return c.Or(condition, otherwise)
	case then == False || then == condition.Not():
		return c.And(condition.Not(), otherwise)
	case otherwise == True || otherwise == condition.Not():
		return c.Implies(condition, then)
	case otherwise == False || otherwise == condition:
		return c.And(condition, then)
	}
	negate := then.negated()
	return c.gate(ite, []Lit{condition, then.Xor(negate), otherwise.Xor(negate)}).Xor(negate)
}

// Iff is a ↔ b.
func (c *Circuit) Iff(a, b Lit) Lit {
	if a > b {
		a, b = b, a
	}
	return c.If(a, b, b.Not())
}

// Xor is a ⊕ b.
func (c *Circuit) Xor(a, b Lit) Lit { return c.Iff(a, b).Not() }
