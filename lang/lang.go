// Package lang turns Alloy text into a typed model in the core language.
package lang

import (
	"context"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Model is a checked model, against which more text can be checked. It is not safe for concurrent use.
type Model struct {
	*core.Model

	checker *check.Checker
	main    *syntax.File
	front   frontEnd
}

// Command gives the command with a label, or else one that runs the predicate
// or checks the assertion of that name. It is nil if there is none.
func (m *Model) Command(ctx context.Context, name string) (*core.Command, source.Diagnostics) {
	if i := slices.IndexFunc(m.Commands, func(c *core.Command) bool { return c.Label == name }); i >= 0 {
		return m.Commands[i], nil
	}
	kind := core.Run
	if m.checker.IsAssertion(name) {
		kind = core.Check
	} else if !m.checker.IsFunction(name) {
		message := "there is no command, predicate or assertion named `" + name + "`"
		var labels []string
		for _, c := range m.Commands {
			labels = append(labels, c.Label)
		}
		message += syntax.Suggestion(name, append(labels, m.Vocabulary(Names{})...))
		return nil, source.Diagnostics{source.Span{}.Error(source.UnknownName, message)}
	}
	entry, found := m.Read(ctx, &source.File{Name: "command", Text: string(kind) + " " + name}, Names{})
	if found.Failed() {
		return nil, found
	}
	return entry.Commands[0], found
}

// Bound describes the declaration of one of m's fields.
func (m *Model) Bound(f *core.Field) core.FieldBound { return m.checker.Bound(f) }

// Sources lists the user's files that m was read from, the main one first.
func (m *Model) Sources() []*source.File { return m.checker.Sources() }
