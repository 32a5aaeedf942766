// Package lang turns Alloy text into a typed model in the core language.
package lang

import (
	"context"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/modules"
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

// A frontEnd reads one dialect into the syntax tree that all of them share.
type frontEnd interface {
	parseEntry(src *source.File) syntax.Entry
	loadModules(main *syntax.File) ([]*modules.Module, source.Diagnostics)
}

// A translator is a frontEnd whose trees hold more than the checker knows, so that typed text needs rewriting first.
type translator interface {
	expression(main *syntax.File, names Names, e *syntax.Expr) (*syntax.Expr, source.Diagnostics)
	command(main *syntax.File, names Names, c *syntax.Command) (*syntax.Command, source.Diagnostics)
	parenthesized(e *syntax.Expr) string
	// concerns reports whether a diagnostic of the checker applies to the dialect.
	concerns(d *source.Diagnostic) bool
}

// verbatim is the translator of a dialect that needs none.
type verbatim struct{}

func (verbatim) expression(_ *syntax.File, _ Names, e *syntax.Expr) (*syntax.Expr, source.Diagnostics) {
	return e, nil
}

func (verbatim) command(_ *syntax.File, _ Names, c *syntax.Command) (*syntax.Command, source.Diagnostics) {
	return c, nil
}

func (verbatim) parenthesized(e *syntax.Expr) string { return e.Parenthesized() }

func (verbatim) concerns(*source.Diagnostic) bool { return true }

func translatorOf(front frontEnd) translator {
	if t, ok := front.(translator); ok {
		return t
	}
	return verbatim{}
}

func concerning(front frontEnd, found source.Diagnostics) source.Diagnostics {
	return slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return !translatorOf(front).concerns(d) })
}

func build(ctx context.Context, main *syntax.File, front frontEnd) (*Model, source.Diagnostics) {
	all, found := front.loadModules(main)
	if found.Failed() {
		return nil, found
	}
	checker, found := check.Check(ctx.Done(), all)
	if found = concerning(front, found); checker == nil {
		return nil, found
	}
	return &Model{checker.Model, checker, main, front}, found
}

// Command gives the command with a label, or else one that runs the predicate
// or checks the assertion of that name. It is nil if there is none.
func (m *Model) Command(name string) (*core.Command, source.Diagnostics) {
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
		if near := syntax.Nearest(name, append(labels, m.checker.Names(check.Extras{})...)); len(near) > 0 {
			message += "; did you mean `" + near[0] + "`?"
		}
		return nil, source.Diagnostics{source.Span{}.Error(source.UnknownName, message)}
	}
	entry, found := m.Read(&source.File{Name: "command", Text: string(kind) + " " + name}, Names{})
	if found.Failed() {
		return nil, found
	}
	return entry.Commands[0], found
}

// ReadFile reads a text file in any encoding that editors save, with any line ends.
func ReadFile(path string) (*source.File, error) { return modules.Read(path) }

// Nearest gives up to three candidates that name could be a slip for.
func Nearest(name string, candidates []string) []string { return syntax.Nearest(name, candidates) }
