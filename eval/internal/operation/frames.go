package operation

import (
	"maps"
	"slices"

	"assay/lang/core"
)

// A Relation is a signature or a field.
type Relation struct {
	Sig   *core.Sig
	Field *core.Field
}

type relationSet map[Relation]bool

func (s relationSet) with(other relationSet) relationSet {
	if len(s) == 0 {
		return other
	}
	if len(other) == 0 {
		return s
	}
	both := maps.Clone(s)
	maps.Copy(both, other)
	return both
}

func (s relationSet) shared(other relationSet) relationSet {
	both := maps.Clone(s)
	maps.DeleteFunc(both, func(r Relation, _ bool) bool { return !other[r] })
	return both
}

// A usage says which changing relations an expression mentions.
type usage struct {
	all, inNext relationSet
	isLater     bool // it depends on the later state of a step between atoms
}

func (u usage) with(other usage) usage {
	return usage{u.all.with(other.all), u.inNext.with(other.inNext), u.isLater || other.isLater}
}

// A definition is an invariant that gives a relation its value from others.
type definition struct {
	defined Relation
	from    relationSet
}

// A frameCheck walks from the asserted formulas to their operations, and gathers what each has constrained.
type frameCheck struct {
	*Analysis
	variables   map[*core.Var]usage // as last bound
	definitions []definition
	found       []*constraints
}

// constraints are the relations that an operation, or what stands beside it, mentions in the next state.
type constraints struct {
	operation *core.Func
	offered   bool
	isFrame   bool
	inNext    relationSet
}

// A Gap is an operation, with the changing relations that nothing constrains in the state that it leads to.
type Gap struct {
	Operation     *core.Func
	Unconstrained []Relation
}

// Gaps gives one for each operation that formulas reach, in order of their first use.
func (a *Analysis) Gaps(model *core.Model, formulas []*core.Expr) []Gap {
	c := &frameCheck{Analysis: a, variables: map[*core.Var]usage{}}
	asserted := &core.Expr{Op: core.OpAnd}
	for _, formula := range formulas {
		asserted.Args = c.appendAsserted(asserted.Args, formula, true)
	}
	c.walk(asserted, false, a.Order != nil, nil)

	found := c.found
	if slices.ContainsFunc(found, func(f *constraints) bool { return f.offered }) {
		found = slices.DeleteFunc(found, func(f *constraints) bool { return !f.offered })
	} else if slices.ContainsFunc(found, func(f *constraints) bool { return !f.isFrame }) {
		found = slices.DeleteFunc(found, func(f *constraints) bool { return f.isFrame })
	}
	changing := c.changing(model, found)
	var gaps []Gap
	for _, f := range found {
		if a.Order != nil && len(f.inNext) == 0 { // it is not clear which of its states is the later
			continue
		}
		constrained := c.withDefined(f.inNext)
		unconstrained := slices.DeleteFunc(slices.Clone(changing), func(r Relation) bool { return constrained[r] })
		gaps = append(gaps, Gap{f.operation, unconstrained})
	}
	return gaps
}

// changing lists the var relations. For an Order, it lists the fields of its
// signature, and the others that some operation sets in its later state.
func (c *frameCheck) changing(model *core.Model, found []*constraints) []Relation {
	var relations []Relation
	for _, sig := range model.Sigs {
		if sig.Var && !sig.Meta {
			relations = append(relations, Relation{Sig: sig})
		}
	}
	for _, field := range model.Fields {
		r := Relation{Field: field}
		isSet := slices.ContainsFunc(found, func(f *constraints) bool { return f.inNext[r] })
		isOfState := c.Order != nil && field.Owner.Within(c.Order.Sig) && !slices.Contains(c.Order.Next, field)
		if field.Var && !field.Owner.Meta || isOfState || isSet {
			relations = append(relations, r)
		}
	}
	return relations
}

// withDefined adds the relations that invariants determine from constrained.
func (c *frameCheck) withDefined(constrained relationSet) relationSet {
	for before := -1; before < len(constrained); {
		before = len(constrained)
		for _, d := range c.definitions {
			if len(d.from.shared(constrained)) == len(d.from) {
				constrained = constrained.with(relationSet{d.defined: true})
			}
		}
	}
	return constrained
}

// appendAsserted adds e if it holds. If it is denied, it adds the parts that may then hold, such as a premise.
func (c *frameCheck) appendAsserted(asserted []*core.Expr, e *core.Expr, holds bool) []*core.Expr {
	switch {
	case e.Op == core.OpNot:
		return c.appendAsserted(asserted, e.Args[0], !holds)
	case holds:
		return append(asserted, e)
	case !c.LeadsToStep(e) || e.Op == core.OpCall && c.IsStep(e):
		return asserted
	}
	c.bind(e)
	for i, part := range c.Parts(e, false) {
		asserted = c.appendAsserted(asserted, part.Formula, e.Op == core.OpImplies && i == 0)
	}
	return asserted
}

// walk is given what the formulas around e constrain. If everyStep is set, e speaks of each step, and not of one.
func (c *frameCheck) walk(e *core.Expr, offered, everyStep bool, around relationSet) {
	if !c.LeadsToStep(e) || e.Op == core.OpNot {
		return
	}
	if c.IsOperation(e, offered) {
		c.record(e, offered, around)
		return
	}
	if e.Op == core.OpAnd {
		around = around.with(c.surelyConstrained(e, everyStep))
	}
	c.bind(e)
	parts := c.Parts(e, offered)
	if e.Op == core.OpImplies || e.Op == core.OpIf {
		parts = parts[1:]
	}
	for _, part := range parts {
		if c.IsEmptyOperation(e, part) {
			c.record(part.Formula, true, around)
		}
		c.walk(part.Formula, part.Offered, everyStep || e.Op == core.OpAlways || c.IsStep(e), around)
	}
}

// record keeps, for an operation that several places offer, what any of them constrains.
func (c *frameCheck) record(call *core.Expr, offered bool, around relationSet) {
	i := slices.IndexFunc(c.found, func(f *constraints) bool { return f.operation == call.Func })
	if i < 0 {
		i = len(c.found)
		c.found = append(c.found, &constraints{operation: call.Func, isFrame: c.IsFrame(call)})
	}
	f := c.found[i]
	if f.offered && !offered {
		return
	}
	if offered && !f.offered {
		f.offered = true
		f.inNext = nil
	}
	f.inNext = f.inNext.with(around).with(c.usage(call).inNext)
}

// surelyConstrained gives the relations that e mentions in the next state, whichever of its alternatives is taken.
// It also notes the definitions among the invariants of e.
func (c *frameCheck) surelyConstrained(e *core.Expr, everyStep bool) relationSet {
	c.poll()
	if c.IsStep(e) && !everyStep {
		return nil
	}
	var sure relationSet
	switch e.Op {
	case core.OpAnd:
		for _, arg := range e.Args {
			sure = sure.with(c.surelyConstrained(arg, everyStep))
		}
		return sure
	case core.OpAlways:
		return c.surelyConstrained(e.Args[0], true)
	case core.OpForAll, core.OpLet:
		c.bind(e)
		return c.surelyConstrained(e.Args[len(e.Args)-1], everyStep)
	case core.OpCall:
		if IsOwnCall(e) && !c.IsOperation(e, false) {
			c.bind(e)
			return c.surelyConstrained(e.Func.Body, everyStep)
		}
	}
	if !c.IsStep(e) {
		if everyStep {
			c.noteDefinition(e)
		}
		return nil
	}
	inBranch := func(branch *core.Expr) relationSet {
		kept := len(c.definitions)
		constrained := c.surelyConstrained(branch, true)
		c.definitions = c.definitions[:kept] // those of a branch are no invariants
		return constrained
	}
	switch e.Op {
	case core.OpForSome:
		c.bind(e)
		return inBranch(e.Args[0])
	case core.OpOr, core.OpIf:
		branches := e.Args
		if e.Op == core.OpIf {
			branches = branches[1:]
		}
		sure = inBranch(branches[0])
		for _, branch := range branches[1:] {
			sure = sure.shared(inBranch(branch))
		}
		return sure
	case core.OpImplies:
		// In `x' != x implies send`, the premise frames x. The operation constrains nothing unless it is taken.
		if c.LeadsToStep(e.Args[1]) && !c.IsFrame(e) {
			return c.usage(e.Args[0]).inNext
		}
	}
	return c.usage(e).inNext
}

// noteDefinition looks for `r = e`, `x.r = e`, `x in r iff F` and `no r`.
func (c *frameCheck) noteDefinition(invariant *core.Expr) {
	if invariant.Op != core.OpEqual && invariant.Op != core.OpIff && invariant.Op != core.OpNo {
		return
	}
	for i, side := range invariant.Args {
		if side.Op == core.OpIn {
			side = side.Args[1]
		}
		for side.Op == core.OpJoin {
			side = side.Args[1]
		}
		if side.Op != core.OpSig && side.Op != core.OpField {
			continue
		}
		d := definition{defined: Relation{side.Sig, side.Field}}
		if invariant.Op != core.OpNo {
			d.from = c.usage(invariant.Args[1-i]).all
		} else if side != invariant.Args[0] {
			continue
		}
		c.definitions = append(c.definitions, d)
	}
}

// bind gives a usage to the variables that e declares, or to the parameters of what it calls.
func (c *frameCheck) bind(e *core.Expr) (operands usage) {
	switch e.Op {
	case core.OpLet:
		c.variables[e.Var] = c.usage(e.Args[0])
	case core.OpCall:
		arguments := make([]usage, len(e.Args))
		for i, arg := range e.Args {
			arguments[i] = c.usage(arg)
			operands = operands.with(arguments[i])
		}
		for _, d := range e.Func.Params {
			for _, v := range d.Vars {
				c.variables[v] = arguments[0]
				arguments = arguments[1:]
			}
		}
	}
	for _, d := range e.Decls {
		bound := c.usage(d.Bound)
		operands = operands.with(bound)
		for _, v := range d.Vars {
			c.variables[v] = usage{isLater: bound.isLater && c.isStateVar(v)}
		}
	}
	return operands
}

func (c *frameCheck) usage(e *core.Expr) usage {
	c.poll()
	u := c.bind(e)
	switch e.Op {
	case core.OpVar:
		return c.variables[e.Var]
	case core.OpLet:
		return c.usage(e.Args[1])
	case core.OpSig:
		if e.Sig.Var {
			u.all = relationSet{{Sig: e.Sig}: true}
		}
		return u
	case core.OpField:
		if c.Direction(e) > 0 {
			u.isLater = true
		} else if e.Field.Var || c.hasStateColumn(e.Field) {
			u.all = relationSet{{Field: e.Field}: true}
		}
		return u
	case core.OpCall:
		return c.callUsage(e, u)
	}
	for _, arg := range e.Args {
		u = u.with(c.usage(arg))
	}
	isAtomic := e.Sort == core.Formula && len(e.Args) > 0 && e.Args[0].Sort != core.Formula
	if e.Op == core.OpPrime || e.Op == core.OpAfter || u.isLater && isAtomic {
		u.inNext = u.all
	}
	return u
}

func (c *frameCheck) callUsage(call *core.Expr, arguments usage) usage {
	f := call.Func
	switch {
	case inLibrary(f):
		arguments.isLater = arguments.isLater || c.Direction(call) > 0 && f.Name == "next"
		if arguments.isLater && call.Sort == core.Formula {
			arguments.inNext = arguments.all
		}
		return arguments
	case f.Cycle == nil:
		return c.usage(f.Body)
	}
	// Of a recursion, take whatever it mentions to be mentioned in any state that it looks at.
	core.Walk(func(e *core.Expr) {
		if e.Op == core.OpSig || e.Op == core.OpField {
			arguments = arguments.with(c.usage(e))
		}
	}, f.Body)
	if f.Cycle.Temporal || arguments.isLater {
		arguments.inNext = arguments.all
	}
	return arguments
}

func (c *frameCheck) hasStateColumn(field *core.Field) bool {
	if c.Order == nil || field == c.Order.First {
		return false
	}
	return slices.ContainsFunc(field.Type, func(product core.Product) bool {
		return slices.ContainsFunc(product, func(sig *core.Sig) bool { return sig.Within(c.Order.Sig) })
	})
}
