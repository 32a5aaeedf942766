package render

import (
	"fmt"
	"slices"
	"strings"
)

// Font sizes, in points.
const (
	normalPrint = 12
	smallPrint  = 10
)

// A label is a line of text for Graphviz, or else a table, with an estimate of its size.
type label struct {
	spans []span
	table string // markup
	size
}

// A span is text in one font.
type span struct {
	text string
	font
}

type font struct {
	points int
	color  string
	isBold bool
}

// A size is in points.
type size struct{ width, height int }

func (s size) atLeast(other size) size {
	return size{width: max(s.width, other.width), height: max(s.height, other.height)}
}

func normalFont(color string) font { return font{points: normalPrint, color: color} }
func smallFont(color string) font  { return font{points: smallPrint, color: color} }

func (f font) bold() font {
	f.isBold = true
	return f
}

// label errs on the large side in its estimate, so that a box of that size holds the text in any usual typeface.
func (f font) label(text string) label {
	if text == "" {
		return label{}
	}
	text = Escaped(text)
	ems := 0.0
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;'!|()[]-ijlftrI", r):
			ems += 0.39
		case strings.ContainsRune("mwMW@#%+<>=", r) || r > '~':
			ems += 1
		case 'A' <= r && r <= 'Z':
			ems += 0.75
		default:
			ems += 0.64
		}
	}
	if f.isBold {
		ems *= 1.14
	}
	estimate := size{width: int(ems*float64(f.points)) + 2, height: f.points + 3}
	return label{spans: []span{{text: text, font: f}}, size: estimate}
}

// followedBy puts next on the same line.
func (l label) followedBy(next label) label {
	l.spans = slices.Clone(l.spans)
	for _, s := range next.spans {
		last := len(l.spans) - 1
		if last >= 0 && l.spans[last].font == s.font {
			l.spans[last].text += s.text
		} else {
			l.spans = append(l.spans, s)
		}
	}
	l.size = size{width: l.width + next.width, height: max(l.height, next.height)}
	return l
}

func (l label) markup() string {
	markup := l.table
	for _, s := range l.spans {
		text := markupEscapes.Replace(s.text)
		if s.isBold {
			text = "<b>" + text + "</b>"
		}
		if s.points != normalPrint || s.color != textColor {
			text = fmt.Sprintf(`<font point-size="%d" color="%s">%s</font>`, s.points, s.color, text)
		}
		markup += text
	}
	return markup
}

// filled makes lines of words, of about the given width.
func filled(words []label, width int) []label {
	var lines []label
	for _, word := range words {
		last := len(lines) - 1
		if last >= 0 && lines[last].width+word.width <= width {
			lines[last] = lines[last].followedBy(word)
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// stackedSize is the size of lines put under one another.
func stackedSize(lines []label) size {
	var total size
	for _, line := range lines {
		total.width = max(total.width, line.width)
		total.height += line.height
	}
	return total
}

// atTop adds a blank line that takes up what lines leave of some room.
func atTop(lines []label, room size) []label {
	return append(lines, label{size: size{height: max(room.height-stackedSize(lines).height, 0)}})
}

// stacked is the value of a label attribute that centres lines under one another, in a box of at least a given size.
// Each line gets a row of a table, since Graphviz sets lines of mixed fonts too close together.
func stacked(lines []label, least size) string {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line label) bool { return line.height == 0 })
	switch {
	case least != size{}:
	case len(lines) == 0:
		return `""`
	case len(lines) == 1:
		return "<" + lines[0].markup() + ">"
	}
	var rows strings.Builder
	addRow := func(height int, markup string) {
		if height > 0 {
			fmt.Fprintf(&rows, `<tr><td width="%d" height="%d">%s</td></tr>`, least.width, height, markup)
		}
	}
	spare := least.height - stackedSize(lines).height
	addRow(spare/2, "")
	for _, line := range lines {
		addRow(line.height, line.markup())
	}
	addRow(spare-spare/2, "")
	return `<<table border="0" cellspacing="0" cellpadding="0">` + rows.String() + "</table>>"
}
