package enumerate

import (
	"maps"
	"slices"

	"assay/lang/core"
)

// The finder lays atoms out in advance, and lets each signature choose among some of them. The reference here does
// not. It reads a scope as limits on how many atoms each signature has, and lists every way to meet them.

// sizesOf gives the scope at each of its sizes. Ranges advance together until one ends.
func sizesOf(scope core.Scope) []core.Scope {
	next := scope
	next.Sigs = slices.Clone(scope.Sigs)
	grew := false
	for i, entry := range scope.Sigs {
		if entry.Increment == 0 {
			continue
		}
		if entry.Further == 0 {
			return []core.Scope{scope}
		}
		next.Sigs[i].Count += entry.Increment
		next.Sigs[i].Further--
		grew = true
	}
	if !grew {
		return []core.Scope{scope}
	}
	return append([]core.Scope{scope}, sizesOf(next)...)
}

// scopeRules gives the number of atoms that each type signature may have, by section B.7.6 of the language reference.
type scopeRules struct {
	model *core.Model
	limit map[*core.Sig]int
	exact map[*core.Sig]bool
}

func newScopeRules(model *core.Model, scope core.Scope) scopeRules {
	r := scopeRules{model, map[*core.Sig]int{}, map[*core.Sig]bool{}}
	sigs := slices.DeleteFunc(slices.Clone(model.Sigs), (*core.Sig).IsSubset)
	for _, sig := range sigs {
		if !sig.Var && (sig.Mult == core.OneOf || sig.Mult == core.LoneOf) {
			r.limit[sig] = 1
		}
		r.exact[sig] = sig.Exact || !sig.Var && sig.Mult == core.OneOf
	}
	for _, entry := range scope.Sigs {
		r.limit[entry.Sig] = entry.Count
		r.exact[entry.Sig] = r.exact[entry.Sig] || entry.Exact
	}
	// Each round applies the first rule that says something new.
	byDefault := func(sig *core.Sig) (int, bool) { return scope.Default, sig.IsTop() }
	for r.apply(sigs, r.bySum) || r.apply(sigs, r.byDifference) || r.apply(sigs, byDefault) {
	}
	r.apply(sigs, func(sig *core.Sig) (int, bool) { return r.limit[sig.Parent], true })
	for _, sig := range slices.Backward(sigs) {
		r.limit[sig] = max(r.limit[sig], r.neededByExtensions(sig))
	}
	return r
}

// apply gives a limit to each signature that has none and that rule speaks of, and reports whether there was any.
func (r scopeRules) apply(sigs []*core.Sig, rule func(*core.Sig) (limit int, ok bool)) (changed bool) {
	for _, sig := range sigs {
		_, known := r.limit[sig]
		if limit, ok := rule(sig); ok && !known {
			r.limit[sig] = limit
			changed = true
		}
	}
	return changed
}

func (r scopeRules) sum(sigs []*core.Sig) (sum int, ok bool) {
	for _, sig := range sigs {
		limit, known := r.limit[sig]
		if !known {
			return 0, false
		}
		sum += limit
	}
	return sum, true
}

func (r scopeRules) bySum(sig *core.Sig) (int, bool) {
	sum, ok := r.sum(sig.Children)
	return sum, ok && sig.Abstract && len(sig.Children) > 0
}

func (r scopeRules) byDifference(sig *core.Sig) (int, bool) {
	whole, known := r.limit[sig.Parent]
	siblings := slices.DeleteFunc(slices.Clone(sig.Parent.Children), func(other *core.Sig) bool { return other == sig })
	taken, ok := r.sum(siblings)
	return max(whole-taken, 0), known && ok && sig.Parent.Abstract
}

func (r scopeRules) neededByExtensions(sig *core.Sig) (atoms int) {
	for _, child := range sig.Children {
		if r.exact[child] {
			atoms += r.limit[child]
		} else {
			atoms += r.neededByExtensions(child)
		}
	}
	return atoms
}

// A population gives the most specific signature of each atom.
type population []*core.Sig

// populations lists all that the limits allow.
func (r scopeRules) populations() []population {
	all := []population{nil}
	for _, sig := range r.model.Sigs {
		if sig.IsTop() {
			all = combine(all, r.populationsOf(sig))
		}
	}
	return all
}

func (r scopeRules) populationsOf(sig *core.Sig) []population {
	var all []population
	for own := range r.limit[sig] + 1 {
		all = append(all, slices.Repeat(population{sig}, own))
	}
	for _, child := range sig.Children {
		all = combine(all, r.populationsOf(child))
	}
	return slices.DeleteFunc(all, func(p population) bool {
		return len(p) > r.limit[sig] || r.exact[sig] && len(p) < r.limit[sig]
	})
}

func combine(these, those []population) (all []population) {
	for _, this := range these {
		for _, that := range those {
			all = append(all, slices.Concat(this, that))
		}
	}
	return all
}

// filledSizes gives the size of each signature that its ordering fills. That happens if all the atoms that it can
// hold come from one supply, its own limit allows them all, and no other ordered signature draws on just that supply.
func (r scopeRules) filledSizes(populations []population, ordered []string) map[*core.Sig]int {
	drawers := map[*core.Sig][]*core.Sig{} // by supplier
	for _, sig := range r.model.Sigs {
		if suppliers := r.suppliersOf(sig, populations); slices.Contains(ordered, sig.Name) && len(suppliers) == 1 {
			drawers[suppliers[0]] = append(drawers[suppliers[0]], sig)
		}
	}
	sizes := map[*core.Sig]int{}
	for supplier, sigs := range drawers {
		supply := r.limit[supplier] - r.neededByExtensions(supplier)
		if len(sigs) == 1 && (sigs[0].IsSubset() || r.limit[sigs[0]] >= supply) {
			sizes[sigs[0]] = supply
		}
	}
	return sizes
}

// suppliersOf lists the exact or top-level signatures whose scopes pay for the atoms that sig can hold.
func (r scopeRules) suppliersOf(sig *core.Sig, populations []population) []*core.Sig {
	holders := []*core.Sig{sig}
	if sig.IsSubset() {
		holders = sig.Supersets
	}
	suppliers := map[*core.Sig]bool{}
	for _, supplier := range slices.Concat(populations...) {
		if !slices.ContainsFunc(holders, supplier.Within) {
			continue
		}
		for !r.exact[supplier] && !supplier.IsTop() {
			supplier = supplier.Parent
		}
		suppliers[supplier] = true
	}
	return slices.Collect(maps.Keys(suppliers))
}
