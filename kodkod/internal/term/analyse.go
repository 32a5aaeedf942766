package term

import (
	"slices"

	"assay/lang/core"
)

func (b *Builder) analyse(t *Term) {
	t.Flat = len(t.Vars) == 0 && t.Op != core.OpClosure && t.Op <= core.OpNumber && (t.Op == core.OpPrime || !t.Op.IsTemporal())
	isBound := func(v *Variable) bool { return slices.Contains(t.Vars, v) }
	addFree := func(vars []*Variable) {
		if len(t.Free) == 0 {
			if t.Free = slices.Clip(vars); slices.ContainsFunc(vars, isBound) {
				t.Free = slices.DeleteFunc(slices.Clone(vars), isBound)
			}
			return
		}
		for _, v := range vars {
			if !slices.Contains(t.Free, v) && !isBound(v) {
				t.Free = append(t.Free, v)
			}
		}
	}
	for _, v := range t.Vars {
		addFree(v.Apart)
	}
	for _, arg := range t.Args {
		addFree(arg.Free)
		t.Mutable, t.Past = t.Mutable || arg.Mutable, max(t.Past, arg.Past)
		t.TwoSided, t.Flat = t.TwoSided || arg.TwoSided, t.Flat && arg.Flat
	}
	switch t.Op {
	case core.OpVar:
		t.Free, t.Functional = []*Variable{t.Var}, t.Var.Mult == core.OneOf || t.Var.Mult == core.LoneOf
	case core.OpSig:
		t.Mutable = t.Sig.Var || t.Sig == core.Univ && b.MutableUniverse
		t.Functional = b.TrustDeclarations && (t.Sig.Mult == core.OneOf || t.Sig.Mult == core.LoneOf)
	case core.OpIden:
		t.Mutable = b.MutableUniverse
	case core.OpField:
		t.Mutable, t.Functional = t.Field.Var, b.TrustDeclarations && t.Field.Functional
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
		repeated := arg.parents > 1 || len(arg.Free) < len(t.Free)+len(t.Vars) || arg.Mutable != t.Mutable || arg.Past < t.Past ||
			t.Op == core.OpUntil || t.Op == core.OpIff || t.Op == core.OpIf || t.Op == core.OpEqual && t.TwoSided
		arg.Cached = arg.Cached || repeated && (len(arg.Args) > 0 || arg.Op == core.OpIden || arg.Op == core.OpSuccessor)
	}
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
