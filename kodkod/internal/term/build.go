package term

import (
	"encoding/binary"

	"assay/lang/core"
	"assay/lang/source"
)

// Limits on the expansion of calls.
const (
	maxSteps = 1 << 23
	maxTerms = 1 << 20
	maxCalls = 1 << 19
)

// Settings are what a Builder must know of the command.
type Settings struct {
	Least, Greatest   int64
	Forbid            bool // overflow
	MutableUniverse   bool // some top-level signature is var
	TrustDeclarations bool // the multiplicities of signatures and fields will be asserted
	Without           Optimisations
	Recursion         Recursion
	// Work is called at each step. Like Fail, it may panic to stop the building.
	Work func(steps int)
	Fail func(error)
}

// A Builder makes terms.
type Builder struct {
	Settings
	Variables int  // how many it has made
	Widest    int  // the greatest arity of a term
	InFact    bool // marks the witnesses that it makes

	terms     []*Term // open addressing; a map would copy and hash a large key
	count     int32
	steps     int
	calls     map[callKey]*Term
	variables map[variableKey]*Variable
	// hasUnsigned is set once a quantifier has a Witness where it is not only asserted.
	hasUnsigned bool

	unrollings     map[*core.Cycle]*unrolling
	unrolledHeight int
	cutoffs        int64
}

type callKey struct {
	function *core.Func
	args     string
}

// NewBuilder makes a Builder.
func NewBuilder(s Settings) *Builder {
	return &Builder{
		Settings:   s,
		terms:      make([]*Term, 1<<9),
		calls:      map[callKey]*Term{},
		variables:  map[variableKey]*Variable{},
		unrollings: map[*core.Cycle]*unrolling{},
	}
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
	// sign is 1 where a formula is only asserted, -1 where it is only denied, and otherwise 0.
	sign       int
	universals int // the variables of the universal quantifiers around it
	level      level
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
	b.steps++
	if b.steps > maxSteps || b.count > maxTerms || len(b.calls) > maxCalls {
		b.Fail(e.Span.Error(source.Limit, "the command is too large once its calls are expanded; "+
			"make fewer nested calls, or name what they repeat with a let"))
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
	return b.value(Term{
		Op: e.Op, Sort: e.Sort, Arity: e.Arity, Args: args, Span: e.Span,
		Sig: e.Sig, Field: e.Field, Number: e.Number, Text: e.Text,
	})
}

// polarity is 1 if asserting e can only assert an operand, -1 if it can only deny it, and otherwise 0.
func polarity(e *core.Expr, operand int) int {
	switch {
	case e.Op == core.OpNot, e.Op == core.OpImplies && operand == 0:
		return -1
	case e.Op == core.OpAnd, e.Op == core.OpOr, e.Op == core.OpImplies:
		return 1
	case e.Op == core.OpIf && e.Sort == core.Formula && operand > 0:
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
	if e.Func.Cycle != nil {
		return b.recursiveCall(e, args, p.level)
	}
	if p.sign != 0 { // each such call has witnesses of its own
		return b.build(e.Func.Body, inside)
	}
	k := callKey{e.Func, identities(args)}
	if b.calls[k] == nil {
		b.calls[k] = b.build(e.Func.Body, inside)
	}
	return b.calls[k]
}

// identities encodes the IDs of terms as a map key.
func identities(terms []*Term) string {
	var bytes []byte
	for _, t := range terms {
		bytes = binary.AppendUvarint(bytes, uint64(t.ID))
	}
	return string(bytes)
}
