package refine

import (
	"context"
	"errors"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// maxCircuitSize keeps the copies from taking all memory.
const maxCircuitSize = 1 << 27

// ErrTooLarge is the error of a refinement that has not ended within the limit on the size of a circuit.
var ErrTooLarge = errors.New("the counterexamples make the problem too large")

// Options are shared by a Refiner and those that it makes for its formulas.
type Options struct {
	NewSolver func() sat.Solver
	// Round, if set, is called whenever a model is ruled out, at any depth.
	Round func()
}

// A Refiner solves a circuit in which some inputs stand for quantified formulas.
type Refiner struct {
	circuit *circuit.Circuit
	encoder *circuit.Encoder
	solver  sat.Solver
	options Options
	claims  []*claim
}

// A claim is a value of a Use that a model must not have wrongly. The other value can do no harm.
type claim struct {
	Use
	value bool
	// The copies of the formula are kept as the claims that they rest on.
	witness []*claim            // if value is true: the copy with fresh inputs
	refuted map[string][]*claim // otherwise: the copy for each counterexample
}

// New makes a Refiner for c, whose clauses encoder gives to solver.
func New(c *circuit.Circuit, encoder *circuit.Encoder, solver sat.Solver, options Options) *Refiner {
	return &Refiner{circuit: c, encoder: encoder, solver: solver, options: options}
}

// Check makes every later solution right about use wherever it gives it the value. Its errors are those of Solve.
func (r *Refiner) Check(ctx context.Context, use Use, value bool) error {
	c, err := r.newClaim(ctx, use, value)
	if err == nil {
		r.claims = append(r.claims, c)
	}
	return err
}

// Solve is that of the solver, whose model or failed assumptions can be read afterwards.
// Its error is that of the solver or ErrTooLarge. After an interruption it can be called again.
func (r *Refiner) Solve(ctx context.Context, assumptions ...sat.Lit) (bool, error) {
	for {
		if err := r.encoder.Flush(ctx); err != nil {
			return false, err
		}
		found, err := r.solver.Solve(ctx, assumptions...)
		if !found || err != nil {
			return false, err
		}
		wrong, err := r.refineEach(ctx, r.claims, r.encoder.Model(r.solver))
		if !wrong || err != nil {
			return err == nil, err
		}
		if r.options.Round != nil {
			r.options.Round()
		}
	}
}

// refineEach reports whether model is wrong about any of claims, and if so adds what rules it out.
func (r *Refiner) refineEach(ctx context.Context, claims []*claim, model circuit.Model) (anyWrong bool, err error) {
	for _, c := range claims {
		if model.Holds(c.Lit) != c.value {
			continue
		}
		wrong, err := r.refine(ctx, c, model)
		if err != nil {
			return false, err
		}
		anyWrong = anyWrong || wrong
	}
	return anyWrong, nil
}

func (r *Refiner) refine(ctx context.Context, c *claim, model circuit.Model) (wrong bool, err error) {
	if c.value {
		return r.refineEach(ctx, c.witness, model)
	}
	counterexample, found, err := c.formula.decide(ctx, valuesOf(c.arguments, model), r.options)
	if !found || err != nil {
		return false, err
	}
	key := keyOf(counterexample)
	if nested, isKnown := c.refuted[key]; isKnown { // the model makes this copy false by being wrong within it
		wrong, err = r.refineEach(ctx, nested, model)
		if !wrong && err == nil {
			panic("refine: a model survives a counterexample")
		}
		return wrong, err
	}
	body, nested, err := r.instantiate(ctx, c.formula, c.arguments, counterexample, false)
	if err != nil {
		return false, err
	}
	r.encoder.AssertIf(c.Lit.Not(), body.Not())
	c.refuted[key] = nested
	return true, nil
}

func (r *Refiner) newClaim(ctx context.Context, use Use, value bool) (*claim, error) {
	if !value {
		return &claim{Use: use, refuted: map[string][]*claim{}}, nil
	}
	body, nested, err := r.instantiate(ctx, use.formula, use.arguments, r.inputs(len(use.formula.bound)), true)
	if err != nil {
		return nil, err
	}
	r.encoder.AssertIf(use.Lit, body)
	return &claim{Use: use, value: true, witness: nested}, nil
}

func (r *Refiner) inputs(count int) []circuit.Lit {
	inputs := make([]circuit.Lit, count)
	for i := range inputs {
		inputs[i] = r.circuit.Input()
	}
	return inputs
}

// instantiate copies the body of f, and gives the claims that it rests on if it has the value wanted.
func (r *Refiner) instantiate(
	ctx context.Context, f *Formula, arguments, bound []circuit.Lit, wanted bool,
) (body circuit.Lit, claims []*claim, err error) {
	if r.circuit.Size() > maxCircuitSize {
		return circuit.False, nil, ErrTooLarge
	}
	substitution := circuit.NewSubstitution(ctx, f.circuit, r.circuit)
	for i, parameter := range f.parameters {
		substitution.Set(parameter, arguments[i])
	}
	for i, input := range f.bound {
		substitution.Set(input, bound[i])
	}
	uses := make([]Use, len(f.nested))
	for i, nested := range f.nested {
		uses[i] = Use{formula: nested.formula, arguments: substitution.OfEach(nested.arguments)}
		uses[i].Lit = r.circuit.Input().Not()
		substitution.Set(nested.Lit, uses[i].Lit)
	}
	body = substitution.Of(f.body)
	if err := substitution.Err(); err != nil {
		return circuit.False, nil, err
	}
	needed := r.neededLiterals(body.Xor(!wanted), uses)
	for _, use := range uses {
		for _, value := range []bool{true, false} {
			if !needed[use.Lit.Xor(!value)] {
				continue
			}
			c, err := r.newClaim(ctx, use, value)
			if err != nil {
				return circuit.False, nil, err
			}
			claims = append(claims, c)
		}
	}
	return body, claims, nil
}

// neededLiterals gives those that can help to make goal true, as far down as the first of uses.
func (r *Refiner) neededLiterals(goal circuit.Lit, uses []Use) map[circuit.Lit]bool {
	if len(uses) == 0 {
		return nil
	}
	needed := map[circuit.Lit]bool{}
	var need func(l circuit.Lit)
	need = func(l circuit.Lit) {
		if needed[l] || l.Index() < uses[0].Lit.Index() {
			return
		}
		needed[l] = true
		for i, operand := range r.circuit.Operands(l) {
			need(operand.Xor(l.IsNegated()))
			if i == 0 && r.circuit.IsIf(l) {
				need(operand.Xor(!l.IsNegated()))
			}
		}
	}
	need(goal)
	for _, use := range slices.Backward(uses) {
		if needed[use.Lit] || needed[use.Lit.Not()] {
			for _, argument := range use.arguments {
				need(argument)
				need(argument.Not())
			}
		}
	}
	return needed
}

// valuesOf gives the constant that each of lits is in model.
func valuesOf(lits []circuit.Lit, model circuit.Model) []circuit.Lit {
	values := make([]circuit.Lit, len(lits))
	for i, l := range lits {
		values[i] = circuit.False.Xor(model.Holds(l))
	}
	return values
}

func keyOf(constants []circuit.Lit) string {
	key := make([]byte, len(constants))
	for i, l := range constants {
		key[i] = byte(l)
	}
	return string(key)
}
