package syntax

import (
	"path/filepath"
	"strings"

	"assay/lang/source"
)

// listMarker has the characters that may open a list item before its fence.
const listMarker = "-+*0123456789.) \t"

// HasCode reports whether src has any text to scan, as a Markdown file without an `alloy` fence has not.
func HasCode(src *source.File) bool {
	problem, _ := Attempt(func() { alloyText(src) })
	return problem == nil
}

// alloyText is the text to scan. For Markdown, everything outside the `alloy`
// fences is blanked, so that offsets stay those of the file.
func alloyText(src *source.File) string {
	extension := strings.ToLower(filepath.Ext(src.Name))
	named := extension == ".md" || extension == ".markdown"
	if !named && !strings.HasPrefix(src.Text, "---\n") {
		return src.Text
	}
	var text strings.Builder
	var fence string // the marks that opened the current block
	var inAlloy, found bool
	for line := range strings.Lines(src.Text) {
		trimmed := strings.TrimSpace(line)
		if fence == "" {
			trimmed = strings.TrimLeft(trimmed, listMarker)
		}
		info := strings.TrimLeft(trimmed, "`~")
		marks := trimmed[:len(trimmed)-len(info)]
		isFence := strings.HasPrefix(marks, "~~~") || strings.HasPrefix(marks, "```") && !strings.Contains(info, "`")
		switch {
		case isFence && fence == "":
			fence = marks
			inAlloy = namesAlloy(info)
			found = found || inAlloy
		case isFence && strings.HasPrefix(marks, fence) && info == "":
			fence = ""
			inAlloy = false
		case inAlloy:
			text.WriteString(line)
			continue
		}
		text.WriteString(strings.Repeat(" ", len(line)-1) + "\n")
	}
	switch {
	case found:
		return text.String()
	case named:
		panic(source.Span{File: src}.Error(source.Syntax, "this Markdown file has no ```alloy block"))
	}
	return src.Text // the first line was only a comment
}

// namesAlloy reports whether the text after a fence, such as `alloy` or `{.alloy}`, gives Alloy as the language.
func namesAlloy(info string) bool {
	words := strings.FieldsFunc(info, func(r rune) bool { return IsSpace(r) || strings.ContainsRune("{}.,", r) })
	return len(words) > 0 && strings.EqualFold(words[0], "alloy")
}
