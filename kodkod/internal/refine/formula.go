// Package refine decides circuits with quantified inputs, by counterexample-guided refinement. It follows Alloy*
// (Milicevic, Near, Kang and Jackson), but works on gates, as Janota's RAReQS does, so that any nesting and polarity
// is the same to it.
//
// A quantified formula, "some values of these inputs make this gate true", stands in its circuit as one free input. If
// a model of the circuit has that input false, a second solver looks for values that make the gate true after all. A
// copy of the gate with those values then implies the input, which rules the model out. Where the input must be true,
// it implies a copy with fresh inputs. Each copy can hold further quantified formulas, which are treated likewise.
//
// Each clause that is added follows from what the input means, so none loses a solution, under any assumptions.
package refine

import (
	"slices"

	"assay/kodkod/internal/circuit"
)

// A Formula says that some values of its bound inputs make its body true. It has a circuit of its own.
type Formula struct {
	circuit    *circuit.Circuit
	parameters []circuit.Lit // inputs
	bound      []circuit.Lit // inputs
	body       circuit.Lit
	nested     []Use // each comes after those that its arguments depend on

	search *search // nil until it is first decided
}

// A Use is a Formula on arguments, within some circuit.
type Use struct {
	// Lit stands for its value. It is the negation of an input, so that a solver, which tries
	// false first, claims that there are no such values only if it has to.
	Lit       circuit.Lit
	formula   *Formula
	arguments []circuit.Lit
}

// Exists quantifies the inputs bound in body. uses are those made since the first of these inputs, in order.
// It gives back the ones that do not depend on bound, which the caller must still have checked.
// work is told of each step, and may panic to stop them.
func Exists(
	c *circuit.Circuit, bound []circuit.Lit, body circuit.Lit, uses []Use, work func(steps int),
) (exists Use, independent []Use) {
	f := &Formula{circuit: circuit.New()}
	x := extraction{from: c, formula: f, images: map[circuit.Lit]circuit.Lit{}, work: work}
	x.first = c.Nodes()
	for _, l := range bound {
		x.first = min(x.first, l.Index())
		x.images[l] = f.circuit.Input()
		f.bound = append(f.bound, x.images[l])
	}
	x.depends = make([]dependence, c.Nodes()-x.first)
	for _, l := range bound {
		x.depends[l.Index()-x.first] = dependent
	}
	for _, use := range uses {
		if !slices.ContainsFunc(use.arguments, x.isDependent) {
			independent = append(independent, use)
			continue
		}
		nested := Use{formula: use.formula, arguments: x.copyEach(use.arguments), Lit: f.circuit.Input().Not()}
		f.nested = append(f.nested, nested)
		x.images[use.Lit.Not()] = nested.Lit.Not()
		x.depends[use.Lit.Index()-x.first] = dependent
	}
	f.body = x.copy(body)
	return Use{Lit: c.Input().Not(), formula: f, arguments: x.arguments}, independent
}

// Arguments are the gates and inputs that the value of u depends on. The caller must not change them.
func (u Use) Arguments() []circuit.Lit { return u.arguments }

type dependence uint8

const (
	unexamined dependence = iota
	dependent
	notDependent
)

// An extraction copies into a Formula the gates that depend on its bound inputs. Their other operands become arguments.
type extraction struct {
	from      *circuit.Circuit
	formula   *Formula
	first     int          // no node before this one is dependent
	depends   []dependence // by node, from first on
	images    map[circuit.Lit]circuit.Lit
	arguments []circuit.Lit
	work      func(steps int)
}

func (x *extraction) isDependent(l circuit.Lit) bool {
	if l.Index() < x.first {
		return false
	}
	known := &x.depends[l.Index()-x.first]
	if *known == unexamined {
		*known = notDependent
		if slices.ContainsFunc(x.from.Operands(l), x.isDependent) {
			*known = dependent
		}
	}
	return *known == dependent
}

func (x *extraction) copy(l circuit.Lit) circuit.Lit {
	if l.IsConstant() {
		return l
	}
	image, copied := x.images[l.Positive()]
	if !copied {
		image = x.copyNode(l.Positive())
		x.images[l.Positive()] = image
	}
	return image.Xor(l.IsNegated())
}

func (x *extraction) copyNode(l circuit.Lit) circuit.Lit {
	x.work(1)
	to := x.formula.circuit
	if !x.isDependent(l) {
		parameter := to.Input()
		x.formula.parameters = append(x.formula.parameters, parameter)
		x.arguments = append(x.arguments, l)
		return parameter
	}
	operands := x.copyEach(x.from.Operands(l))
	if x.from.IsIf(l) {
		return to.If(operands[0], operands[1], operands[2])
	}
	return to.All(operands)
}

func (x *extraction) copyEach(lits []circuit.Lit) []circuit.Lit {
	copies := make([]circuit.Lit, len(lits))
	for i, l := range lits {
		copies[i] = x.copy(l)
	}
	return copies
}
