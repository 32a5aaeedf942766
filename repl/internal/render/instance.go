package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/scene"
)

const (
	// maxJoinedColumns is as many fields as a signature and its extensions can have and still share a table.
	maxJoinedColumns = 7
	// maxEmptySigs is as many empty signatures as get a line each.
	maxEmptySigs = 2
)

// A View is an instance with its model, for the formats that are complete whatever the theme.
type View struct {
	Model *core.Model
	*rel.Instance
}

// State writes the first snapshot of a sequence as tables: a row for each atom, and a column for each of its fields.
func (p Page) State(s scene.Sequence) {
	if p.contents(s, s.Snapshots[0], func(*scene.Relation) bool { return true }) {
		return
	}
	if len(s.Model.Sigs) == 0 {
		p.Line("(the model has no signatures)")
	} else {
		p.Line("(everything is hidden)")
	}
}

// A layout sorts the relations of a snapshot by how they are written.
type layout struct {
	listed    []scene.Content // as `name = {tuples}`
	empty     []string
	tables    []fieldTable
	grids     []titledGrid
	witnesses []scene.Content
}

// A fieldTable has a row for each atom of a signature.
type fieldTable struct {
	sig    *core.Sig
	fields []scene.Content
}

// contents writes the chosen relations of a snapshot, and reports whether it wrote anything.
func (p Page) contents(s scene.Sequence, snapshot scene.Snapshot, chosen func(*scene.Relation) bool) bool {
	l := p.layOut(s, snapshot, chosen)
	blocks := 0
	startBlock := func() {
		if blocks > 0 {
			p.Line()
		}
		blocks++
	}
	if len(l.listed)+len(l.empty) > 0 {
		startBlock()
		p.equations(s.View, l.listed)
		p.Hanging(Faint, "empty: ", withCommas(l.empty))
	}
	for _, table := range l.tables {
		startBlock()
		p.table(p.columns(s.View, s.States[snapshot.State], table))
	}
	for _, grid := range l.grids {
		startBlock()
		p.grid(grid)
	}
	if len(l.witnesses) > 0 {
		startBlock()
		p.equations(s.View, l.witnesses)
	}
	return blocks > 0
}

func (p Page) layOut(s scene.Sequence, snapshot scene.Snapshot, chosen func(*scene.Relation) bool) layout {
	var l layout
	var sigs, columns []scene.Content
	var emptyFields []string
	for i, content := range snapshot.Contents {
		content.Tuples = content.Present()
		switch {
		case !chosen(content.Relation), content.Kind == scene.Function, content.Kind == scene.Watch:
		case content.Kind == scene.Witness:
			l.witnesses = append(l.witnesses, content)
		case content.Kind != scene.Field:
			sigs = append(sigs, content)
		case len(content.Tuples) == 0:
			if s.States[snapshot.State].Sigs[content.Field.Owner].Len() > 0 {
				emptyFields = append(emptyFields, s.TypedName(content.Relation))
			}
		default:
			if grids := p.gridsOf(s, i, content); grids != nil {
				l.grids = append(l.grids, grids...)
			} else if keepsOwner(content) {
				columns = append(columns, content)
			} else {
				l.listed = append(l.listed, content)
			}
		}
	}
	l.tables = fieldTables(s.View, s.States[snapshot.State], columns)
	sigs = slices.DeleteFunc(sigs, func(c scene.Content) bool { return !l.needsListing(s, c) })
	isEmpty := func(c scene.Content) bool { return len(c.Tuples) == 0 }
	nonEmpty := slices.DeleteFunc(slices.Clone(sigs), isEmpty)
	if len(sigs)-len(nonEmpty) > maxEmptySigs {
		for _, content := range sigs {
			if isEmpty(content) {
				l.empty = append(l.empty, content.Name)
			}
		}
		sigs = nonEmpty
	}
	l.listed = append(sigs, l.listed...)
	l.empty = append(l.empty, emptyFields...)
	return l
}

// needsListing reports whether a signature's atoms are plain neither from their names nor from a table.
func (l layout) needsListing(s scene.Sequence, c scene.Content) bool {
	if s.IsOver(c.Sig) || slices.ContainsFunc(l.tables, func(table fieldTable) bool { return table.sig == c.Sig }) {
		return false
	}
	return c.Sig.IsTop() || c.Sig.IsSubset() || c.Sig.Var || c.Sig.Parent.Var
}

// keepsOwner reports whether projection has left each tuple of a field its first atom, and a value.
func keepsOwner(field scene.Content) bool {
	return !slices.ContainsFunc(field.Tuples, func(t scene.Tuple) bool {
		return len(t.Atoms) < 2 || t.Atoms[0] != t.Source[0]
	})
}

// fieldTables gives each field one column. Those of an extension join the table of a signature above, if it has room.
func fieldTables(v scene.View, state rel.State, fields []scene.Content) []fieldTable {
	var tables []fieldTable
	for _, sig := range v.Model.Sigs {
		var own []scene.Content
		for _, field := range fields {
			if field.Field.Owner == sig {
				own = append(own, field)
			}
		}
		if len(own) == 0 || len(shownAtoms(v, state.Sigs[sig])) == 0 {
			continue
		}
		above := slices.IndexFunc(tables, func(table fieldTable) bool {
			return !sig.IsSubset() && sig.Within(table.sig) && len(table.fields)+len(own) <= maxJoinedColumns
		})
		if above < 0 {
			tables = append(tables, fieldTable{sig: sig, fields: own})
		} else {
			tables[above].fields = append(tables[above].fields, own...)
		}
	}
	return tables
}

func shownAtoms(v scene.View, set rel.TupleSet) []rel.Atom {
	var atoms []rel.Atom
	for tuple := range set.All() {
		if !v.HidesAtom(tuple[0]) {
			atoms = append(atoms, tuple[0])
		}
	}
	return atoms
}

// columns leaves a cell blank where the atom does not have the field.
func (p Page) columns(v scene.View, state rel.State, table fieldTable) []column {
	atoms := shownAtoms(v, state.Sigs[table.sig])
	columns := []column{{heading: table.sig.Name}}
	for _, atom := range atoms {
		columns[0].cells = append(columns[0].cells, []string{Printable(v.Name(atom))})
	}
	for _, field := range table.fields {
		values := map[rel.Atom][][]string{}
		for _, t := range field.Tuples {
			values[t.Atoms[0]] = append(values[t.Atoms[0]], v.Names(t.Atoms[1:]))
		}
		c := column{heading: field.Name}
		for _, atom := range atoms {
			cell := p.listed(values[atom])
			_, hasField := state.Sigs[field.Field.Owner].Search(atom)
			if hasField && len(cell) == 0 {
				cell = []string{"{}"}
			}
			c.cells = append(c.cells, cell)
		}
		columns = append(columns, c)
	}
	return columns
}

func (p Page) equations(v scene.View, contents []scene.Content) {
	longest := 0
	for _, content := range contents {
		longest = max(longest, width(v.TypedName(content.Relation)))
	}
	for _, content := range contents {
		label := padded(v.TypedName(content.Relation), min(longest, p.Width()/3))
		p.Hanging(Heading, label+" = ", p.braced(rowsOf(v, content.Relation, content.Tuples)))
	}
}

// rowsOf names the atoms of tuples. A tuple of which projection has left nothing is given whole.
func rowsOf(v scene.View, r *scene.Relation, tuples []scene.Tuple) [][]string {
	var rows [][]string
	for _, t := range tuples {
		switch {
		case r.Kind == scene.TypeSig && v.HidesAtom(t.Source[0]):
		case len(t.Atoms) == 0:
			rows = append(rows, v.Names(t.Source))
		default:
			rows = append(rows, v.Names(t.Atoms))
		}
	}
	return rows
}

// withCommas makes words of a list of phrases.
func withCommas(phrases []string) []string { return strings.Fields(strings.Join(phrases, ", ")) }

// Tuples writes each relation of each state on one line, however long, whatever the theme.
func (p Page) Tuples(v View) {
	line := func(name string, tuples rel.TupleSet) {
		p.Line(name, " = ", strings.Join(p.braced(v.Rows(tuples)), " "))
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
