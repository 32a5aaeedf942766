package term

import (
	"slices"

	"assay/lang/core"
)

// analyse works out the properties of a new term from those of its operands.
func (b *Builder) analyse(t *Term) {
	isCostly := t.Op == core.OpClosure || t.Op > core.OpNumber || t.Op.IsTemporal() && t.Op != core.OpPrime
	t.Flat = len(t.Vars) == 0 && !isCostly
	for _, v := range t.Vars {
		t.addFree(v.Apart)
	}
	for _, arg := range t.Args {
		t.addFree(arg.Free)
		t.Mutable = t.Mutable || arg.Mutable
		t.Past = max(t.Past, arg.Past)
		t.TwoSided = t.TwoSided || arg.TwoSided
		t.Flat = t.Flat && arg.Flat
	}
	switch t.Op {
	case core.OpVar:
		t.Free = []*Variable{t.Var}
		t.Functional = t.Var.Mult == core.OneOf || t.Var.Mult == core.LoneOf
	case core.OpSig:
		t.Mutable = t.Sig.Var || t.Sig == core.Univ && b.MutableUniverse
		t.Functional = b.TrustDeclarations && (t.Sig.Mult == core.OneOf || t.Sig.Mult == core.LoneOf)
	case core.OpIden:
		t.Mutable = b.MutableUniverse
	case core.OpField:
		t.Mutable = t.Field.Var
		t.Functional = b.TrustDeclarations && t.Field.Functional
	case core.OpBefore, core.OpSince:
		t.Mutable = true
		t.Past++
	case OpCutoff:
		b.analyseCutoff(t)
	case core.OpForSome:
		t.TwoSided = true
	default:
		t.Functional = isFunctional(t)
		t.TwoSided = t.TwoSided || b.Forbid && b.CanOverflow(t)
	}
	for _, arg := range t.Args {
		arg.parents++
		isComputed := len(arg.Args) > 0 || arg.Op == core.OpIden || arg.Op == core.OpSuccessor
		arg.Cached = arg.Cached || isComputed && t.mayAskTwiceFor(arg)
	}
}

// addFree adds to the free variables of t those of vars that it does not bind.
func (t *Term) addFree(vars []*Variable) {
	isBound := func(v *Variable) bool { return slices.Contains(t.Vars, v) }
	if len(t.Free) == 0 && !slices.ContainsFunc(vars, isBound) {
		t.Free = slices.Clip(vars) // shared with the operand until it grows
		return
	}
	for _, v := range vars {
		if !slices.Contains(t.Free, v) && !isBound(v) {
			t.Free = append(t.Free, v)
		}
	}
}

// mayAskTwiceFor reports whether arg, an operand of t, can be translated twice under the same bindings and state.
func (t *Term) mayAskTwiceFor(arg *Term) bool {
	dependsOnLess := len(arg.Free) < len(t.Free)+len(t.Vars) || arg.Mutable != t.Mutable || arg.Past < t.Past
	readsTwice := t.Op == core.OpUntil || t.Op == core.OpIff || t.Op == core.OpIf || t.Op == core.OpEqual && t.TwoSided
	return arg.parents > 1 || dependsOnLess || readsTwice
}

func isFunctional(t *Term) bool {
	switch t.Op {
	case core.OpAtomOf, core.OpSuccessor, core.OpEmpty:
		return true
	case core.OpPrime, core.OpDifference, core.OpRange:
		return t.Args[0].Functional
	case core.OpDomain, core.OpProduct, OpForAtom:
		return t.Args[1].Functional
	case core.OpIntersect:
		return t.Args[0].Functional || t.Args[1].Functional
	case core.OpJoin:
		return t.Args[0].Functional && t.Args[1].Functional && t.Args[1].Arity > 1
	case core.OpOverride:
		return t.Args[0].Functional && t.Args[1].Functional && t.Arity > 1
	case core.OpIf:
		return t.Args[1].Functional && t.Args[2].Functional
	}
	return false
}

// CanOverflow reports whether the operator of t can give an integer that does not fit, whatever its operands do.
func (b *Builder) CanOverflow(t *Term) bool {
	switch t.Op {
	case core.OpNumber:
		return t.Number < b.Least || t.Number > b.Greatest
	case core.OpTotal:
		return !t.Args[0].Functional
	}
	return t.Op >= core.OpCount
}
