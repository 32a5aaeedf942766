package scene

import (
	"maps"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// inOrder sorts the atoms of sig along a field that links them into one chain, if there is one: that of util/ordering,
// or one with "next" in its name. It also gives the fields that say no more than that order.
func (v View) inOrder(sig *core.Sig, atoms map[rel.Atom]bool) (sorted []rel.Atom, order []*core.Field) {
	var candidates []*core.Field
	for _, order := range v.Model.Orders {
		if order.Elements == sig {
			candidates = append(candidates, order.Next)
		}
	}
	for _, f := range v.Model.Fields {
		if !f.Var && mentions(f.Type, sig) && strings.Contains(strings.ToLower(f.Name), "next") {
			candidates = append(candidates, f)
		}
	}
	values := v.States[0].Fields
	for _, next := range candidates {
		chain := chainOf(values[next], atoms)
		if chain == nil || sorted != nil && !slices.Equal(chain, sorted) {
			continue
		}
		sorted = chain
		order = append(order, next)
		for _, f := range next.Owner.Fields {
			holdsFirst := f.Type.Arity() == 2 && values[f].Len() == 1 && values[f].Tuple(0)[1] == chain[0]
			if holdsFirst && next.Owner != sig && !f.Var {
				order = append(order, f)
			}
		}
	}
	if sorted == nil {
		return slices.Sorted(maps.Keys(atoms)), nil
	}
	return sorted, order
}

// chainOf is nil unless the last two columns of links make one path through exactly the given atoms.
func chainOf(links rel.TupleSet, atoms map[rel.Atom]bool) []rel.Atom {
	if links.Len() == 0 || links.Len() != len(atoms)-1 {
		return nil
	}
	next := map[rel.Atom]rel.Atom{}
	starts := maps.Clone(atoms)
	for tuple := range links.All() {
		from, to := tuple[len(tuple)-2], tuple[len(tuple)-1]
		if !atoms[from] || !starts[to] {
			return nil
		}
		next[from] = to
		delete(starts, to)
	}
	chain := slices.Collect(maps.Keys(starts)) // each link took away a different atom, so one is left
	for len(chain) < len(atoms) {
		atom, linked := next[chain[len(chain)-1]]
		if !linked {
			return nil
		}
		chain = append(chain, atom)
	}
	return chain
}

// TimeLike finds an ordered signature whose atoms stand for moments, or else is nil.
func (v View) TimeLike() *core.Sig {
	if v.Temporal {
		return nil
	}
	var byUse *core.Sig
	for _, sig := range v.Model.Sigs {
		if !sig.IsTop() || sig.IsHidden() || sig.Enum || v.States[0].Sigs[sig].Len() < 2 {
			continue
		}
		_, order := v.inOrder(sig, v.atomsEverIn(sig))
		if order == nil {
			continue
		}
		first, last, others := v.uses(sig, order)
		if isNamedForTime(sig) && first+last+others > 0 {
			return sig
		}
		// Either it holds the state in its fields, or it is an extra column of the fields that change.
		// A chain that the model declares itself is more likely a list.
		if byUse == nil && others == 0 && (first > 0) != (last > 0) && order[0].Owner != sig {
			byUse = sig
		}
	}
	return byUse
}

// uses counts the columns of fields that have the type sig: first columns, last columns of three or more, and others.
func (v View) uses(sig *core.Sig, order []*core.Field) (first, last, others int) {
	for _, f := range v.Model.Fields {
		if slices.Contains(order, f) || f.Owner.IsHidden() {
			continue
		}
		for i, column := range f.Type[0] {
			switch {
			case topOf(column) != sig:
			case i == 0:
				first++
			case i >= 2 && i == f.Type.Arity()-1:
				last++
			default:
				others++
			}
		}
	}
	return first, last, others
}

func isNamedForTime(sig *core.Sig) bool {
	name := strings.TrimSuffix(strings.ToLower(sig.Name), "s")
	return slices.ContainsFunc([]string{"time", "state", "tick", "step", "moment", "instant"}, func(word string) bool {
		return strings.HasSuffix(name, word)
	})
}
