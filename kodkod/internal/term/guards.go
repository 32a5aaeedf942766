package term

import (
	"slices"

	"assay/lang/core"
)

// VariableGuards are what the conjuncts of the body of an existential quantifier say of one of its variables.
// They depend on none but the earlier variables.
type VariableGuards struct {
	Supersets []*Term // v in e
	Subsets   []*Term // e in v
	Disjoint  []*Term // no v & e
}

// GuardsOf gives the guards of one of the Vars of an OpForSome.
func GuardsOf(quantifier *Term, variable int) VariableGuards {
	g := guardSearch{unbound: quantifier.Vars[variable:], seen: map[signedTerm]bool{}}
	g.gather(quantifier.Args[len(quantifier.Vars)], true)
	return g.VariableGuards
}

type signedTerm struct {
	formula *Term
	holds   bool
}

type guardSearch struct {
	VariableGuards
	unbound []*Variable // the first is the one in question
	seen    map[signedTerm]bool
}

func (g *guardSearch) gather(t *Term, holds bool) {
	if g.seen[signedTerm{t, holds}] {
		return
	}
	g.seen[signedTerm{t, holds}] = true
	switch {
	case t.Op == core.OpNot:
		g.gather(t.Args[0], !holds)
	case t.Op == core.OpAnd && holds, t.Op == core.OpOr && !holds:
		for _, arg := range t.Args {
			g.gather(arg, holds)
		}
	case t.Op == core.OpIn && holds:
		g.gatherInclusion(t.Args[0], t.Args[1])
	case t.Op == core.OpEqual && holds && t.Args[0].Op != core.OpAtomOf && t.Args[1].Op != core.OpAtomOf:
		g.gatherInclusion(t.Args[0], t.Args[1])
		g.gatherInclusion(t.Args[1], t.Args[0])
	case t.Op == core.OpSome && !holds && t.Args[0].Op == core.OpIntersect:
		for i, operand := range t.Args[0].Args {
			other := t.Args[0].Args[1-i]
			if g.isVariable(operand) && g.isKnown(other) {
				g.Disjoint = append(g.Disjoint, other)
			}
		}
	}
}

func (g *guardSearch) gatherInclusion(part, whole *Term) {
	switch {
	case g.isVariable(part) && g.isKnown(whole):
		g.Supersets = append(g.Supersets, whole)
	case g.isVariable(whole) && g.isKnown(part):
		g.Subsets = append(g.Subsets, part)
	case part.Op == core.OpUnion && !g.seen[signedTerm{part, true}]:
		g.seen[signedTerm{part, true}] = true // lets can share a union exponentially often
		g.gatherInclusion(part.Args[0], whole)
		g.gatherInclusion(part.Args[1], whole)
	}
}

func (g *guardSearch) isVariable(t *Term) bool { return t.Op == core.OpVar && t.Var == g.unbound[0] }

func (g *guardSearch) isKnown(t *Term) bool {
	return !slices.ContainsFunc(t.Free, func(v *Variable) bool { return slices.Contains(g.unbound, v) })
}
