package enumerate

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// InheritHints gives f the hints of the instance that it was before the model changed, for the quantifiers under
// roots that have the same text. Without them, the interpreter could not confirm a quantifier over large sets.
func (f *Found) InheritHints(was *Found, roots ...*core.Expr) {
	if len(was.Hints) == 0 {
		return
	}
	atoms := map[string]rel.Atom{}
	for i, atom := range f.Atoms {
		atoms[atom.Name] = rel.Atom(i)
	}
	renumbered := func(tuples rel.TupleSet) rel.TupleSet {
		all := slices.Concat(slices.Collect(tuples.All())...)
		for i, atom := range all {
			if _, isInt := atom.Int(); !isInt {
				all[i] = atoms[was.Name(atom)]
			}
		}
		return rel.NewTupleSet(tuples.Arity(), all...)
	}
	f.Hints = map[*core.Expr][][]rel.TupleSet{}
	core.Walk(func(e *core.Expr) {
		for old, hints := range was.Hints {
			if !sameQuantifier(old, e) {
				continue
			}
			for _, values := range hints {
				hint := make([]rel.TupleSet, len(values))
				for i, value := range values {
					hint[i] = renumbered(value)
				}
				f.Hints[e] = append(f.Hints[e], hint)
			}
		}
		slices.SortFunc(f.Hints[e], compareHints) // the order of a map must not show
	}, roots...)
}

func sameQuantifier(a, b *core.Expr) bool {
	sameShape := func(a, b core.Decl) bool { return len(a.Vars) == len(b.Vars) && a.Bound.Arity == b.Bound.Arity }
	return a.Op == b.Op && slices.EqualFunc(a.Decls, b.Decls, sameShape) && a.Span.Text() == b.Span.Text()
}

func compareHints(a, b []rel.TupleSet) int {
	return slices.CompareFunc(a, b, func(a, b rel.TupleSet) int {
		return slices.CompareFunc(slices.Collect(a.All()), slices.Collect(b.All()), slices.Compare)
	})
}
