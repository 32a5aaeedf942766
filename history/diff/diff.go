// Package diff lists the tuples that differ between two states.
package diff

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

// States compares two states, of one instance or of two, by the names of their atoms.
func States(model *core.Model, old *rel.Instance, oldState int, now *rel.Instance, state int) []Change {
	var changes []Change
	compare := func(change Change, before, after rel.TupleSet) {
		change.Added = without(now.Rows(after), old.Rows(before))
		change.Removed = without(old.Rows(before), now.Rows(after))
		if len(change.Added)+len(change.Removed) > 0 {
			changes = append(changes, change)
		}
	}
	before, after := old.States[oldState], now.States[state]
	for _, sig := range model.Sigs {
		compare(Change{Sig: sig}, before.Sigs[sig], after.Sigs[sig])
	}
	for _, field := range model.Fields {
		compare(Change{Field: field}, before.Fields[field], after.Fields[field])
	}
	return changes
}

// without removes others from rows, in place. No name holds a line break, so joining by one keeps rows distinct.
func without(rows, others [][]string) [][]string {
	known := map[string]bool{}
	for _, row := range others {
		known[strings.Join(row, "\n")] = true
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return known[strings.Join(row, "\n")] })
}
