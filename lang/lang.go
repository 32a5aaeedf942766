// Package lang turns Alloy text into a typed model in the core language.
package lang

import (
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
	index   *Index // once it is asked for
}

// Bound describes the declaration of one of m's fields.
func (m *Model) Bound(f *core.Field) core.FieldBound { return m.checker.Bound(f) }

// Sources lists the user's files that m was read from, the main one first.
func (m *Model) Sources() []*source.File {
	if front, isForge := m.front.(*forgeFrontEnd); isForge {
		return append(m.checker.Sources(), front.opened...)
	}
	return m.checker.Sources()
}

// Paragraph gives the formula of the assertion or the fact that has a name, or nil if there is none.
func (m *Model) Paragraph(name string) *core.Expr { return m.checker.Paragraph(name) }
