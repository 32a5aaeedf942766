package syntax

import (
	"strings"

	"assay/lang/source"
)

// alloyText is the text to scan. For Markdown, everything outside the `alloy`
// fences is blanked, so that offsets stay those of the file.
func alloyText(src *source.File) string {
	named := strings.HasSuffix(strings.ToLower(src.Name), ".md")
	if !named && !strings.HasPrefix(src.Text, "---\n") {
		return src.Text
	}
	var text strings.Builder
	var fence string // the marks that opened the current block
	inAlloy, found := false, false
	for line := range strings.Lines(src.Text) {
		trimmed := strings.TrimSpace(line)
		info := strings.TrimLeft(trimmed, "`~")
		marks := trimmed[:len(trimmed)-len(info)]
		isFence := strings.HasPrefix(marks, "```") && !strings.Contains(info, "`") || strings.HasPrefix(marks, "~~~")
		switch {
		case isFence && fence == "":
			language, _, _ := strings.Cut(strings.TrimSpace(info), " ")
			fence, inAlloy = marks, strings.EqualFold(language, "alloy")
			found = found || inAlloy
		case isFence && strings.HasPrefix(marks, fence):
			fence, inAlloy = "", false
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
		panic(failure{diagnostic: source.Span{File: src}.Error(source.Syntax, "this Markdown file has no ```alloy block")})
	}
	return src.Text // the first line was only a comment
}
