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

// A term is an expression with its bounding type. What it means is not changed once it is made.
type term struct {
	typ  types.Type
	args []*term
	span source.Span
	mark source.Span // the operator, or the name of a call or choice, for messages

	// Each operator uses one of these at most.
	sig      *core.Sig
	field    *field
	variable *variable
	fn       *function
	macro    *closure
	decls    []decl
	number   int64
	text     string

	// reading is set on an alternative of a choice: the signature, field or function that the name stands for there.
	reading *term
	errors  source.Diagnostics // read them through problems
	lowered *core.Expr         // once lower has made it

	weight int32 // the sum of the penalties within it; the lightest reading of a name wins
	size   int32 // the operators within it, counting a macro's argument at each use

	op              core.Op
	left, right     core.Mult // of an arrow
	penalty         uint8
	sequence        bool // it is the arrow that `seq` stands for
	undecided       bool // it holds a choice
	sealed          bool // it is resolved, and stays so in any context
	hasMultiplicity bool
	unexplained     bool // it has failed, but its error is not worded yet
}

// A variable is a parameter, a quantified variable, `this`, or the name that a let binds.
type variable struct {
	*core.Var
	typ   types.Type
	sort  core.Sort
	alias *core.Sig // `this` of a one sig is that sig
	value *term     // of a let

	single     bool // it ranges over single atoms
	quantified bool // it keeps its value from state to state, which a parameter need not
	used       bool
}

// A decl declares variables with one bound.
type decl struct {
	vars     []*variable
	bound    *term
	disjoint bool
}

func newVariable(name syntax.Name, t types.Type) *variable {
	return &variable{Var: &core.Var{Name: name.Text, Span: name.Span, Type: t.Products}, typ: t, sort: core.Relation}
}

// use is the term for v at a place.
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

func (t *term) failed() bool { return t.unexplained || len(t.errors) > 0 }

// problems gives the errors of t. Those of a call or choice are worded only now,
// because every call lacks arguments for a while, and then is dropped for a longer one.
func (t *term) problems() source.Diagnostics {
	if !t.unexplained {
		return t.errors
	}
	t.unexplained = false
	if t.op == opChoice {
		t.errors = source.Diagnostics{t.noReadingFits()}
	} else {
		t.errors = source.Diagnostics{t.unsuitableArguments()}
	}
	return t.errors
}

func (t *term) ungrouped() *term {
	for t.op == opGroup {
		t = t.args[0]
	}
	return t
}

// mapArgs is t made again on what change makes of each operand, or t itself if none changes.
func (t *term) mapArgs(change func(i int, arg *term) *term) *term {
	var args []*term
	for i, arg := range t.args {
		changed := change(i, arg)
		if changed == arg {
			continue
		}
		if args == nil {
			args = slices.Clone(t.args)
		}
		args[i] = changed
	}
	if args == nil {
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
	if t == u {
		return true
	}
	if t.op != u.op || t.op == opChoice || t.decls != nil || u.decls != nil {
		return false
	}
	sameName := t.sig == u.sig && t.field == u.field && t.variable == u.variable && t.fn == u.fn
	sameLiteral := t.number == u.number && t.text == u.text
	sameArrow := t.left == u.left && t.right == u.right
	return sameName && sameLiteral && sameArrow && slices.EqualFunc(t.args, u.args, (*term).same)
}

func (t *term) describe() string {
	if !t.typ.IsRelation() {
		return "a formula"
	}
	return "of type " + t.typ.String()
}

// asFormula is t, or a failed term if t is no formula. asRelation and asInteger are alike.
func asFormula(t *term) *term {
	if t.failed() || t.typ.Formula {
		return t
	}
	span := t.ungrouped().span
	message := "a formula is needed here, but this is an expression " + t.describe() +
		"; to say that it is not empty, put `some` before it"
	return failed(span.Error(source.Mistyped, message).WithFix(t.prefixFix("some ")))
}

// prefixFix applies a prefix operator to t, with parentheses unless t plainly needs none.
func (t *term) prefixFix(operator string) source.Fix {
	t = t.ungrouped()
	if t.span.File == nil {
		return source.Fix{}
	}
	text := t.span.File.Text[t.span.Start:t.span.End]
	if len(t.args) > 0 && t.op != core.OpJoin && t.op != core.OpCall {
		text = "(" + text + ")"
	}
	fix := syntax.Insertion(t.span, operator)
	fix.Span = t.span
	fix.Text = operator + text
	return fix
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
	span := t.ungrouped().span
	if !t.typ.IsRelation() {
		return failed(span.Error(source.Mistyped, message))
	}
	return failed(span.Error(source.Mistyped, message+"; for its size, put # before it").WithFix(t.prefixFix("#")))
}

// plain refuses a multiplicity outside a declaration.
func plain(t *term) *term {
	if t.failed() || !t.hasMultiplicity {
		return t
	}
	return failed(t.span.Error(source.Syntax, "a multiplicity belongs only in a declaration, or to the right of `in`"))
}
