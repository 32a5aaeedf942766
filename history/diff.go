package history

import (
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// A Change is how one signature or field differs between two states. Just one of Sig and Field is set.
type Change struct {
	Sig            *core.Sig
	Field          *core.Field
	Added, Removed [][]string
}

// Diff compares two states, of one instance or of two, by the names of their atoms.
func Diff(model *core.Model, old *rel.Instance, oldState int, now *rel.Instance, state int) []Change {
	var changes []Change
	compare := func(change Change, before, after rel.TupleSet) {
		change.Added, change.Removed = without(now.Rows(after), old.Rows(before)), without(old.Rows(before), now.Rows(after))
		if len(change.Added)+len(change.Removed) > 0 {
			changes = append(changes, change)
		}
	}
	a, b := old.States[oldState], now.States[state]
	for _, sig := range model.Sigs {
		compare(Change{Sig: sig}, a.Sigs[sig], b.Sigs[sig])
	}
	for _, field := range model.Fields {
		compare(Change{Field: field}, a.Fields[field], b.Fields[field])
	}
	return changes
}

func without(rows, others [][]string) [][]string {
	known := map[string]bool{}
	for _, row := range others {
		known[strings.Join(row, "\n")] = true
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return known[strings.Join(row, "\n")] })
}
