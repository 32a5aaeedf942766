// Package types is the algebra of union types over the signature hierarchy,
// after Edwards, Jackson and Torlak's type system for Alloy.
//
// A bounding type over-approximates the value of an expression, and is computed
// bottom-up. A relevance type is the part of it that can affect the enclosing
// formula, and is computed top-down. Until overloading is resolved, a type may
// mix arities.
package types

import (
	"cmp"
	"slices"

	"assay/lang/core"
)

// A Type is a union of products, none within another. A product of nones
// stands for an empty relation of its arity. The zero Type is that of no legal expression.
type Type struct {
	Formula  bool
	Products []core.Product
}

var (
	Formula = Type{Formula: true}
	Int     = Of(core.Int.Type)
	Iden    = Of(core.Type{{core.Univ, core.Univ}})
)

// Of is the Type that t describes.
func Of(t core.Type) Type { return Type{Products: t} }

// Empty is the type of the empty relation of an arity.
func Empty(arity int) Type { return Of(core.Type{emptyProduct(arity)}) }

func emptyProduct(arity int) core.Product { return slices.Repeat(core.Product{core.None}, arity) }

func isEmpty(p core.Product) bool { return p[0] == core.None }

// meet is the intersection of two type signatures: the lower one, or None if neither is within the other.
func meet(a, b *core.Sig) *core.Sig {
	switch {
	case a.Within(b):
		return a
	case b.Within(a):
		return b
	}
	return core.None
}

func overlap(a, b *core.Sig) bool { return meet(a, b) != core.None }

func within(a, b core.Product) bool { return slices.EqualFunc(a, b, (*core.Sig).Within) }

// add makes t cover p.
func (t *Type) add(p core.Product) {
	if slices.Contains(p, core.None) {
		p = emptyProduct(len(p))
	}
	t.Products = covering(t.Products, p)
	if len(t.Products) > maxProducts {
		t.widen()
	}
}

// maxProducts keeps the algebra fast on generated input, such as a union of thousands of tuples.
const maxProducts = 256

// widen makes t shorter and no smaller, by putting parents in place of its deepest signatures.
func (t *Type) widen() {
	for len(t.Products) > maxProducts/2 {
		deepest := 0
		for _, p := range t.Products {
			for _, s := range p {
				deepest = max(deepest, depth(s))
			}
		}
		if deepest == 0 {
			return
		}
		var wider []core.Product
		for _, p := range t.Products {
			p = slices.Clone(p)
			for i, s := range p {
				if depth(s) == deepest {
					p[i] = cmp.Or(s.Parent, core.Univ)
				}
			}
			wider = covering(wider, p)
		}
		t.Products = wider
	}
}

// depth counts the steps from s up to univ. It is 0 for a built-in signature, which is never widened.
func depth(s *core.Sig) (steps int) {
	for ; s != nil && !s.Builtin; s = s.Parent {
		steps++
	}
	return steps
}

// covering is products with p among them, none within another. It reuses their array.
func covering(products []core.Product, p core.Product) []core.Product {
	for _, q := range products {
		if within(p, q) {
			return products
		}
	}
	return append(slices.DeleteFunc(products, func(q core.Product) bool { return within(q, p) }), p)
}

// Equal reports whether t and u list the same products, in the same order.
func (t Type) Equal(u Type) bool {
	return t.Formula == u.Formula && slices.EqualFunc(t.Products, u.Products, slices.Equal)
}

// Legal reports whether some expression can have type t.
func (t Type) Legal() bool { return t.Formula || t.IsRelation() }

// IsRelation reports whether t can be the type of a set or relation.
func (t Type) IsRelation() bool { return len(t.Products) > 0 }

// IsInt reports whether t may be used as an integer.
func (t Type) IsInt() bool {
	return slices.ContainsFunc(t.Products, func(p core.Product) bool { return len(p) == 1 && p[0] == core.Int })
}

// HasTuple reports whether a relation of type t can be non-empty.
func (t Type) HasTuple() bool {
	return slices.ContainsFunc(t.Products, func(p core.Product) bool { return !isEmpty(p) })
}

// HasArity reports whether t has a product with n columns.
func (t Type) HasArity(n int) bool {
	return slices.ContainsFunc(t.Products, func(p core.Product) bool { return len(p) == n })
}

// Arity is the one arity of t, or 0 if it has none or several.
func (t Type) Arity() int {
	arity := 0
	for _, p := range t.Products {
		if arity != 0 && arity != len(p) {
			return 0
		}
		arity = len(p)
	}
	return arity
}

// SharesArity reports whether t and u have an arity in common.
func (t Type) SharesArity(u Type) bool {
	return slices.ContainsFunc(t.Products, func(p core.Product) bool { return u.HasArity(len(p)) })
}

func (t Type) anyPair(u Type, test func(p, q core.Product) bool) bool {
	for _, p := range t.Products {
		for _, q := range u.Products {
			if test(p, q) {
				return true
			}
		}
	}
	return false
}

// Overlaps reports whether relations of types t and u can share a tuple.
func (t Type) Overlaps(u Type) bool {
	return t.anyPair(u, func(p, q core.Product) bool { return slices.EqualFunc(p, q, overlap) })
}

// DomainsOverlap reports whether the first columns can share an atom.
func (t Type) DomainsOverlap(u Type) bool {
	return t.anyPair(u, func(p, q core.Product) bool { return overlap(p[0], q[0]) })
}

// Within reports whether each product of t lies within one of u.
func (t Type) Within(u Type) bool {
	for _, p := range t.Products {
		if !slices.ContainsFunc(u.Products, func(q core.Product) bool { return within(p, q) }) {
			return false
		}
	}
	return true
}

// Normalized is t in its shortest form: where it lists all the extensions of
// an abstract signature, that signature stands in their place.
func (t Type) Normalized() core.Type {
	for _, p := range t.Products {
		for column, s := range p {
			if s.Parent == nil || !s.Parent.Abstract {
				continue
			}
			with := func(s *core.Sig) Type {
				q := slices.Clone(p)
				q[column] = s
				return Of(core.Type{q})
			}
			isMissing := func(sibling *core.Sig) bool { return !with(sibling).Within(t) }
			if !slices.ContainsFunc(s.Parent.Children, isMissing) {
				return t.Merge(with(s.Parent)).Normalized()
			}
		}
	}
	return t.Products
}

func (t Type) String() string {
	switch {
	case !t.IsRelation():
		return "formula"
	case t.Formula:
		return t.Normalized().String() + " or formula"
	}
	return t.Normalized().String()
}
