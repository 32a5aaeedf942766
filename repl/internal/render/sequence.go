package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/repl/internal/scene"
)

// Sequence writes what does not vary once, then the first snapshot as tables, and the others as changes.
func (p Page) Sequence(s scene.Sequence) {
	if s.Snapshots[0].Title == "" {
		p.State(s)
		return
	}
	// A witness, or a subset of the atoms that are projected over, reads best in one piece.
	isStatic := func(r *scene.Relation) bool {
		isProjectedSet := r.Sig != nil && r.Kind != scene.Record && !r.Sig.Var
		return !r.Varies || r.Kind == scene.Witness || isProjectedSet
	}
	varies := func(r *scene.Relation) bool { return !isStatic(r) }
	wrote := p.contents(s.Unprojected(), s.Whole, isStatic)
	wrote = p.recordColumns(s, wrote) || wrote
	for i, snapshot := range s.Snapshots {
		if p.isClosed() {
			return
		}
		if wrote || i > 0 {
			p.Line()
		}
		title := snapshot.Title
		if s.Temporal && snapshot.State == s.Loop {
			title += " (the loop starts here)"
		}
		p.Step(title, snapshot.Events)
		if snapshot.Follows {
			p.snapshotChanges(s, snapshot, varies)
			p.watches(s.View, snapshot, gap)
		} else {
			p.contents(s, snapshot, varies)
			p.watches(s.View, snapshot, "")
		}
		if loop := snapshot.Loop; loop != nil {
			p.Line()
			p.Step(fmt.Sprint("then back to state ", loop.To, ", for ever"), loop.Events)
			if loop.To != snapshot.State {
				p.snapshotChanges(s, s.Snapshots[i-snapshot.State+loop.To].Since(snapshot), varies)
			}
		}
	}
}

// Step writes the heading of a state or a frame, with the events that led to it.
func (p Page) Step(title string, events []string) {
	if len(events) == 0 {
		p.Line(p.Styled(Aside, Printable(title)))
		return
	}
	label := Printable(title) + ", by "
	indent := p.Styled(Aside, label)
	for _, line := range wrapped(withCommas(events), p.Width()-width(label)) {
		p.Line(indent, p.Styled(Heading, Printable(line)))
		indent = padded("", width(label))
	}
}

// recordColumns says which fields the tuples of each record are made of, and reports whether it wrote anything.
func (p Page) recordColumns(s scene.Sequence, afterBlank bool) bool {
	var rows [][]string
	for _, content := range s.Whole.Contents {
		if len(content.Columns) > 0 {
			rows = append(rows, []string{content.Name, strings.Join(content.Columns, " -> ")})
		}
	}
	if len(rows) == 0 {
		return false
	}
	if afterBlank {
		p.Line()
	}
	p.Table([]string{"each atom of", "is shown as"}, rows)
	return true
}

func (p Page) watches(v scene.View, snapshot scene.Snapshot, indent string) {
	for _, content := range snapshot.Contents {
		if content.Kind == scene.Watch {
			p.Labelled(Aside, indent+"watch "+content.Name+" = ", rowsOf(v, content.Relation, content.Present()))
		}
	}
	for _, reading := range snapshot.Readings {
		p.Hanging(Aside, indent+"watch "+reading.Name+" = ", strings.Fields(reading.Text))
	}
}

// A change is the tuples that a relation loses and gains.
type change struct {
	name           string
	removed, added [][]string
}

func (p Page) snapshotChanges(s scene.Sequence, snapshot scene.Snapshot, chosen func(*scene.Relation) bool) {
	var changes []change
	for _, content := range snapshot.Contents {
		if chosen(content.Relation) && content.Kind != scene.Function && content.Kind != scene.Watch {
			changes = append(changes, change{
				name:    s.TypedName(content.Relation),
				removed: rowsOf(s.View, content.Relation, content.Changed(scene.Removed)),
				added:   rowsOf(s.View, content.Relation, content.Changed(scene.Added)),
			})
		}
	}
	changes = slices.DeleteFunc(changes, func(c change) bool { return len(c.removed)+len(c.added) == 0 })
	if len(changes) == 0 && s.HidesChanges {
		p.Line(gap, "no change in what is shown")
		return
	}
	p.changes(changes, gap)
}

func (p Page) changes(changes []change, indent string) {
	if len(changes) == 0 {
		p.Line(indent, "no change")
	}
	longest := 0
	for _, c := range changes {
		longest = max(longest, width(c.name))
	}
	for _, c := range changes {
		p.Hanging(Bad, indent+padded(c.name, longest)+" - ", p.listed(c.removed))
		p.Hanging(Good, indent+padded(c.name, longest)+" + ", p.listed(c.added))
	}
}
