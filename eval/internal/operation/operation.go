// Package operation finds, from the text of a model alone, which predicates are its operations.
//
// A step leads from one state to the next: in a trace, or between neighbouring atoms of an ordered signature.
// A formula "is a step" if it relates two such states. A predicate that is a step has one of three roles:
//
//   - A dispatcher only chooses among other predicates, as `pred next { send or receive }` does.
//   - An operation is what a dispatcher or a fact chooses. The search for operations ends there.
//   - A helper is called by an operation, and so is never reached. Frame conditions are mostly helpers.
package operation

import (
	"slices"

	"assay/lang/core"
)

// An Analysis classifies formulas for one kind of step.
type Analysis struct {
	Order *Order // nil for the steps of a trace

	poll       func() // is called often, and may panic to stop the work
	profiles   map[*core.Expr]*profile
	letValues  map[*core.Var]*profile
	frames     map[*core.Expr]bool
	operations map[*core.Func]bool // those that some choice offers
}

// New analyses formulas that are asserted together.
func New(order *Order, formulas []*core.Expr, poll func()) *Analysis {
	a := &Analysis{
		Order:      order,
		poll:       poll,
		profiles:   map[*core.Expr]*profile{},
		letValues:  map[*core.Var]*profile{},
		frames:     map[*core.Expr]bool{},
		operations: map[*core.Func]bool{},
	}
	type visit struct {
		*core.Expr
		offered bool
	}
	visited := map[visit]bool{}
	var findOffered func(e *core.Expr, offered bool)
	findOffered = func(e *core.Expr, offered bool) {
		if visited[visit{e, offered}] || !a.LeadsToStep(e) {
			return
		}
		visited[visit{e, offered}] = true
		if a.IsOperation(e, offered) {
			a.operations[e.Func] = a.operations[e.Func] || offered
			return
		}
		for _, part := range a.Parts(e, offered) {
			findOffered(part.Formula, part.Offered)
		}
	}
	for _, formula := range formulas {
		findOffered(formula, false)
	}
	return a
}

// IsOwnCall reports whether e calls a predicate of the user's that can be opened.
func IsOwnCall(e *core.Expr) bool {
	return e.Op == core.OpCall && e.Sort == core.Formula && !inLibrary(e.Func) && e.Func.Cycle == nil
}

func inLibrary(f *core.Func) bool { return f.Span.File == nil || f.Span.File.Library }

// A Part is a formula within another.
type Part struct {
	Formula *core.Expr
	Offered bool // it is, or lies within, one alternative of a choice among steps
}

// Parts lists the formulas directly within e, or the body that it calls. A chain of `and` or of `or` counts as one
// operator. Frame conditions that stand beside another step are left out.
func (a *Analysis) Parts(e *core.Expr, offered bool) []Part {
	offered = offered && a.IsStep(e)
	formulas := e.Args
	switch e.Op {
	case core.OpCall:
		if !IsOwnCall(e) {
			return nil
		}
		formulas = []*core.Expr{e.Func.Body}
	case core.OpLet:
		formulas = e.Args[1:]
	case core.OpOr:
		formulas = operands(e)
		offered = offered || a.IsStep(e) && count(formulas, a.IsStep) > 1
	case core.OpIf:
		offered = offered || a.IsStep(e) && count(e.Args[1:], a.IsStep) > 1
	case core.OpAnd:
		formulas = operands(e)
		offered = offered || a.IsStep(e) && count(formulas, a.isGuardedCall) > 1
		if a.IsStep(e) && !a.IsFrame(e) {
			formulas = slices.DeleteFunc(formulas, a.IsFrame)
		}
	}
	var parts []Part
	for _, formula := range formulas {
		if formula.Sort == core.Formula {
			parts = append(parts, Part{formula, offered})
		}
	}
	return parts
}

// operands flattens a chain of the connective of e.
func operands(e *core.Expr) []*core.Expr {
	var flat []*core.Expr
	var add func(part *core.Expr)
	add = func(part *core.Expr) {
		isBraces := part.Op == core.OpAnd && len(part.Args) == 1
		if part.Op != e.Op && !isBraces {
			flat = append(flat, part)
			return
		}
		for _, arg := range part.Args {
			add(arg)
		}
	}
	add(e)
	return flat
}

// Conjuncts lists the lines of a block, or else gives just e.
func Conjuncts(e *core.Expr) []*core.Expr {
	return operands(&core.Expr{Op: core.OpAnd, Args: []*core.Expr{e}})
}

func count(formulas []*core.Expr, test func(*core.Expr) bool) int {
	n := 0
	for _, formula := range formulas {
		if test(formula) {
			n++
		}
	}
	return n
}

// IsOperation reports whether e, which may be offered by a choice, calls an operation.
func (a *Analysis) IsOperation(e *core.Expr, offered bool) bool {
	if !IsOwnCall(e) || !a.IsStep(e) {
		return false
	}
	return a.operations[e.Func] || !a.isDispatcher(e.Func, offered)
}

// IsEmptyOperation reports whether an alternative of a choice calls a predicate that says nothing of the next state.
func (a *Analysis) IsEmptyOperation(choice *core.Expr, alternative Part) bool {
	e := alternative.Formula
	isAlternative := choice.Op == core.OpOr && alternative.Offered
	return a.Order == nil && isAlternative && IsOwnCall(e) && a.profile(e).lookahead == 0
}

// isDispatcher is stricter with a predicate that a choice offers, since the choices within an operation are its own.
func (a *Analysis) isDispatcher(f *core.Func, offered bool) bool {
	effects := a.effects(f.Body, !offered)
	if !offered {
		effects = slices.DeleteFunc(effects, a.IsFrame)
	}
	if len(effects) == 1 && IsOwnCall(effects[0]) {
		// `pred anySend { some n: Node | send[n] }` says less than the call that it wraps.
		wrapsChoice := isExistential(f.Body) && !a.IsFrame(effects[0])
		return !a.hasOwnParameters(f) && (wrapsChoice || !offered)
	}
	if offered {
		return len(effects) == 1 && effects[0].Op == core.OpOr && a.choosesOnlyCalls(effects[0])
	}
	for _, effect := range effects {
		alternatives := a.alternatives(effect)
		calls := count(alternatives, a.isEffectiveCall)
		if calls > 1 || calls == 1 && len(alternatives) > 1 && len(effects) == 1 {
			return true
		}
	}
	return count(effects, a.isGuardedCall) > 1
}

func isExistential(body *core.Expr) bool {
	lines := Conjuncts(body)
	return len(lines) == 1 && lines[0].Op == core.OpForSome
}

// hasOwnParameters reports whether f has a parameter that is not a state.
func (a *Analysis) hasOwnParameters(f *core.Func) bool {
	for _, d := range f.Params {
		if !a.isStateVar(d.Vars[0]) {
			return true
		}
	}
	return false
}

// effects lists the conjuncts of e that are steps. It looks under lets and existentials, and under universals if asked.
func (a *Analysis) effects(e *core.Expr, underUniversals bool) []*core.Expr {
	var found []*core.Expr
	for _, line := range Conjuncts(e) {
		switch {
		case !a.IsStep(line):
		case line.Op == core.OpLet, line.Op == core.OpForSome, line.Op == core.OpForAll && underUniversals:
			found = append(found, a.effects(line.Args[len(line.Args)-1], underUniversals)...)
		default:
			found = append(found, line)
		}
	}
	return found
}

// alternatives lists the steps that e chooses among, through nested disjunctions and conditionals.
// It gives the call for one whose only effect is a call.
func (a *Analysis) alternatives(e *core.Expr) []*core.Expr {
	branches := e.Args
	switch e.Op {
	case core.OpIf:
		branches = e.Args[1:]
	case core.OpOr:
	default:
		return []*core.Expr{e}
	}
	var found []*core.Expr
	for _, branch := range branches {
		effects := a.effects(branch, false)
		if len(effects) > 1 {
			effects = slices.DeleteFunc(effects, a.IsFrame)
		}
		if len(effects) == 1 {
			found = append(found, a.alternatives(effects[0])...)
		} else if a.IsStep(branch) {
			found = append(found, branch)
		}
	}
	return found
}

func (a *Analysis) choosesOnlyCalls(e *core.Expr) bool {
	alternatives := a.alternatives(e)
	return len(alternatives) > 1 && count(alternatives, IsOwnCall) == len(alternatives)
}

func (a *Analysis) isEffectiveCall(e *core.Expr) bool { return IsOwnCall(e) && !a.IsFrame(e) }

// isGuardedCall reports whether e is such as `mode = Sending implies some n: Node | send[n]`.
func (a *Analysis) isGuardedCall(e *core.Expr) bool {
	if e.Op != core.OpImplies {
		return false
	}
	effects := a.effects(e.Args[1], false)
	return len(effects) == 1 && a.isEffectiveCall(effects[0])
}

// IsFrame reports whether e is a step that only says what stays the same.
func (a *Analysis) IsFrame(e *core.Expr) bool {
	isFrame, known := a.frames[e]
	if known || !a.IsStep(e) {
		return isFrame
	}
	switch e.Op {
	case core.OpAnd:
		isFrame = count(e.Args, a.IsFrame) == count(e.Args, a.IsStep) && slices.ContainsFunc(e.Args, a.IsFrame)
	case core.OpLet, core.OpForAll, core.OpImplies:
		isFrame = a.IsFrame(e.Args[len(e.Args)-1])
	case core.OpCall:
		isFrame = IsOwnCall(e) && a.IsFrame(e.Func.Body)
	case core.OpEqual, core.OpIff:
		isFrame = a.sameButForState(e.Args[0], e.Args[1])
	}
	a.frames[e] = isFrame
	return isFrame
}

// sameButForState reports whether x and y are one expression, taken in states that may differ.
func (a *Analysis) sameButForState(x, y *core.Expr) bool {
	a.poll()
	switch {
	case x.Op == core.OpPrime || x.Op == core.OpAfter:
		return a.sameButForState(x.Args[0], y)
	case y.Op == core.OpPrime || y.Op == core.OpAfter:
		return a.sameButForState(x, y.Args[0])
	case a.isState(x) && a.isState(y):
		return true
	}
	sameLeaf := x.Sig == y.Sig && x.Field == y.Field && x.Var == y.Var && x.Number == y.Number && x.Text == y.Text
	return x.Op == y.Op && x.Func == y.Func && sameLeaf && slices.EqualFunc(x.Args, y.Args, a.sameButForState)
}
