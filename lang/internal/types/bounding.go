package types

import (
	"slices"

	"assay/lang/core"
)

// combine unites what f makes of each pair of products; f gives nil for a pair that it cannot combine.
func (t Type) combine(u Type, f func(p, q core.Product) core.Product) Type {
	var result Type
	for _, p := range t.Products {
		for _, q := range u.Products {
			if r := f(p, q); r != nil {
				result.add(r)
			}
		}
	}
	return result
}

func (t Type) filter(keep func(core.Product) bool) Type {
	drop := func(p core.Product) bool { return !keep(p) }
	if !slices.ContainsFunc(t.Products, drop) {
		return Of(t.Products)
	}
	return Of(slices.DeleteFunc(slices.Clone(t.Products), drop))
}

// OfArity is the part of t that has n columns.
func (t Type) OfArity(n int) Type { return t.filter(func(p core.Product) bool { return len(p) == n }) }

// OfAritiesIn is the part of t whose arities u has too.
func (t Type) OfAritiesIn(u Type) Type {
	return t.filter(func(p core.Product) bool { return u.HasArity(len(p)) })
}

// Merge is the type of something that is either a t or a u.
func (t Type) Merge(u Type) Type {
	merged := Type{t.Formula || u.Formula, t.Products}
	if u.Within(t) {
		return merged
	}
	merged.Products = slices.Clone(t.Products)
	for _, p := range u.Products {
		merged.add(p)
	}
	return merged
}

// Union is the type of t + u.
func (t Type) Union(u Type) Type { return t.OfAritiesIn(u).Merge(u.OfAritiesIn(t)) }

// Intersect is the type of t & u.
func (t Type) Intersect(u Type) Type {
	if t.Equal(u) {
		return Of(t.Products)
	}
	var result Type
	for _, p := range t.Products {
		u.eachRelevant(p, result.add)
		if !result.HasArity(len(p)) && u.HasArity(len(p)) {
			result.add(emptyProduct(len(p)))
		}
	}
	return result
}

func intersect(p, q core.Product) core.Product {
	r := make(core.Product, len(p))
	for i := range r {
		r[i] = meet(p[i], q[i])
	}
	return r
}

// Product is the type of t -> u.
func (t Type) Product(u Type) Type {
	return t.combine(u, func(p, q core.Product) core.Product { return slices.Concat(p, q) })
}

// Join is the type of t . u.
func (t Type) Join(u Type) Type { return t.combine(u, join) }

func join(p, q core.Product) core.Product {
	last := len(p) - 1
	switch {
	case len(p)+len(q) == 2:
		return nil
	case overlap(p[last], q[0]):
		return slices.Concat(p[:last], q[1:])
	}
	return emptyProduct(len(p) + len(q) - 2)
}

// Domain is the type of set <: t.
func (t Type) Domain(set Type) Type { return t.restrict(set, func(core.Product) int { return 0 }) }

// Range is the type of t :> set.
func (t Type) Range(set Type) Type {
	return t.restrict(set, func(p core.Product) int { return len(p) - 1 })
}

func (t Type) restrict(set Type, column func(core.Product) int) Type {
	return t.combine(set.OfArity(1), func(p, s core.Product) core.Product {
		r := slices.Clone(p)
		r[column(p)] = meet(p[column(p)], s[0])
		return r
	})
}

// Transpose is the type of ~t.
func (t Type) Transpose() Type {
	var result Type
	for _, p := range t.OfArity(2).Products {
		result.add(core.Product{p[1], p[0]})
	}
	return result
}

// Closure is the type of ^t.
func (t Type) Closure() Type {
	closed := t.OfArity(2)
	for {
		longer := closed.Join(closed)
		if longer.Within(closed) {
			return closed
		}
		closed = closed.Merge(longer)
	}
}
