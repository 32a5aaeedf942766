package lang

import (
	"slices"
	"strings"
	"unicode"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Added gathers the declarations and lets of entries that m has read into text for a model file.
// The opens come first, and what a later entry replaced is left out.
func (m *Model) Added(entries []*source.File) string {
	var opens, others []string
	replaced := map[string]bool{}
	for _, entry := range slices.Backward(entries) {
		alloy, isAlloy := m.front.(alloyFrontEnd)
		if !isAlloy {
			others = append(others, m.wholeEntry(entry, replaced))
			continue
		}
		pieces := syntax.Pieces(entry, alloy.entries)
		for _, piece := range slices.Backward(pieces) {
			text := remainder(piece, replaced)
			switch {
			case text == "" || len(piece.Declares.Commands) > 0:
			case piece.Opens:
				opens = append(opens, text+"\n")
			default:
				others = append(others, text+"\n")
			}
		}
		for _, piece := range pieces {
			for _, key := range piece.Keys() {
				replaced[key] = true
			}
		}
	}
	all := append(others, opens...)
	slices.Reverse(all)
	return strings.Join(all, "")
}

// wholeEntry is for a dialect whose entries are not taken apart. It adds to replaced what the entry declares.
// What only a shell allows, or a later entry replaced in part, becomes a comment.
func (m *Model) wholeEntry(entry *source.File, replaced map[string]bool) string {
	declared := m.front.parseEntry(nil, entry).Paragraphs
	keys := syntax.Piece{Declares: declared}.Keys()
	stale := 0
	for _, key := range keys {
		if replaced[key] {
			stale++
		}
	}
	for _, key := range keys {
		replaced[key] = true
	}
	text := strings.TrimSpace(entry.Text)
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	switch {
	case stale > 0 && stale == len(keys):
		return ""
	case stale > 0 || len(words) > 0 && (words[0] == "let" || words[0] == "fact"):
		return "// " + strings.ReplaceAll(text, "\n", "\n// ") + "\n"
	}
	return text + "\n"
}

// remainder is the text of piece without the names that were replaced: `sig A, B {}` may have lost just one.
func remainder(piece syntax.Piece, replaced map[string]bool) string {
	span := piece.Span
	text := span.File.Text
	sigs := piece.Declares.Sigs
	var names []string
	keys := piece.Keys()
	for i, key := range keys {
		if !replaced[key] && i < len(sigs) {
			names = append(names, sigs[i].Name.Text)
		}
	}
	switch {
	case !slices.ContainsFunc(keys, func(key string) bool { return replaced[key] }):
		return text[span.Start:span.End]
	case len(names) == 0 || sigs[0].Enum:
		return ""
	}
	list := sigs[0].Name.Span.To(sigs[len(sigs)-1].Name.Span)
	return text[span.Start:list.Start] + strings.Join(names, ", ") + text[list.End:span.End]
}
