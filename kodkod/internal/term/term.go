// Package term rewrites a command as one graph with no calls or lets, in which
// equal parts are shared, and marks the quantifiers that get witnesses.
package term

import (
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
	Cutoff  *Cutoff // nil for an OpCutoff that only stands for an undefined value
	Number  int64
	Text    string

	Free       []*Variable
	Mutable    bool // depends on the state
	Past       int  // how deeply past operators nest
	TwoSided   bool // its under- and over-approximations may differ
	Functional bool // the facts leave at most one last atom for each row; for a set, at most one atom
	Flat       bool // has no binder, closure, arithmetic or temporal formula, and so is cheap
	Cached     bool // can be asked for twice with the same bindings

	parents int32
	hash    uint32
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
	OfFact    bool
	// Exact is set if a badly chosen witness could help an instance, so that the solver must not choose one.
	Exact bool
}

// Walk calls visit once for each term in roots, operands first.
func Walk(visit func(*Term), roots ...*Term) {
	seen := map[int32]uint64{} // a bit for each ID
	var walk func(t *Term)
	walk = func(t *Term) {
		word, bit := t.ID/64, uint64(1)<<(t.ID%64)
		if bits := seen[word]; bits&bit == 0 {
			seen[word] = bits | bit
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
