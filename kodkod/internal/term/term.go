// Package term rewrites a command as one graph with no calls or lets, in which
// equal parts are shared, and marks the quantifiers that get witnesses.
package term

import (
	"encoding/binary"
	"slices"

	"assay/lang/core"
	"assay/lang/source"
)

// A Term is like a core.Expr, with fewer operators. Of the formulas, there
// remain and, or, not, iff, if, in, =, some, lone, one, <, all, after, until,
// before and since, and OpForSome for a quantifier that has a Witness.
type Term struct {
	ID    int32
	Op    core.Op
	Sort  core.Sort
	Arity int
	Args  []*Term // for a binder: the bound of each of Vars, and then the body
	Span  source.Span

	Sig     *core.Sig
	Field   *core.Field
	Var     *Variable
	Vars    []*Variable
	Witness *Witness
	Number  int64
	Text    string

	Free       []*Variable
	Mutable    bool // depends on the state
	Past       int  // how deeply past operators nest
	TwoSided   bool // its under- and over-approximations may differ
	Functional bool // the facts leave at most one last atom for each row; for a set, at most one atom
	Flat       bool // has no binder, closure, arithmetic or temporal formula, and so is cheap
	Cached     bool // can be asked for twice with the same bindings

	parents int
}

// A Variable is bound by a quantifier, a comprehension or a sum.
type Variable struct {
	*core.Var
	ID    int
	Mult  core.Mult
	Apart []*Variable // earlier ones from which it is disjoint
}

// A Witness says how the values chosen for an existential quantifier are reported.
type Witness struct {
	Source *core.Expr // the quantifier; it has half as many variables if it is a lone or one
	Prefix string     // of the names of the witnesses
	Shown  bool       // stands where its values make sense to a user
	// Outermost is set if it is shown, and stands under no universal quantifier.
	Outermost bool
}

type key struct {
	op       core.Op
	arity    int
	a, b     *Term
	rest     string
	sig      *core.Sig
	field    *core.Field
	variable *Variable
	number   int64
}

// intern gives the one shared term that is like t.
func (b *Builder) intern(t Term) *Term {
	k := key{op: t.Op, arity: t.Arity, sig: t.Sig, field: t.Field, variable: t.Var, number: t.Number, rest: t.Text}
	if len(t.Vars) > 0 {
		k.variable = t.Vars[0]
	}
	if len(t.Args) > 0 {
		k.a, k.b = t.Args[0], t.Args[len(t.Args)-1]
		k.rest = identities(t.Args[1:max(len(t.Args)-1, 1)])
		k.number = int64(len(t.Args))
	}
	if found, ok := b.terms[k]; ok && t.Witness == nil {
		return found
	}
	made := new(Term)
	*made = t
	b.count++
	made.ID = b.count
	if b.analyse(made); t.Witness == nil {
		b.terms[k] = made
	}
	return made
}

func identities(terms []*Term) string {
	var bytes []byte
	for _, t := range terms {
		bytes = binary.AppendUvarint(bytes, uint64(t.ID))
	}
	return string(bytes)
}

func (b *Builder) analyse(t *Term) {
	t.Flat = len(t.Vars) == 0 && t.Op != core.OpClosure && t.Op <= core.OpNumber && (t.Op == core.OpPrime || !t.Op.IsTemporal())
	addFree := func(vars []*Variable) {
		for _, v := range vars {
			if !slices.Contains(t.Free, v) && !slices.Contains(t.Vars, v) {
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
	case core.OpForSome:
		t.TwoSided = true
	default:
		t.Functional = isFunctional(t)
		t.TwoSided = t.TwoSided || b.Forbid && b.canOverflow(t)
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
	case core.OpDomain, core.OpProduct:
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

func (b *Builder) canOverflow(t *Term) bool {
	switch t.Op {
	case core.OpNumber:
		return t.Number < b.Least || t.Number > b.Greatest
	case core.OpTotal:
		return !t.Args[0].Functional
	}
	return t.Op >= core.OpCount
}

// Walk calls visit once for each term in roots, operands first.
func Walk(visit func(*Term), roots ...*Term) {
	seen := map[*Term]bool{}
	var walk func(t *Term)
	walk = func(t *Term) {
		if !seen[t] {
			seen[t] = true
			for _, arg := range t.Args {
				walk(arg)
			}
			visit(t)
		}
	}
	for _, root := range roots {
		walk(root)
	}
}
