package term

import (
	"slices"

	"assay/lang/core"
	"assay/lang/source"
)

// Limits on the expansion of calls.
const (
	maxSteps = 1 << 23
	maxTerms = 1 << 20
)

// Settings are what a Builder must know of the command.
type Settings struct {
	Least, Greatest   int64
	Forbid            bool // overflow
	MutableUniverse   bool // some top-level signature is var
	TrustDeclarations bool // the multiplicities of signatures and fields will be asserted
	Without           Optimisations
	// Work is called at each step. Like Fail, it may panic to stop the building.
	Work func(steps int)
	Fail func(error)
}

// A Builder makes terms.
type Builder struct {
	Settings
	Variables int // how many it has made

	terms     map[key]*Term
	count     int32
	steps     int
	calls     map[callKey]*Term
	variables map[variableKey]*Variable
}

type callKey struct {
	function *core.Func
	args     string
}

// NewBuilder makes a Builder.
func NewBuilder(s Settings) *Builder {
	return &Builder{Settings: s, terms: map[key]*Term{}, calls: map[callKey]*Term{}, variables: map[variableKey]*Variable{}}
}

type binding struct {
	variable *core.Var
	value    *Term
	outer    *binding
}

// A place is where an expression stands.
type place struct {
	env    *binding
	prefix string // for the names of witnesses
	// sign is +1 or -1 on the spine of the command, where a formula is only asserted or only denied; else 0.
	sign       int
	universals int // the variables of the universal quantifiers around it
}

func (p place) with(v *core.Var, value *Term) place {
	p.env = &binding{v, value, p.env}
	return p
}

func (p place) signed(factor int) place {
	p.sign *= factor
	return p
}

// Asserted makes the term for a formula that must hold. The names of its witnesses start with prefix.
func (b *Builder) Asserted(e *core.Expr, prefix string) *Term {
	return b.build(e, place{prefix: prefix, sign: 1})
}

func (b *Builder) build(e *core.Expr, p place) *Term {
	if b.steps++; b.steps > maxSteps || b.count > maxTerms {
		b.Fail(e.Span.Error(source.Limit, "the command is too large once its calls are expanded; make fewer nested calls, or name what they repeat with a let"))
	}
	b.Work(1)
	switch e.Op {
	case core.OpVar:
		found := p.env
		for found.variable != e.Var {
			found = found.outer
		}
		return found.value
	case core.OpLet:
		return b.build(e.Args[1], p.with(e.Var, b.build(e.Args[0], p.signed(0))))
	case core.OpCall:
		return b.call(e, p)
	case core.OpForAll, core.OpForSome, core.OpForLone, core.OpForOne, core.OpComprehension, core.OpSum:
		return b.binder(e, p)
	}
	args := make([]*Term, len(e.Args))
	for i, arg := range e.Args {
		args[i] = b.build(arg, p.signed(polarity(e, i)))
	}
	if e.Sort == core.Formula {
		return b.formula(e.Op, args...)
	}
	return b.value(Term{Op: e.Op, Sort: e.Sort, Arity: e.Arity, Args: args, Span: e.Span, Sig: e.Sig, Field: e.Field, Number: e.Number, Text: e.Text})
}

func polarity(e *core.Expr, operand int) int {
	switch {
	case e.Op == core.OpNot, e.Op == core.OpImplies && operand == 0:
		return -1
	case e.Op == core.OpAnd, e.Op == core.OpOr, e.Op == core.OpImplies, e.Op == core.OpIf && e.Sort == core.Formula && operand > 0:
		return 1
	}
	return 0
}

func (b *Builder) call(e *core.Expr, p place) *Term {
	if e.Func.Recursion != nil {
		b.Fail(e.Func.Recursion)
	}
	inside := place{prefix: e.Func.Name + "_", sign: p.sign, universals: p.universals}
	args := make([]*Term, 0, len(e.Args))
	for _, d := range e.Func.Params {
		for _, v := range d.Vars {
			args = append(args, b.build(e.Args[len(args)], p.signed(0)))
			inside = inside.with(v, args[len(args)-1])
		}
	}
	if p.sign != 0 {
		return b.build(e.Func.Body, inside)
	}
	k := callKey{e.Func, identities(args)}
	if b.calls[k] == nil {
		b.calls[k] = b.build(e.Func.Body, inside)
	}
	return b.calls[k]
}

func (b *Builder) relation(op core.Op, arity int, args ...*Term) *Term {
	return b.value(Term{Op: op, Sort: core.Relation, Arity: arity, Args: args})
}

func (b *Builder) value(t Term) *Term {
	switch t.Op {
	case core.OpPrime:
		if !t.Args[0].Mutable && t.Args[0].Op != core.OpAtomOf {
			return t.Args[0]
		}
	case core.OpTotal:
		if t.Args[0].Op == core.OpAtomOf {
			return t.Args[0].Args[0]
		}
	case core.OpMinInt:
		t.Op, t.Number = core.OpNumber, b.Least
	case core.OpMaxInt:
		t.Op, t.Number = core.OpNumber, b.Greatest
	case core.OpJoin:
		// x.*r is x + x.^r, which keeps iden and its integers out, as long as every atom of x is in univ.
		for side, other := range []int{1, 0} {
			star, x := t.Args[side], t.Args[other]
			if star.Op == core.OpUnion && star.Args[1].Op == core.OpIden && !b.MutableUniverse && !x.TwoSided {
				args := slices.Clone(t.Args)
				args[side] = star.Args[0]
				return b.relation(core.OpUnion, t.Arity, x, b.relation(core.OpJoin, t.Arity, args...))
			}
		}
	}
	return b.intern(t)
}

func (b *Builder) not(t *Term) *Term { return b.formula(core.OpNot, t) }

func (b *Builder) formula(op core.Op, args ...*Term) *Term {
	switch op {
	case core.OpNot:
		if args[0].Op == core.OpNot {
			return args[0].Args[0]
		}
	case core.OpAnd, core.OpOr:
		var flat []*Term
		for _, arg := range args {
			if arg.Op == op && len(arg.Args) <= maxFlattened {
				flat = append(flat, arg.Args...)
			} else {
				flat = append(flat, arg)
			}
		}
		if args = flat; len(args) == 1 {
			return args[0]
		}
	case core.OpImplies:
		return b.formula(core.OpOr, b.not(args[0]), args[1])
	case core.OpNo:
		return b.not(b.formula(core.OpSome, args...))
	case core.OpLessEqual:
		return b.not(b.formula(core.OpLess, args[1], args[0]))
	case core.OpDisjoint:
		apart, _ := b.disjoint(args)
		return apart
	case core.OpEventually:
		return b.formula(core.OpUntil, b.formula(core.OpAnd), args[0])
	case core.OpOnce:
		return b.formula(core.OpSince, b.formula(core.OpAnd), args[0])
	case core.OpAlways, core.OpReleases, core.OpHistorically, core.OpTriggered:
		negated := make([]*Term, len(args))
		for i, arg := range args {
			negated[i] = b.not(arg)
		}
		return b.not(b.formula(duals[op], negated...))
	case core.OpAfter, core.OpUntil, core.OpSince:
		if goal := args[len(args)-1]; !goal.Mutable {
			return goal
		}
	}
	return b.intern(Term{Op: op, Sort: core.Formula, Args: args})
}

// maxFlattened keeps a long chain of one connective from being copied at each link.
const maxFlattened = 32

var duals = map[core.Op]core.Op{
	core.OpAlways: core.OpEventually, core.OpReleases: core.OpUntil,
	core.OpHistorically: core.OpOnce, core.OpTriggered: core.OpSince,
}

// disjoint says that no two of parts meet, and gives their union. Halving keeps many parts cheap.
func (b *Builder) disjoint(parts []*Term) (apart, union *Term) {
	switch len(parts) {
	case 0:
		return b.formula(core.OpAnd), nil
	case 1:
		return b.formula(core.OpAnd), parts[0]
	}
	leftApart, left := b.disjoint(parts[:len(parts)/2])
	rightApart, right := b.disjoint(parts[len(parts)/2:])
	across := b.formula(core.OpNo, b.relation(core.OpIntersect, left.Arity, left, right))
	return b.formula(core.OpAnd, leftApart, rightApart, across), b.relation(core.OpUnion, left.Arity, left, right)
}

// Signed is the formula t if holds is set, and else its negation.
func (b *Builder) Signed(t *Term, holds bool) *Term {
	if holds {
		return t
	}
	return b.not(t)
}
