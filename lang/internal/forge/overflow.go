package forge

import (
	"fmt"
	"math/bits"
	"slices"

	"assay/lang/core"
)

// ExcuseOverflow gives e the meaning that it has under `option no_overflow true`.
//
// The core language makes a comparison undefined if an operand overflows, so `all i: Int | add[i, 1] > i` has no
// instance. Forge's engine follows Milicevic and Jackson instead: a quantifier over Int passes over the values that
// make it overflow. If the operand depends on variables that range over all of Int, the innermost of them decides. The
// comparison takes the truth value that keeps that binding from being a counterexample to an `all`, or a witness of a
// `some`. Any other overflow stays undefined.
func ExcuseOverflow(e *core.Expr) *core.Expr {
	x := excuser{calls: map[callKey]excusedCall{}}
	excused, _ := x.expr(e, intScope{})
	return excused
}

// A dependence says how the value of an expression could overflow.
type dependence struct {
	variables uint64 // a bit for each variable over Int that it uses, the outermost lowest
	computes  bool   // it has an operator that can overflow
	recurses  bool   // it may be undefined because a recursion was cut off, which nothing excuses
}

func (d dependence) merged(other dependence) dependence {
	return dependence{d.variables | other.variables, d.computes || other.computes, d.recurses || other.recurses}
}

// An intScope is what is known, at some place in a formula, of the variables over Int around it.
type intScope struct {
	depth int // how many there are
	// excusing has the bits of those for which a comparison that overflows here counts as true, and not as false.
	excusing uint64
	// masked is how many of the outermost excuse nothing here, since this place has no polarity with respect to them.
	masked   int
	bindings *dependenceBinding
}

type dependenceBinding struct {
	variable *core.Var
	value    dependence
	outer    *dependenceBinding
}

func (s intScope) with(v *core.Var, value dependence) intScope {
	s.bindings = &dependenceBinding{v, value, s.bindings}
	return s
}

func (s intScope) lookup(v *core.Var) dependence {
	for b := s.bindings; b != nil; b = b.outer {
		if b.variable == v {
			return b.value
		}
	}
	return dependence{}
}

func (s intScope) withIntVariable(v *core.Var, universal bool) intScope {
	bit := uint64(1) << s.depth
	s.depth++
	if universal {
		s.excusing |= bit
	}
	return s.with(v, dependence{variables: bit})
}

func (s intScope) variables() uint64 { return uint64(1)<<s.depth - 1 }

func (s intScope) negated() intScope {
	s.excusing ^= s.variables()
	return s
}

func (s intScope) withoutPolarity() intScope {
	s.masked = s.depth
	return s
}

// An excuser copies the parts of an expression that change, and so a function for each way in which it is called.
type excuser struct {
	calls map[callKey]excusedCall
}

type callKey struct {
	function  *core.Func
	scope     intScope // without its bindings
	arguments string
}

type excusedCall struct {
	function *core.Func
	result   dependence
}

// An operand is an expression that has been excused.
type operand struct {
	expr *core.Expr
	dependence
}

func (x excuser) expr(e *core.Expr, s intScope) (*core.Expr, dependence) {
	switch {
	case e.Op == core.OpVar && e.Sort == core.Formula:
		return s.excuseWhole(e, s.lookup(e.Var))
	case e.Op == core.OpVar:
		return e, s.lookup(e.Var)
	case e.Op == core.OpLet:
		value, ofValue := x.expr(e.Args[0], s.withoutPolarity())
		body, ofBody := x.expr(e.Args[1], s.with(e.Var, ofValue))
		return withArgs(e, value, body), ofBody
	case e.Op == core.OpCall:
		return x.call(e, s)
	case len(e.Decls) > 0:
		return x.binder(e, s)
	case e.Op == core.OpIf && e.Sort == core.Formula:
		return x.conditional(e, s)
	case e.Sort == core.Formula && e.Op != core.OpIff && len(e.Args) > 0 && e.Args[0].Sort == core.Formula:
		return x.connective(e, s)
	}
	operands := x.operands(e.Args, s)
	excused := withOperands(e, operands)
	if e.Sort == core.Formula {
		return s.excuse(excused, operands)
	}
	isOneNumber := e.Op == core.OpTotal && e.Args[0].Op == core.OpVar // as a rule; the sum of a set stays undefined
	result := dependence{computes: canOverflow(e) && !isOneNumber}
	for _, o := range operands {
		result = result.merged(o.dependence)
	}
	return excused, result
}

func canOverflow(e *core.Expr) bool {
	return core.OpCount <= e.Op && e.Op <= core.OpShiftRightZeroes
}

func (x excuser) operands(args []*core.Expr, s intScope) []operand {
	operands := make([]operand, len(args))
	for i, arg := range args {
		operands[i].expr, operands[i].dependence = x.expr(arg, s.withoutPolarity())
	}
	return operands
}

func (x excuser) connective(e *core.Expr, s intScope) (*core.Expr, dependence) {
	var result dependence
	args := make([]*core.Expr, len(e.Args))
	for i, arg := range e.Args {
		inside := s
		if e.Op == core.OpNot || e.Op == core.OpImplies && i == 0 {
			inside = s.negated()
		}
		var ofArg dependence
		args[i], ofArg = x.expr(arg, inside)
		result = result.merged(ofArg)
	}
	return withArgs(e, args...), result
}

// conditional splits `c implies a else b` in two, if c must be excused differently in each.
func (x excuser) conditional(e *core.Expr, s intScope) (*core.Expr, dependence) {
	condition, ofCondition := x.expr(e.Args[0], s.withoutPolarity())
	ifTrue, ofTrue := x.expr(e.Args[1], s)
	ifFalse, ofFalse := x.expr(e.Args[2], s)
	asPremise, _ := s.negated().excuseWhole(condition, ofCondition)
	asAlternative, _ := s.excuseWhole(condition, ofCondition)
	result := ofCondition.merged(ofTrue).merged(ofFalse)
	if asPremise == condition {
		return withArgs(e, condition, ifTrue, ifFalse), result
	}
	whenTrue := formulaAt(e, core.OpImplies, asPremise, ifTrue)
	whenFalse := formulaAt(e, core.OpOr, asAlternative, ifFalse)
	return formulaAt(e, core.OpAnd, whenTrue, whenFalse), result
}

// binder takes a comprehension, `lone` and `one` to look for witnesses, as `some` does.
func (x excuser) binder(e *core.Expr, s intScope) (*core.Expr, dependence) {
	keepsPolarity := e.Op == core.OpForAll || e.Op == core.OpForSome
	inside := s
	if !keepsPolarity {
		inside = s.withoutPolarity()
	}
	result := dependence{computes: canOverflow(e)}
	decls := slices.Clone(e.Decls)
	boundChanged := false
	for i, d := range e.Decls {
		bound, ofBound := x.expr(d.Bound, inside.withoutPolarity())
		decls[i].Bound = bound
		boundChanged = boundChanged || bound != d.Bound
		result = result.merged(ofBound)
		for _, v := range d.Vars {
			if d.Bound.Sig == core.Int && !d.HigherOrder() && e.Op != core.OpSum {
				inside = inside.withIntVariable(v, e.Op == core.OpForAll)
			}
		}
	}
	body, ofBody := x.expr(e.Args[0], inside)
	result = result.merged(ofBody)
	result.variables &= s.variables()
	excused := withArgs(e, body)
	if boundChanged {
		copied := *excused
		copied.Decls = decls
		excused = &copied
	}
	if e.Sort == core.Formula && !keepsPolarity {
		return s.excuseWhole(excused, result)
	}
	return excused, result
}

func (x excuser) call(e *core.Expr, s intScope) (*core.Expr, dependence) {
	operands := x.operands(e.Args, s)
	excused := withOperands(e, operands)
	if e.Func.Cycle != nil {
		return excused, dependence{recurses: true}
	}
	inside := s
	inside.bindings = nil
	key := callKey{function: e.Func, scope: inside}
	for _, d := range e.Func.Params {
		for _, v := range d.Vars {
			inside = inside.with(v, operands[0].dependence)
			key.arguments += fmt.Sprint(operands[0].dependence)
			operands = operands[1:]
		}
	}
	call, known := x.calls[key]
	if !known {
		call = x.function(e.Func, inside)
		x.calls[key] = call
	}
	if call.function != e.Func {
		copied := *excused
		copied.Func = call.function
		excused = &copied
	}
	return excused, call.result
}

func (x excuser) function(f *core.Func, inside intScope) excusedCall {
	body, result := x.expr(f.Body, inside)
	if body == f.Body {
		return excusedCall{f, result}
	}
	copied := *f
	copied.Body = body
	return excusedCall{&copied, result}
}

// excuseWhole treats a formula whose parts have no polarity as a comparison with one operand.
func (s intScope) excuseWhole(formula *core.Expr, d dependence) (*core.Expr, dependence) {
	return s.excuse(formula, []operand{{formula, d}})
}

// excuse gives a comparison a truth value wherever all its operands that overflow call for the same one.
func (s intScope) excuse(comparison *core.Expr, operands []operand) (*core.Expr, dependence) {
	var result dependence
	var forTrue, forFalse, forNeither []*core.Expr
	for _, o := range operands {
		if !o.computes && !o.recurses {
			continue
		}
		result = result.merged(o.dependence)
		innermost := bits.Len64(o.variables) - 1
		switch {
		case innermost < s.masked || o.recurses:
			forNeither = append(forNeither, o.expr)
		case s.excusing>>innermost&1 == 1:
			forTrue = append(forTrue, o.expr)
		default:
			forFalse = append(forFalse, o.expr)
		}
	}
	excused := comparison
	if forTrue != nil {
		overflow := overflowOnlyIn(comparison, forTrue, slices.Concat(forFalse, forNeither))
		excused = formulaAt(comparison, core.OpOr, excused, overflow)
	}
	if forFalse != nil {
		overflow := overflowOnlyIn(comparison, forFalse, slices.Concat(forTrue, forNeither))
		excused = formulaAt(comparison, core.OpAnd, excused, formulaAt(comparison, core.OpNot, overflow))
	}
	return excused, result
}

// overflowOnlyIn says that one of operands is undefined, and none of others is.
func overflowOnlyIn(place *core.Expr, operands, others []*core.Expr) *core.Expr {
	overflow := formulaAt(place, core.OpNot, allDefined(place, operands))
	if len(others) == 0 {
		return overflow
	}
	return formulaAt(place, core.OpAnd, overflow, allDefined(place, others))
}

// allDefined is built on laws that hold of every value but an undefined one.
func allDefined(place *core.Expr, operands []*core.Expr) *core.Expr {
	laws := make([]*core.Expr, len(operands))
	for i, e := range operands {
		switch e.Sort {
		case core.Formula:
			laws[i] = formulaAt(e, core.OpImplies, e, e)
		case core.Integer:
			laws[i] = formulaAt(e, core.OpLessEqual, e, e)
		default:
			laws[i] = formulaAt(e, core.OpEqual, e, e)
		}
	}
	return formulaAt(place, core.OpCertainly, formulaAt(place, core.OpAnd, laws...))
}

func formulaAt(place *core.Expr, op core.Op, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Formula, Args: args, Span: place.Span}
}

// withArgs is e itself if it already has these operands.
func withArgs(e *core.Expr, args ...*core.Expr) *core.Expr {
	if slices.Equal(e.Args, args) {
		return e
	}
	copied := *e
	copied.Args = args
	return &copied
}

func withOperands(e *core.Expr, operands []operand) *core.Expr {
	args := make([]*core.Expr, len(operands))
	for i, o := range operands {
		args[i] = o.expr
	}
	return withArgs(e, args...)
}
