package lang

import (
	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Bound describes the declaration of one of m's fields.
func (m *Model) Bound(f *core.Field) core.FieldBound { return m.checker.Bound(f) }

// Highlights finds the parts of text that are worth a colour, in order. The text may be unfinished or wrong.
func Highlights(text string) []source.Highlight { return syntax.Highlights(text) }
