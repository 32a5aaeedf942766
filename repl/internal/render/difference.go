package render

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/history/diff"
)

// Difference writes what changes from old to the instance of v: for traces, the static part and then state by state.
func (p Page) Difference(old *rel.Instance, v View) {
	changes := func(time int, shows part) []diff.Change {
		all := diff.States(v.Model, old, old.StateAt(time), v.Instance, v.StateAt(time))
		return slices.DeleteFunc(all, func(c diff.Change) bool {
			if c.Sig != nil {
				return c.Sig.IsHidden() || !shows(c.Sig.Var)
			}
			return c.Field.Owner.IsHidden() || !shows(c.Field.Var)
		})
	}
	static := changes(0, staticPart)
	differs := len(static) > 0
	if differs {
		p.Changes(v, static)
	}
	for _, w := range v.Witnesses {
		i := slices.IndexFunc(old.Witnesses, func(was rel.Witness) bool { return was.Name == w.Name })
		if i >= 0 && !slices.EqualFunc(old.Rows(old.Witnesses[i].Tuples), v.Rows(w.Tuples), slices.Equal) {
			p.Hanging(Heading, gap+w.Name+" = ", slices.Concat(p.braced(v.Rows(w.Tuples)), []string{"in place of"}, p.braced(old.Rows(old.Witnesses[i].Tuples))))
			differs = true
		}
	}
	if len(old.States) != len(v.States) || old.Loop != v.Loop {
		p.Hanging(Faint, gap, []string{shape(v.Instance) + ",", "in place of", shape(old)})
		differs = true
	}
	for time := range max(len(old.States), len(v.States)) {
		if moving := changes(time, varPart); len(moving) > 0 {
			p.Line(gap, p.Styled(Aside, fmt.Sprint("in state ", time)))
			p.changes(v, moving, gap+gap)
			differs = true
		}
	}
	if !differs {
		p.Changes(v, nil)
	}
}

func shape(trace *rel.Instance) string {
	return fmt.Sprintf("states 0..%d and back to %d", len(trace.States)-1, trace.Loop)
}
