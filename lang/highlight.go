package lang

import (
	"slices"
	"strings"

	"assay/lang/internal/alloy2001"
	"assay/lang/internal/forge"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// IsProse reports whether src is a Markdown file with no block of Alloy.
func IsProse(src *source.File) bool { return !syntax.HasCode(src) }

// Highlights finds in order the keywords, literals and comments of one of Files, in its dialect.
// None spans lines, and none is in the prose of Markdown.
func (x *Index) Highlights(file *source.File) (found []source.Highlight) {
	indexed := x.files[file]
	if indexed == nil || IsProse(file) {
		return nil
	}
	code := indexed.outline.Text(source.Span{End: len(file.Text)})
	keywords := x.ownKeywords()
	for _, h := range syntax.Highlights(code) {
		if h.Class != source.Keyword || keywords == nil {
			found = append(found, splitAtLines(h, code)...)
		}
	}
	for _, w := range indexed.outline.Words {
		if slices.Contains(keywords, w.Text) {
			found = append(found, source.Highlight{Class: source.Keyword, Start: w.Span.Start, End: w.Span.End})
		}
	}
	slices.SortStableFunc(found, func(a, b source.Highlight) int { return a.Start - b.Start })
	return found
}

// ownKeywords is nil for a dialect that has Alloy's.
func (x *Index) ownKeywords() []string {
	switch x.front.(type) {
	case *forgeFrontEnd:
		return slices.Concat(x.keywords, forge.Keywords())
	case frontEnd2001:
		return slices.Concat(x.keywords, alloy2001.Keywords())
	}
	return nil
}

// splitAtLines gives the part of h on each line, less the blanks around it.
func splitAtLines(h source.Highlight, text string) (parts []source.Highlight) {
	lineStart := h.Start
	for line := range strings.Lines(text[h.Start:h.End]) {
		if trimmed := strings.TrimSpace(line); trimmed != "" {
			start := lineStart + strings.Index(line, trimmed)
			parts = append(parts, source.Highlight{Class: h.Class, Start: start, End: start + len(trimmed)})
		}
		lineStart += len(line)
	}
	return parts
}
