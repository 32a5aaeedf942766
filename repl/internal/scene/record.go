package scene

import (
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/theme"
)

// Some models give each event, or each fact that holds at a time, an atom of its own:
//
//	sig Lease { shard: one Shard, holder: one Node, time: one Time }
//
// Plain projection over Time would draw every such atom in every frame. Instead, a dated atom is drawn only in the
// frame of its date. If its signature is no more than a table, the atom is replaced by its row, Shard$0->Node$1, so
// that a lease that lasts from one frame to the next is not shown as a change.

// dateFields gives the field that dates the atoms of each top-level signature, if p is over time.
func (v View) dateFields(p Projection) map[*core.Sig]*core.Field {
	if p.IsWhole() {
		return nil
	}
	time := v.TimeLike()
	if !slices.Contains(p.sigs, time) {
		return nil
	}
	dates := map[*core.Sig]*core.Field{}
	for _, sig := range v.Model.Sigs {
		leftToTheme := v.Theme.Declared(sig) != theme.Node{}
		canBeDated := sig.IsTop() && sig.Mult != core.OneOf && !slices.Contains(p.sigs, sig)
		if !canBeDated || leftToTheme || v.isReferredTo(sig) {
			continue
		}
		if date := v.dateField(sig, time); date != nil {
			dates[sig] = date
		}
	}
	return dates
}

// dateField finds a field that gives each atom of sig one time. Of several, it prefers one that is named after time.
func (v View) dateField(sig, time *core.Sig) *core.Field {
	var date *core.Field
	state := v.States[0]
	for _, f := range sig.Fields {
		isToTime := len(f.Type) == 1 && slices.Equal(f.Type[0][1:], core.Product{time})
		if !isToTime || !f.Functional || state.Fields[f].Len() != state.Sigs[sig].Len() {
			continue
		}
		if strings.HasSuffix(strings.ToLower(f.Name), strings.ToLower(time.Name)) {
			return f
		}
		if date == nil {
			date = f
		}
	}
	return date
}

// isReferredTo reports whether a field can lead to an atom of a top-level signature.
func (v View) isReferredTo(sig *core.Sig) bool {
	for _, f := range v.Model.Fields {
		for _, product := range f.Type {
			if mentions(core.Type{product[1:]}, sig) {
				return true
			}
		}
	}
	return false
}

// foldRecords replaces each dated signature that is a plain table, and its fields, by one relation.
func (s Sequence) foldRecords(relations []*Relation) []*Relation {
	var folded []*Relation
	records := map[*core.Sig]bool{}
	for _, r := range relations {
		if r.Kind == TypeSig && s.dates[r.Sig] != nil {
			if record := s.record(r.Sig, relations); record != nil {
				records[r.Sig] = true
				r = record
			}
		}
		if r.Kind != Field || !records[r.Field.Owner] {
			folded = append(folded, r)
		}
	}
	return folded
}

// record is nil if the atoms of sig have more to them than a row could show.
func (s Sequence) record(sig *core.Sig, shown []*Relation) *Relation {
	date := s.dates[sig]
	fields := []*core.Field{date} // projection removes the first time in a tuple
	record := &Relation{Kind: Record, Name: sig.Name, Sig: sig, Type: date.Type, Varies: true}
	dateIsShown := false
	for _, r := range shown {
		switch {
		case r.Kind == SubsetSig && mentions(r.Type, sig):
			return nil
		case r.Field == date:
			dateIsShown = true
		case r.Kind == Field && r.Field.Owner == sig:
			fields = append(fields, r.Field)
		}
	}
	columns := fields[1:]
	hasWideField := slices.ContainsFunc(columns, func(f *core.Field) bool { return f.Type.Arity() > 2 })
	hasSetField := slices.ContainsFunc(columns, func(f *core.Field) bool { return !f.Functional })
	if !dateIsShown || len(sig.Children) > 0 || len(columns) == 0 || hasWideField || hasSetField && len(columns) > 1 {
		return nil
	}
	state := s.States[0]
	for _, f := range columns {
		if state.Fields[f].Len() > 0 {
			record.Columns = append(record.Columns, f.Name)
		}
	}
	record.tuples = func(int) []Tuple { return rows(state, sig, fields) }
	return record
}

// rows gives the distinct rows that the atoms of sig stand for. A field with no value is left out of its row.
func rows(state rel.State, sig *core.Sig, fields []*core.Field) []Tuple {
	var tuples []Tuple
	for source := range state.Sigs[sig].All() {
		row := image(state.Fields[fields[0]], source[0])
		for _, f := range fields[1:] {
			row = append(row, image(state.Fields[f], source[0])...)
		}
		switch {
		case !fields[1].Functional:
			for _, member := range row[1:] {
				tuples = append(tuples, Tuple{Atoms: []rel.Atom{row[0], member}, Source: source})
			}
		case len(row) > 1:
			tuples = append(tuples, Tuple{Atoms: row, Source: source})
		}
	}
	slices.SortStableFunc(tuples, func(a, b Tuple) int { return slices.Compare(a.Atoms, b.Atoms) })
	return slices.CompactFunc(tuples, func(a, b Tuple) bool { return slices.Equal(a.Atoms, b.Atoms) })
}

// image gives the atoms that a binary relation maps atom to.
func image(pairs rel.TupleSet, atom rel.Atom) []rel.Atom {
	var atoms []rel.Atom
	for i, _ := pairs.Search(atom); i < pairs.Len() && pairs.Tuple(i)[0] == atom; i++ {
		atoms = append(atoms, pairs.Tuple(i)[1])
	}
	return atoms
}

func (s Sequence) isDated(atom rel.Atom) bool { return s.dates[topOf(s.SigOf(atom))] != nil }

// isOutOfDate reports whether atom is dated, and belongs to another moment.
func (s Sequence) isOutOfDate(atom rel.Atom, moment Moment) bool {
	date := s.dates[topOf(s.SigOf(atom))]
	return date != nil && !slices.Contains(moment.Atoms, image(s.States[0].Fields[date], atom)[0])
}
