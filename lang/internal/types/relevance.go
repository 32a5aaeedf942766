package types

import (
	"slices"

	"assay/lang/core"
)

// Each function here takes the relevance type of an expression and the bounding
// types of its operands, and gives the relevance types of the operands. When
// nothing of an operand is relevant, a warning is due elsewhere; they then keep
// the products of a fitting arity, so that overloading can still be resolved.

// eachRelevant calls f with each non-empty part of p that is relevant.
func (t Type) eachRelevant(p core.Product, f func(core.Product)) {
	for _, q := range t.Products {
		if slices.EqualFunc(p, q, overlap) {
			f(intersect(p, q))
		}
	}
}

// SplitJoin is for left . right.
func SplitJoin(relevant, left, right Type) (l, r Type) {
	for _, p := range left.Products {
		for _, q := range right.Products {
			last := len(p) - 1
			middle := core.Product{meet(p[last], q[0])}
			relevant.eachRelevant(join(p, q), func(part core.Product) {
				l.add(slices.Concat(part[:last], middle))
				r.add(slices.Concat(middle, part[last:]))
			})
		}
	}
	// If nothing is relevant, keep the pairs of a fitting arity, and of those the ones that meet, if any do.
	for _, mustMeet := range []bool{true, false} {
		if l.Legal() {
			break
		}
		for _, p := range left.Products {
			for _, q := range right.Products {
				if relevant.HasArity(len(p)+len(q)-2) && (!mustMeet || overlap(p[len(p)-1], q[0])) {
					l.add(p)
					r.add(q)
				}
			}
		}
	}
	return l, r
}

// SplitProduct is for left -> right.
func SplitProduct(relevant, left, right Type) (l, r Type) {
	for _, p := range left.Products {
		for _, q := range right.Products {
			relevant.eachRelevant(slices.Concat(p, q), func(part core.Product) {
				l.add(part[:len(p)])
				r.add(part[len(p):])
			})
		}
	}
	if !l.Legal() {
		return left, right
	}
	return l, r
}

// SplitRestriction is for set <: relation or, with atEnd, for relation :> set.
func SplitRestriction(relevant, set, relation Type, atEnd bool) (s, r Type) {
	restricted := relation.Domain(set)
	if atEnd {
		restricted = relation.Range(set)
	}
	for _, p := range restricted.Products {
		relevant.eachRelevant(p, func(part core.Product) {
			r.add(part)
			if atEnd {
				s.add(part[len(part)-1:])
			} else {
				s.add(part[:1])
			}
		})
	}
	if !s.Legal() {
		return set.OfArity(1), relation.OfAritiesIn(relevant)
	}
	return s, r
}

// SplitClosure is for ^operand: it keeps the edges that lie on a path between the ends of a relevant pair.
func SplitClosure(relevant, operand Type) Type {
	edges := operand.OfArity(2)
	ends := relevant.OfArity(2)
	var nodes []*core.Sig
	for _, p := range slices.Concat(edges.Products, ends.Products) {
		nodes = append(nodes, p...)
	}
	reach := map[*core.Sig]map[*core.Sig]bool{}
	reaches := func(from, to *core.Sig) bool {
		if reach[from] == nil {
			reach[from] = reachable(from, nodes, edges)
		}
		return reach[from][to]
	}
	return edges.filter(func(edge core.Product) bool {
		return slices.ContainsFunc(ends.Products, func(end core.Product) bool {
			return reaches(end[0], edge[0]) && reaches(edge[1], end[1])
		})
	})
}

// reachable follows edges, and steps between nodes that overlap.
func reachable(from *core.Sig, nodes []*core.Sig, edges Type) map[*core.Sig]bool {
	seen := map[*core.Sig]bool{}
	var visit func(s *core.Sig)
	visit = func(s *core.Sig) {
		if seen[s] {
			return
		}
		seen[s] = true
		for _, node := range nodes {
			if overlap(s, node) {
				visit(node)
			}
		}
		for _, edge := range edges.Products {
			if edge[0] == s {
				visit(edge[1])
			}
		}
	}
	visit(from)
	return seen
}
