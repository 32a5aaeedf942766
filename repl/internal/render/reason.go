package render

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/mattn/go-runewidth"

	"assay/eval"
	"assay/lang/source"
)

// Reasons writes an explanation as a tree. It gives no places in the file called typed, which the user has just seen.
func (p Page) Reasons(root eval.Reason, typed string) { p.reason(root, 0, typed) }

func (p Page) reason(r eval.Reason, depth int, typed string) {
	indent := strings.Repeat(gap, min(depth, p.Width()/4))
	room := p.Width() - width(indent)
	label := ""
	style := Faint
	text := r.Remark
	if r.Remark == "" {
		label, style = valueOf(r)
		text = label + describeFormula(r, room, depth == 0 || r.Called, typed)
	}
	// The label is wrapped with the rest, so that later lines hang just past the tree's next level.
	for i, line := range wrapped(source.Words(Printable(text)), room-2*len(gap)) {
		if i == 0 {
			p.Line(indent, p.Styled(style, label), strings.TrimPrefix(line, label))
		} else {
			p.Line(indent, gap, gap, line)
		}
	}
	for _, cause := range r.Because {
		p.reason(cause, depth+1, typed)
	}
}

// describeFormula is what follows the truth value of r. It cuts the formula to about two lines of the given width.
func describeFormula(r eval.Reason, lineWidth int, withPlace bool, typed string) string {
	text := ": " + runewidth.Truncate(Quoted(r.Formula), 2*lineWidth-20, " ...")
	if r.Where != "" {
		text = " " + r.Where + text
	}
	file := r.Formula.File
	if withPlace && file != nil && file.Name != typed {
		line, _ := r.Formula.Position()
		text += fmt.Sprintf(" (%s:%d)", filepath.Base(file.Name), line)
	}
	return text
}

// Quoted is the text of span on one line, without its comments.
func Quoted(span source.Span) string { return Printable(span.TextWithoutComments()) }

func valueOf(r eval.Reason) (string, Style) {
	switch {
	case r.Undefined:
		return "undefined", Caution
	case r.Holds:
		return "true", Good
	}
	return "false", Bad
}
