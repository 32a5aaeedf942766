package lang

import (
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Merged gives the text of the main file with the declarations and lets of entries that m has read.
// In Alloy, the paragraphs that they replace are left out, and their opens go before any other paragraph.
// In another dialect they are only appended.
func (m *Model) Merged(entries []*source.File) string {
	main := m.main.Source
	added := &source.File{Text: m.Added(entries)}
	if added.Text == "" {
		return main.Text
	}
	alloy, isAlloy := m.front.(alloyFrontEnd)
	var pieces []syntax.Piece
	if isAlloy {
		pieces = syntax.Pieces(main, alloy.entries)
	}
	if len(pieces) == 0 {
		return strings.TrimPrefix(main.Text+"\n", "\n") + added.Text
	}

	replaced := map[string]bool{}
	opensEnd := 0 // Added puts the opens first
	for _, piece := range syntax.Pieces(added, alloy.entries) {
		for _, key := range piece.Keys() {
			replaced[key] = true
		}
		if piece.Opens {
			opensEnd = piece.Span.End + len("\n")
		}
	}
	opens, others := added.Text[:opensEnd], added.Text[opensEnd:]

	// New text goes next to a paragraph, and so within a fence if the file is Markdown.
	var merged strings.Builder
	copied := 0
	for _, piece := range pieces {
		merged.WriteString(main.Text[copied:piece.Span.Start])
		isHeader := piece.Declares.Name.Text != ""
		if !isHeader {
			merged.WriteString(opens)
			opens = ""
		}
		merged.WriteString(remainder(piece, replaced))
		copied = piece.Span.End
	}
	return merged.String() + "\n" + opens + others + main.Text[copied:]
}
