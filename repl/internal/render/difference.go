package render

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/history/diff"
	"assay/repl/internal/scene"
)

// Difference writes what changes from old to the instance of v: for traces, the static part and then state by state.
func (p Page) Difference(old *rel.Instance, v scene.View) {
	relations := v.Relations()
	static, hidden := changesAt(0, old, v, relations, false)
	differs := len(static) > 0
	if differs {
		p.changes(static, gap)
	}
	differs = p.witnessChanges(old, v, relations) || differs
	if len(old.States) != len(v.States) || old.Loop != v.Loop {
		p.Hanging(Faint, gap, []string{lasso(v.Instance) + ",", "in place of", lasso(old)})
		differs = true
	}
	for time := range max(len(old.States), len(v.States)) {
		changes, hiddenNow := changesAt(time, old, v, relations, true)
		hidden = hidden || hiddenNow
		if len(changes) > 0 {
			p.Line(gap, p.Styled(Aside, fmt.Sprint("in state ", time)))
			p.changes(changes, gap+gap)
			differs = true
		}
	}
	switch {
	case differs:
	case hidden:
		p.Line(gap, "no change in what is shown")
	default:
		p.changes(nil, gap)
	}
}

// changesAt gives the changes to the var relations, or to the others, and whether any hidden ones changed too.
func changesAt(time int, old *rel.Instance, v scene.View, relations []*scene.Relation, isVar bool) ([]change, bool) {
	var changes []change
	hidden := false
	for _, c := range diff.States(v.Model, old, old.StateAt(time), v.Instance, v.StateAt(time)) {
		r := relations[slices.IndexFunc(relations, func(r *scene.Relation) bool {
			return r.Sig == c.Sig && r.Field == c.Field
		})]
		switch {
		case isVar != (c.Sig != nil && c.Sig.Var || c.Field != nil && c.Field.Var):
		case v.Hides(r):
			hidden = true
		default:
			changes = append(changes, change{name: v.TypedName(r), removed: c.Removed, added: c.Added})
		}
	}
	return changes, hidden
}

// witnessChanges reports whether it wrote anything.
func (p Page) witnessChanges(old *rel.Instance, v scene.View, relations []*scene.Relation) bool {
	wrote := false
	for _, w := range v.Witnesses {
		isShown := slices.ContainsFunc(relations, func(r *scene.Relation) bool {
			return r.Name == w.Name && !v.Hides(r)
		})
		i := slices.IndexFunc(old.Witnesses, func(was rel.Witness) bool { return was.Name == w.Name })
		if !isShown || i < 0 {
			continue
		}
		now := v.Rows(w.Tuples)
		before := old.Rows(old.Witnesses[i].Tuples)
		if !slices.EqualFunc(before, now, slices.Equal) {
			words := slices.Concat(p.braced(now), []string{"in place of"}, p.braced(before))
			p.Hanging(Heading, gap+w.Name+" = ", words)
			wrote = true
		}
	}
	return wrote
}

func lasso(trace *rel.Instance) string {
	return fmt.Sprintf("states 0..%d and back to %d", len(trace.States)-1, trace.Loop)
}
