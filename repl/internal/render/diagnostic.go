package render

import (
	"fmt"
	"strings"
	"unicode"

	"assay/lang/source"
)

var severityStyles = map[source.Severity]Style{source.Error: Bad, source.Warning: Caution, source.Note: Aside}

// Diagnostic writes d with its place, its line of source and a caret.
func (p Page) Diagnostic(d *source.Diagnostic) {
	place := ""
	if d.Span.File != nil {
		place = p.Styled(Heading, d.Span.String()+":") + " "
	}
	p.Line(place, p.Styled(severityStyles[d.Severity], string(d.Severity)+":"), " ", d.Message)
	if d.Span.File != nil {
		p.excerpt(d.Span, severityStyles[d.Severity])
	}
}

func (p Page) excerpt(span source.Span, style Style) {
	text := span.File.Text
	before := printable(text[strings.LastIndexByte(text[:span.Start], '\n')+1 : span.Start])
	tail, _, _ := strings.Cut(text[span.Start:], "\n")
	rest, marked := printable(tail), printable(tail[:min(len(tail), span.End-span.Start)])
	if len(before)+len(rest) == 0 {
		return
	}
	line, _ := span.Position()
	gutter := fmt.Sprintf("%4d | ", line)
	room := max(p.Width()-len(gutter), 20)
	if len(before)+len(rest) > room && len(before) > room/2 {
		before = append([]rune("..."), before[len(before)-room/2+3:]...)
	}
	if len(before)+len(rest) > room {
		rest = append(rest[:room-len(before)-3], []rune("...")...)
	}
	carets := max(width(string(marked[:min(len(marked), len(rest))])), 1)
	p.Line(p.Styled(Faint, gutter), string(before), string(rest))
	p.Line(p.Styled(Faint, padded("", len(gutter)-2)+"| "), padded("", width(string(before))), p.Styled(style, strings.Repeat("^", carets)))
}

// printable keeps a file from steering the terminal, and tabs from moving the caret.
func printable(text string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}
