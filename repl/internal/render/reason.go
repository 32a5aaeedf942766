package render

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mattn/go-runewidth"

	"assay/eval"
	"assay/lang/source"
)

// Reasons writes an explanation as a tree. It gives no places in the file called typed, which the user has just seen.
func (p Page) Reasons(root eval.Reason, typed string) {
	var write func(r eval.Reason, depth int)
	write = func(r eval.Reason, depth int) {
		indent := strings.Repeat(gap, min(depth, p.Width()/4))
		label, style, text := indent, Faint, r.Remark
		if r.Remark == "" {
			label, style = valueOf(r)
			label = indent + label
			text = runewidth.Truncate(Quoted(r.Formula), 2*(p.Width()-width(indent))-20, " ...")
			if file := r.Formula.File; file != nil && file.Name != typed && (r.Called || depth == 0) {
				line, _ := r.Formula.Position()
				text += fmt.Sprintf(" (%s:%d)", filepath.Base(file.Name), line)
			}
			if text = ": " + text; r.Where != "" {
				text = " " + r.Where + text
			}
		}
		// The label is wrapped with the rest, so that later lines hang just past the tree's next level.
		lines := wrapped(source.Words(Printable(label+text)), p.Width()-width(indent)-2*len(gap))
		for i, line := range lines {
			if word := strings.TrimSpace(label); i == 0 {
				p.Line(indent, p.Styled(style, word), strings.TrimPrefix(line, word))
			} else {
				p.Line(indent, gap, gap, line)
			}
		}
		for _, cause := range r.Because {
			write(cause, depth+1)
		}
	}
	write(root, 0)
}

// Quoted is the text of span on one line, without its comments.
func Quoted(span source.Span) string {
	if span.File == nil {
		return ""
	}
	stringOrComment := regexp.MustCompile(`(?s)"(?:\\.|[^"\\])*"|(?://|--)[^\n]*|/\*.*?\*/`)
	text := stringOrComment.ReplaceAllStringFunc(span.File.Text[span.Start:span.End], func(match string) string {
		if match[0] == '"' {
			return match
		}
		return " "
	})
	return Printable(strings.Join(source.Words(text), " "))
}

func valueOf(r eval.Reason) (string, Style) {
	switch {
	case r.Undefined:
		return "undefined", Caution
	case r.Holds:
		return "true", Good
	}
	return "false", Bad
}
