package circuit

import (
	"cmp"
	"slices"
)

// A join with a single atom that the solver picks is a disjunction of cases, (x₁ ∧ r₁) ∨ (x₂ ∧ r₂) ∨ ..., which as
// such takes a variable for each case. If no solution has two of the conditions xᵢ, it is a multiplexer instead:
// (x₁ ∨ x₂ ∨ ...) ∧ (x₁ → r₁) ∧ (x₂ → r₂) ∧ ..., which takes none. The second form implies the first in any case,
// so it can stand for it even in the facts that keep the conditions apart.

// minCases is the fewest that gain by a multiplexer.
const minCases = 3

// A group numbers a set of literals, of which no solution has two.
type group int32

const noGroup group = 0

// A selectedCase is a conjunction of a literal from a group with any other.
type selectedCase struct{ condition, value Lit }

// Exclusive notes that what is asserted lets no two of lits hold. A node stays in the first group that it is given.
func (e *Encoder) Exclusive(lits []Lit) {
	e.groups++
	for _, l := range lits {
		if s := e.state(l); s.group == noGroup && !l.IsConstant() {
			s.group = e.groups
			s.groupSign = sign(l)
		}
	}
}

func (e *Encoder) groupOf(l Lit) group {
	if s := e.state(l); s.groupSign == sign(l) {
		return s.group
	}
	return noGroup
}

// factors gives two literals whose conjunction is l.
func (c *Circuit) factors(l Lit) (Lit, Lit) {
	if operands := c.operandsOf(l); len(operands) == 2 && c.isAnd(l) {
		return operands[0], operands[1]
	}
	return l, True
}

func (e *Encoder) asCase(l Lit, selector group) (c selectedCase, ok bool) {
	first, second := e.circuit.factors(l)
	switch selector {
	case e.groupOf(first):
		return selectedCase{first, second}, true
	case e.groupOf(second):
		return selectedCase{second, first}, true
	}
	return selectedCase{l, True}, e.groupOf(l) == selector
}

// selectorOf gives a group that has a condition of each case of a disjunction, or noGroup.
func (e *Encoder) selectorOf(disjunction Lit) group {
	negatedCases := e.circuit.operandsOf(disjunction)
	if len(negatedCases) < minCases {
		return noGroup
	}
	first, second := e.circuit.factors(negatedCases[len(negatedCases)-1].Not())
	if second == True { // the latest case is no conjunction, so there is little to save
		return noGroup
	}
	for _, selector := range [...]group{e.groupOf(first), e.groupOf(second)} {
		isUnselected := func(negated Lit) bool {
			_, ok := e.asCase(negated.Not(), selector)
			return !ok
		}
		if selector != noGroup && !slices.ContainsFunc(negatedCases, isUnselected) {
			return selector
		}
	}
	return noGroup
}

// expandSelection is expand for a disjunction that has a selector.
func (e *Encoder) expandSelection(disjunction Lit, selector group) {
	cases := e.cases[:0]
	for _, negated := range e.circuit.operandsOf(disjunction) {
		c, _ := e.asCase(negated.Not(), selector)
		cases = append(cases, c)
	}
	e.cases = cases
	slices.SortFunc(cases, func(a, b selectedCase) int {
		return cmp.Or(cmp.Compare(a.condition, b.condition), cmp.Compare(a.value, b.value))
	})
	base := len(e.stack)
	for len(cases) > 0 {
		alike := 1 // cases that share a condition, and so are alternatives
		for alike < len(cases) && cases[alike].condition == cases[0].condition {
			alike++
		}
		e.requireOneValue(cases[:alike])
		e.stack = append(e.stack, cases[0].condition)
		cases = cases[alike:]
	}
	prefix := len(e.clause)
	for _, condition := range e.stack[base:] {
		e.clause = append(e.clause, e.Literal(condition))
	}
	e.sink.Add(e.clause...)
	e.clause = e.clause[:prefix]
	e.stack = e.stack[:base]
}

// requireOneValue says that the one condition of cases implies the value of some case.
func (e *Encoder) requireOneValue(cases []selectedCase) {
	if least := cases[0].value; least == True || e.isAsserted(least) {
		return
	}
	prefix := len(e.clause)
	e.clause = append(e.clause, e.Literal(cases[0].condition.Not()))
	for _, c := range cases {
		e.clause = append(e.clause, e.Literal(c.value))
	}
	e.sink.Add(e.clause...)
	e.clause = e.clause[:prefix]
}
