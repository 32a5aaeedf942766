package render

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"assay/lang/source"
)

var severityStyles = map[source.Severity]Style{source.Error: Bad, source.Warning: Caution, source.Note: Aside}

// Diagnostic writes d with its place, its line of source and a caret.
func (p Page) Diagnostic(d *source.Diagnostic) {
	place := ""
	if d.Span.File != nil {
		place = p.Styled(Heading, d.Span.String()+":") + " "
	}
	p.Line(place, p.Styled(severityStyles[d.Severity], string(d.Severity)+":"), " ", printableLines(d.Message))
	if d.Span.File != nil {
		p.excerpt(d.Span, severityStyles[d.Severity])
	}
}

func (p Page) excerpt(span source.Span, style Style) {
	text := span.File.Text
	before := Printable(text[strings.LastIndexByte(text[:span.Start], '\n')+1 : span.Start])
	tail, _, _ := strings.Cut(text[span.Start:], "\n")
	rest := Printable(tail)
	marked := Printable(tail[:min(len(tail), span.End-span.Start)])
	if before+rest == "" {
		return
	}
	line, _ := span.Position()
	gutter := fmt.Sprintf("%4d | ", line)
	room := max(p.Width()-len(gutter), 20)
	if width(before+rest) > room && width(before) > room/2 {
		before = runewidth.TruncateLeft(before, width(before)-room/2+3, "...")
	}
	rest = runewidth.Truncate(rest, room-width(before), "...")
	carets := max(min(width(marked), width(rest)), 1)
	p.Line(p.Styled(Faint, gutter), before, rest)
	emptyGutter := padded("", len(gutter)-2) + "| "
	p.Line(p.Styled(Faint, emptyGutter), padded("", width(before)), p.Styled(style, strings.Repeat("^", carets)))
}

func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	return strings.Join(lines, "\n")
}
