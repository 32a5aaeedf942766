// Package history holds the names that its subpackages had in the first release. Each job now has a package:
// canon for canonical forms, diff for differences, alloyxml for the Analyzer's XML, lines for what was typed,
// and atomicfile for safe writing.
//
// The types here are not aliases, since apidiff counts a type that moves to another package as a break.
package history

import (
	"context"
	"io"

	"assay/eval/rel"
	"assay/history/alloyxml"
	"assay/history/atomicfile"
	"assay/history/canon"
	"assay/history/diff"
	"assay/history/lines"
	"assay/lang/core"
)

// A Form identifies an instance up to the names of its atoms.
//
// Deprecated: Use [canon.Form].
type Form canon.Form

// FormOf gives the canonical form of an instance.
//
// Deprecated: Use [canon.FormOf].
func FormOf(ctx context.Context, model *core.Model, instance *rel.Instance) (Form, error) {
	form, err := canon.FormOf(ctx, model, instance)
	return Form(form), err
}

// FormOfStart gives the canonical form of the start of a trace.
//
// Deprecated: Use [canon.FormOfStart].
func FormOfStart(ctx context.Context, model *core.Model, instance *rel.Instance, states int) (Form, error) {
	form, err := canon.FormOfStart(ctx, model, instance, states)
	return Form(form), err
}

// A Change is how one signature or field differs between two states.
//
// Deprecated: Use [diff.Change].
type Change diff.Change

// Diff compares two states.
//
// Deprecated: Use [diff.States].
func Diff(model *core.Model, old *rel.Instance, oldState int, now *rel.Instance, state int) []Change {
	var changes []Change
	for _, change := range diff.States(model, old, oldState, now, state) {
		changes = append(changes, Change(change))
	}
	return changes
}

// ReadXML reads an instance in the Analyzer's XML.
//
// Deprecated: Use [alloyxml.Read].
func ReadXML(text string, model *core.Model) (instance *rel.Instance, missing []string, err error) {
	return alloyxml.Read(text, model)
}

// WriteXML writes an instance in the Analyzer's XML.
//
// Deprecated: Use [alloyxml.Write].
func WriteXML(w io.Writer, model *core.Model, instance *rel.Instance, filename string) error {
	return alloyxml.Write(w, model, instance, filename)
}

// Lines is the file of what was typed at the shell.
//
// Deprecated: Use [lines.Lines].
type Lines lines.Lines

// OpenLines opens the file of what was typed at the shell.
//
// Deprecated: Use [lines.Open].
func OpenLines(path string) (*Lines, error) {
	opened, err := lines.Open(path)
	return (*Lines)(opened), err
}

// Entries gives the latest entries, oldest first.
func (l *Lines) Entries() []string { return (*lines.Lines)(l).Entries() }

// Append records an entry, unless it repeats the last.
func (l *Lines) Append(entry string) error { return (*lines.Lines)(l).Append(entry) }

// WriteFile replaces a file whole or not at all.
//
// Deprecated: Use [atomicfile.Write].
func WriteFile(path string, data []byte) error { return atomicfile.Write(path, data) }
