package render

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/history/diff"
	"assay/lang/core"
)

// A View is an instance with its model.
type View struct {
	Model *core.Model
	*rel.Instance
}

// A part says which relations to show.
type part func(mutable bool) bool

func everything(bool) bool         { return true }
func staticPart(mutable bool) bool { return !mutable }
func varPart(mutable bool) bool    { return mutable }

// FieldName is the shortest way to type f.
func (v View) FieldName(f *core.Field) string {
	if slices.ContainsFunc(v.Model.Fields, func(other *core.Field) bool { return other != f && other.Name == f.Name }) {
		return f.Label()
	}
	return f.Name
}

// State writes one state as tables: a row for each atom, and a column for each field that it has.
func (p Page) State(v View, state int) {
	if !p.part(v, state, everything, true) {
		p.Line("(the model has no signatures)")
	}
}

// part reports whether it wrote anything.
func (p Page) part(v View, index int, shows part, withWitnesses bool) bool {
	state := v.States[index]
	var labels []string
	var sets [][][]string
	var tables [][]column
	for _, sig := range v.Model.Sigs {
		if sig.IsHidden() {
			continue
		}
		columns := p.columns(v, sig, state, shows)
		if len(columns) > 1 && len(columns[0].cells) > 0 {
			tables = append(tables, columns)
		}
		// Atoms are named after their types, so a set need only be listed if it is not plain from them.
		telling := sig.IsTop() || sig.IsSubset() || sig.Var || sig.Parent.Var
		wholeInTable := len(columns) > 1 && len(columns[0].cells) == state.Sigs[sig].Len() && len(columns[0].cells) > 0
		if shows(sig.Var) && telling && !wholeInTable {
			labels, sets = append(labels, sig.Name), append(sets, v.Rows(state.Sigs[sig]))
		}
	}
	p.equations(labels, sets)
	blocks := min(len(labels), 1)
	for _, columns := range tables {
		if blocks++; blocks > 1 {
			p.Line()
		}
		p.table(columns)
	}
	if withWitnesses && len(v.Witnesses) > 0 {
		if blocks++; blocks > 1 {
			p.Line()
		}
		labels, sets = nil, nil
		for _, w := range v.Witnesses {
			labels, sets = append(labels, w.Name), append(sets, v.Rows(w.Tuples))
		}
		p.equations(labels, sets)
	}
	return blocks > 0
}

func (p Page) equations(labels []string, sets [][][]string) {
	longest := 0
	for _, label := range labels {
		longest = max(longest, width(label))
	}
	for i, label := range labels {
		p.Hanging(Heading, padded(label, min(longest, p.Width()/3))+" = ", p.braced(sets[i]))
	}
}

func shownFields(sig *core.Sig, shows part) []*core.Field {
	return slices.DeleteFunc(slices.Clone(sig.Fields), func(f *core.Field) bool { return !shows(f.Var) })
}

// columns makes the table of a signature that declares fields, with the atoms that no extension's table takes.
func (p Page) columns(v View, sig *core.Sig, state rel.State, shows part) []column {
	fields := shownFields(sig, shows)
	if len(fields) == 0 {
		return nil
	}
	for above := sig.Parent; above != nil; above = above.Parent {
		fields = append(shownFields(above, shows), fields...)
	}
	columns := []column{{heading: sig.Name}}
	for _, f := range fields {
		columns = append(columns, column{heading: f.Name})
	}
	for tuple := range state.Sigs[sig].All() {
		if atom := tuple[0]; sig.IsSubset() || v.tableOf(atom, shows) == sig {
			columns[0].cells = append(columns[0].cells, []string{Printable(v.Name(atom))})
			for i, f := range fields {
				columns[i+1].cells = append(columns[i+1].cells, p.image(v, atom, state.Fields[f]))
			}
		}
	}
	return columns
}

func (v View) tableOf(atom rel.Atom, shows part) *core.Sig {
	sig := v.Atoms[atom].Sig
	for sig != nil && len(shownFields(sig, shows)) == 0 {
		sig = sig.Parent
	}
	return sig
}

func (p Page) image(v View, atom rel.Atom, field rel.TupleSet) []string {
	var rest []rel.Atom
	for i, _ := field.Search(atom); i < field.Len() && field.Tuple(i)[0] == atom; i++ {
		rest = append(rest, field.Tuple(i)[1:]...)
	}
	if len(rest) == 0 {
		return []string{"{}"}
	}
	return p.listed(v.Rows(rel.NewTupleSet(field.Arity()-1, rest...)))
}

// Trace writes the static part once, the first state, then what changes in each, and the loop.
func (p Page) Trace(v View) {
	if p.part(v, 0, staticPart, true) {
		p.Line()
	}
	for state := range v.States {
		heading := fmt.Sprint("state ", state)
		if state == v.Loop {
			heading += " (the loop starts here)"
		}
		if p.Line(p.Styled(Aside, heading)); state == 0 {
			p.part(v, 0, varPart, false)
		} else {
			p.Changes(v, diff.States(v.Model, v.Instance, state-1, v.Instance, state))
		}
		p.Line()
	}
	last := len(v.States) - 1
	if p.Line(p.Styled(Aside, fmt.Sprint("then back to state ", v.Loop, ", for ever"))); v.Loop != last {
		p.Changes(v, diff.States(v.Model, v.Instance, last, v.Instance, v.Loop))
	}
}

// Changes writes the tuples that come and go.
func (p Page) Changes(v View, changes []diff.Change) { p.changes(v, changes, gap) }

func (p Page) changes(v View, changes []diff.Change, indent string) {
	if len(changes) == 0 {
		p.Line(indent, "no change")
	}
	names, longest := make([]string, len(changes)), 0
	for i, change := range changes {
		if change.Sig != nil {
			names[i] = change.Sig.Name
		} else {
			names[i] = v.FieldName(change.Field)
		}
		longest = max(longest, width(names[i]))
	}
	for i, change := range changes {
		p.Hanging(Bad, indent+padded(names[i], longest)+" - ", p.listed(change.Removed))
		p.Hanging(Good, indent+padded(names[i], longest)+" + ", p.listed(change.Added))
	}
}

// Tuples writes each relation of each state on one line, however long.
func (p Page) Tuples(v View) {
	line := func(name string, tuples rel.TupleSet) {
		p.Line(append([]string{name, " ="}, spaced(p.braced(v.Rows(tuples)))...)...)
	}
	for i, state := range v.States {
		if v.Temporal {
			p.Line(fmt.Sprint("state ", i))
		}
		for _, sig := range v.Model.Sigs {
			line(sig.Name, state.Sigs[sig])
		}
		for _, f := range v.Model.Fields {
			line(f.Label(), state.Fields[f])
		}
	}
	if v.Temporal {
		p.Line(fmt.Sprint("loop ", v.Loop))
	}
	for _, w := range v.Witnesses {
		line(w.Name, w.Tuples)
	}
}

func spaced(words []string) []string {
	for i := range words {
		words[i] = " " + words[i]
	}
	return words
}
