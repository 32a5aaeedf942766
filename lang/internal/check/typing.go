package check

import (
	"fmt"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// operandSort is what operand i of op must be, if known is true.
func operandSort(op core.Op, i int) (sort core.Sort, known bool) {
	switch {
	case op == core.OpIf:
		return core.Formula, i == 0
	case op == core.OpLet || op == opGroup:
		return 0, false
	case core.OpAnd <= op && op <= core.OpIff,
		core.OpForAll <= op && op <= core.OpTriggered,
		op == core.OpComprehension:
		return core.Formula, true
	case op == core.OpLess || op == core.OpLessEqual, core.OpSum <= op && op <= core.OpShiftRightZeroes:
		return core.Integer, true
	}
	return core.Relation, true
}

var coercions = [...]func(*term) *term{core.Formula: asFormula, core.Relation: asRelation, core.Integer: asInteger}

// typed completes t, whose operator and operands are set, with all that follows from them.
func (t *term) typed() *term {
	t.inheritFromParts()
	if t.failed() {
		return t
	}
	if t.picksField() {
		return t.args[1]
	}
	var operands [3]types.Type
	for i, arg := range t.args[:min(len(t.args), len(operands))] {
		operands[i] = arg.typ
	}
	t.typ = t.resultType(operands)
	if !t.typ.Legal() {
		t.errors = source.Diagnostics{t.mismatch()}
	} else if slices.ContainsFunc(t.typ.Products, func(p core.Product) bool { return len(p) > maxArity }) {
		message := fmt.Sprintf("this has more than %d columns, which is the limit; use fewer", maxArity)
		t.errors = source.Diagnostics{t.mark.Error(source.Limit, message)}
	}
	return t
}

// inheritFromParts sets what t takes over from its operands and bounds, and forgets what earlier ones gave it.
// An operand of the wrong sort is an error.
func (t *term) inheritFromParts() {
	t.typ = types.Type{}
	t.errors = nil
	t.lowered = nil
	t.weight = int32(t.penalty)
	t.size = 0
	t.undecided = false
	isCountedArrow := t.op == core.OpProduct && (t.left != core.SetOf || t.right != core.SetOf)
	t.hasMultiplicity = t.op == opMultiplicity || isCountedArrow
	for _, d := range t.decls {
		t.errors = append(t.errors, d.bound.problems()...)
		t.addSizeOf(d.bound)
	}
	for i, arg := range t.args {
		t.addSizeOf(arg)
		if t.op == opGroup || t.op == core.OpProduct && arg.ungrouped().op != opMultiplicity {
			t.hasMultiplicity = t.hasMultiplicity || arg.hasMultiplicity
		} else if t.op != core.OpIn || i == 0 {
			arg = plain(arg)
		}
		if sort, known := operandSort(t.op, i); known {
			arg = coercions[sort](arg)
		}
		t.errors = append(t.errors, arg.problems()...)
		t.weight += arg.weight
		t.undecided = t.undecided || arg.undecided
	}
}

// picksField reports whether t is S <: f for a field of S, which is only a way to name f.
func (t *term) picksField() bool {
	if t.op != core.OpDomain {
		return false
	}
	set, relation := t.args[0], t.args[1]
	return set.op == core.OpSig && relation.op == core.OpField && relation.field.Owner == set.sig
}

// maxArity is more than the finder can pack into a tuple.
const maxArity = 64

func (t *term) addSizeOf(part *term) { t.size = min(t.size+part.size+1, 2*maxExpanded) }

// formulaIf is the type of a formula if legal, and else that of no legal expression.
func formulaIf(legal bool) types.Type { return types.Type{Formula: legal} }

// resultType is the bounding type of t, given those of its first operands.
func (t *term) resultType(operands [3]types.Type) types.Type {
	a, b, c := operands[0], operands[1], operands[2]
	switch t.op {
	case opGroup, core.OpPrime:
		return a
	case core.OpLet:
		return b
	case core.OpIf:
		branches := b.Union(c)
		branches.Formula = b.Formula && c.Formula
		return branches
	case core.OpCall:
		return t.callType()
	case opMultiplicity:
		if t.right == core.SetOf {
			return types.Of(a.Products)
		}
		return a.OfArity(1)
	case core.OpUnion, core.OpOverride:
		return a.Union(b)
	case core.OpIntersect:
		return a.Intersect(b)
	case core.OpDifference:
		return a.OfAritiesIn(b)
	case core.OpJoin:
		return a.Join(b)
	case core.OpProduct:
		return a.Product(b)
	case core.OpDomain:
		return b.Domain(a)
	case core.OpRange:
		return a.Range(b)
	case core.OpTranspose:
		return a.Transpose()
	case core.OpClosure:
		return a.Closure()
	case opReflexiveClosure:
		return types.Iden.OfAritiesIn(a)
	case core.OpComprehension:
		return comprehensionType(t.decls, func(bound *term) types.Type { return bound.typ })
	case core.OpIn, core.OpEqual:
		return formulaIf(a.SharesArity(b))
	case core.OpDisjoint:
		for _, arg := range t.args {
			a = a.OfAritiesIn(arg.typ)
		}
		return formulaIf(len(t.args) > 1 && a.Legal())
	case opTotalOrder:
		return formulaIf(len(t.args) == 3 && a.HasArity(1) && b.HasArity(1) && c.HasArity(2))
	case opExplicitSum:
		return types.Int.OfAritiesIn(a)
	}
	return formulaOrInt(t.op)
}

func formulaOrInt(op core.Op) types.Type {
	if op >= core.OpNumber {
		return types.Int
	}
	return types.Formula
}

func comprehensionType(decls []decl, typeOf func(bound *term) types.Type) types.Type {
	var result types.Type
	for _, d := range decls {
		for range d.vars {
			column := typeOf(d.bound)
			if result.Legal() {
				result = result.Product(column)
			} else {
				result = column
			}
		}
	}
	return result
}

// callType narrows a declared result that mentions parameters, such as `set r.univ`, to the arguments of t.
func (t *term) callType() types.Type {
	f := t.fn
	for i, arg := range t.args {
		if !arg.typ.SharesArity(f.params[i].typ) {
			return types.Type{}
		}
	}
	if f.result == nil {
		return types.Formula
	}
	var narrowed func(u *term) types.Type
	narrowed = func(u *term) types.Type {
		if i := slices.Index(f.params, u.variable); i >= 0 {
			return t.args[i].typ.OfAritiesIn(u.typ)
		}
		if u.op == core.OpComprehension {
			return comprehensionType(u.decls, narrowed)
		}
		if len(u.args) == 0 || u.typ.Formula {
			return u.typ
		}
		var operands [3]types.Type
		for i, arg := range u.args {
			operands[i] = narrowed(arg)
		}
		return u.resultType(operands)
	}
	if result := narrowed(f.result); !result.IsInt() && result.Arity() == f.result.typ.Arity() {
		return result
	}
	return f.result.typ
}

// mismatch explains why the operands of t do not fit its operator.
func (t *term) mismatch() *source.Diagnostic {
	operand := func(i int) string {
		if arity := t.args[i].typ.Arity(); arity > 0 {
			return fmt.Sprintf("has arity %d (%s)", arity, t.args[i].typ)
		}
		return "is " + t.args[i].describe()
	}
	symbol := "`" + t.mark.Text() + "`"
	var message string
	switch t.op {
	case core.OpJoin:
		message = fmt.Sprintf("two sets cannot be joined: one is of type %s and the other of type %s",
			t.args[0].typ, t.args[1].typ)
	case core.OpIf:
		message = "the two branches do not match: the first " + operand(1) + ", the second " + operand(2)
	case core.OpDomain:
		message = "`<:` needs a set on its left, but that " + operand(0)
	case core.OpRange:
		message = "`:>` needs a set on its right, but that " + operand(1)
	case core.OpTranspose, core.OpClosure, opReflexiveClosure:
		message = symbol + " needs a binary relation, but its operand " + operand(0)
	case opMultiplicity, opExplicitSum:
		message = symbol + " needs a set here, but its operand " + operand(0)
	case core.OpDisjoint:
		message = "`disj` needs two or more arguments of the same arity"
	case opTotalOrder:
		message = "`pred/totalOrder` takes a set, its first element and a binary relation"
	case core.OpCall:
		return t.unsuitableArguments()
	default:
		message = symbol + " needs the same arity on both sides, but the left " + operand(0) +
			" and the right " + operand(1)
	}
	return t.mark.Error(source.Arity, message)
}
