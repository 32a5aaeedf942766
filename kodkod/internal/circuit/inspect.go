package circuit

import "slices"

// Index numbers the node of l. The operands of a gate have lower numbers than the gate.
func (l Lit) Index() int { return int(l.node()) }

// IsNegated reports whether l is the negation of its node.
func (l Lit) IsNegated() bool { return l.negated() }

// Positive is the node of l, without any negation.
func (l Lit) Positive() Lit { return l &^ 1 }

// Nodes is one more than the highest Index.
func (c *Circuit) Nodes() int { return len(c.nodes) }

// IsInput reports whether the node of l is neither a gate nor the constant.
func (c *Circuit) IsInput(l Lit) bool { return !l.IsConstant() && c.nodes[l.node()].kind < and }

// IsIf reports whether the node of l has a condition and two branches for Operands. Any other gate is a conjunction.
func (c *Circuit) IsIf(l Lit) bool { return c.nodes[l.node()].kind == ite }

// Operands gives those of the node of l. The caller must not change them.
func (c *Circuit) Operands(l Lit) []Lit { return c.operandsOf(l) }

// Conjuncts splits the conjunction of roots as far as it goes, and lists each part once.
func (c *Circuit) Conjuncts(roots ...Lit) []Lit {
	var parts []Lit
	seen := map[Lit]bool{True: true}
	var split func(l Lit)
	split = func(l Lit) {
		if seen[l] {
			return
		}
		seen[l] = true
		if !c.isAnd(l) {
			parts = append(parts, l)
			return
		}
		for _, operand := range c.operandsOf(l) {
			split(operand)
		}
	}
	for _, root := range roots {
		split(root)
	}
	return parts
}

// Cone says, by Index, which nodes roots depend on.
func (c *Circuit) Cone(roots ...Lit) []bool {
	needed := make([]bool, len(c.nodes))
	for _, root := range roots {
		needed[root.node()] = true
	}
	for i := len(needed) - 1; i > 0; i-- {
		if needed[i] {
			for _, operand := range c.operandsOf(Lit(i << 1)) {
				needed[operand.node()] = true
			}
		}
	}
	return needed
}

// Within says, by Index, which nodes depend on no inputs but the given ones.
func (c *Circuit) Within(inputs []Lit) []bool {
	within := make([]bool, len(c.nodes))
	within[False.node()] = true
	for _, input := range inputs {
		within[input.node()] = true
	}
	outside := func(operand Lit) bool { return !within[operand.node()] }
	for i, n := range c.nodes {
		if n.kind >= and {
			within[i] = !slices.ContainsFunc(c.operandsOf(Lit(i<<1)), outside)
		}
	}
	return within
}

// TakeAssertions gives what was asserted since the last Flush, and drops it from the queue.
func (e *Encoder) TakeAssertions() []Lit {
	var asserted []Lit
	for _, queued := range e.pending {
		if queued.premise == True { // the others define gates
			asserted = append(asserted, e.circuit.Implies(queued.guard, queued.conclusion))
		}
	}
	e.pending = nil
	return asserted
}
