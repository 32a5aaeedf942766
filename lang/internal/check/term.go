package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// Operators that exist only while checking.
const (
	opFailed       core.Op = 200 + iota
	opChoice               // one of args, each a reading of an overloaded name
	opPartial              // fn, short of arguments or with unsuitable ones
	opMacro                // macro, short of arguments
	opGroup                // a block of one expression
	opMultiplicity         // `right` applied to the set args[0]
	opReflexiveClosure
	opTotalOrder
	opExplicitSum // int[e]
)

// A term is an expression with its bounding type. It is not changed once it is made.
type term struct {
	op   core.Op
	typ  types.Type
	args []*term
	span source.Span
	mark source.Span // the operator, for messages

	sig         *core.Sig
	field       *field
	variable    *variable
	fn          *function
	macro       *closure
	decls       []decl
	number      int64
	text        string
	left, right core.Mult // of an arrow
	sequence    bool      // the arrow that `seq` stands for

	reading         reading // of an alternative of a choice
	penalty, weight int     // the lightest reading wins; weight sums the penalties within
	size            int32   // the operators within it, counting a macro's argument at each use
	undecided       bool    // holds a choice
	sealed          bool    // resolved once and for all
	hasMultiplicity bool
	errors          source.Diagnostics
}

type variable struct {
	*core.Var
	typ    types.Type
	sort   core.Sort
	alias  *core.Sig // `this` of a one sig is that sig
	single bool      // ranges over single atoms
	used   bool

	quantified bool  // keeps its value from state to state, which a parameter need not
	value      *term // of a let
}

type decl struct {
	vars     []*variable
	bound    *term
	disjoint bool
}

func newVariable(name syntax.Name, t types.Type) *variable {
	return &variable{Var: &core.Var{Name: name.Text, Span: name.Span, Type: t.Products}, typ: t, sort: core.Relation}
}

func (v *variable) use(span source.Span) *term {
	if v.alias != nil {
		return sigTerm(v.alias, span)
	}
	return &term{op: core.OpVar, variable: v, typ: v.typ, span: span}
}

func sigTerm(s *core.Sig, span source.Span) *term {
	return &term{op: core.OpSig, sig: s, typ: types.Of(s.Type), span: span}
}

func failed(errors ...*source.Diagnostic) *term {
	return &term{op: opFailed, errors: errors}
}

func (t *term) failed() bool { return len(t.errors) > 0 }

func (t *term) ungrouped() *term {
	for t.op == opGroup {
		t = t.args[0]
	}
	return t
}

// with is t made again on other operands.
func (t *term) with(args ...*term) *term {
	if slices.Equal(args, t.args) {
		return t
	}
	again := *t
	again.args = args
	return again.typed()
}

func operation(op core.Op, span source.Span, args ...*term) *term {
	return (&term{op: op, span: span, mark: span, args: args}).typed()
}

// contains reports whether t or a term within it passes test.
func (t *term) contains(test func(*term) bool) bool {
	return test(t) || slices.ContainsFunc(t.args, func(arg *term) bool { return arg.contains(test) }) ||
		slices.ContainsFunc(t.decls, func(d decl) bool { return d.bound.contains(test) })
}

// same reports whether t and u are plainly the same expression.
func (t *term) same(u *term) bool {
	t, u = t.ungrouped(), u.ungrouped()
	return t == u || t.op == u.op && t.op != opChoice && t.sig == u.sig && t.field == u.field && t.variable == u.variable &&
		t.fn == u.fn && t.number == u.number && t.text == u.text && t.left == u.left && t.right == u.right &&
		t.decls == nil && u.decls == nil && slices.EqualFunc(t.args, u.args, (*term).same)
}

func (t *term) describe() string {
	if !t.typ.IsRelation() {
		return "a formula"
	}
	return "of type " + t.typ.String()
}

func asFormula(t *term) *term {
	if t.failed() || t.typ.Formula {
		return t
	}
	return failed(t.ungrouped().span.Error(source.Mistyped, "a formula is needed here, but this is an expression "+t.describe()+
		"; to say that it is not empty, put `some` before it"))
}

func asRelation(t *term) *term {
	if t.failed() || t.typ.IsRelation() {
		return t
	}
	return failed(t.ungrouped().span.Error(source.Mistyped, "a set or relation is needed here, but this is a formula"))
}

func asInteger(t *term) *term {
	if t.failed() || t.typ.IsInt() {
		return t
	}
	message := "an integer is needed here, but this is " + t.describe()
	if t.typ.IsRelation() {
		message += "; for its size, put # before it"
	}
	return failed(t.ungrouped().span.Error(source.Mistyped, message))
}

// plain refuses a multiplicity outside a declaration.
func plain(t *term) *term {
	if t.failed() || !t.hasMultiplicity {
		return t
	}
	return failed(t.span.Error(source.Syntax, "a multiplicity belongs only in a declaration, or to the right of `in`"))
}
