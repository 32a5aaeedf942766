package view

import (
	"strconv"

	"github.com/mattn/go-runewidth"

	"assay/repl/internal/render"
	"assay/repl/internal/scene"
)

// Labels are set here in a monospaced font, so that their sizes are known without a browser. Sizes are in pixels, and
// agree with page/graph.css.
const (
	nameColumn  = 8.0 // the width of a character in an atom's name
	smallColumn = 6.7
	nameHeight  = 18
	smallHeight = 15
	cellHeight  = 22

	maxLineWidth  = 260
	maxEdgeLines  = 6
	maxTextLength = 60 // in columns
)

// A label is texts, placed round its centre. page/types.js describes the fields.
type label struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Texts  []text  `json:"texts"`
}

type text struct {
	Text  string  `json:"text"`
	Role  string  `json:"role"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Width float64 `json:"width"`
	Tuple *tuple  `json:"tuple,omitempty"`
}

// The roles of texts.
const (
	nameRole  = "name"
	markRole  = "mark"
	keyRole   = "key"
	valueRole = "value"
	cellRole  = "cell"
)

func newText(content, role string) text {
	content = runewidth.Truncate(render.Escaped(content), maxTextLength, "…")
	column := smallColumn
	if role == nameRole {
		column = nameColumn
	}
	return text{Text: content, Role: role, Width: column * float64(runewidth.StringWidth(content))}
}

// addLine centres texts side by side under the rest.
func (l *label) addLine(texts []text, height, gap float64) {
	width := -gap
	for _, t := range texts {
		width += t.Width + gap
	}
	left := -width / 2
	for i := range l.Texts {
		l.Texts[i].Y -= height / 2
	}
	for _, t := range texts {
		t.X = left + t.Width/2
		t.Y = l.Height / 2
		l.Texts = append(l.Texts, t)
		left += t.Width + gap
	}
	l.Width = max(l.Width, width)
	l.Height += height
}

// addWords fills as many lines as the words need.
func (l *label) addWords(words []text) {
	for len(words) > 0 {
		count := 1
		for width := words[0].Width; count < len(words) && width+words[count].Width < maxLineWidth; count++ {
			width += words[count].Width + smallColumn
		}
		l.addLine(words[:count], smallHeight, smallColumn)
		words = words[count:]
	}
}

// sign shows a change to those who cannot tell it by its colour.
func sign(c scene.Change) string {
	switch c {
	case scene.Added:
		return "+"
	case scene.Removed:
		return "−"
	}
	return ""
}

func (p painter) itemText(item scene.Item, role, suffix string) text {
	t := newText(sign(item.Change)+item.Text+suffix, role)
	if item.Relation != nil {
		shown := p.tuple(item.Relation, item.Tuple)
		t.Tuple = &shown
	}
	return t
}

func (p painter) nodeLabel(n scene.Node) (l label) {
	l.addLine([]text{newText(sign(n.Change)+n.Label, nameRole)}, nameHeight, 0)
	var marks []text
	for _, mark := range n.Marks {
		if !mark.Unlabelled {
			marks = append(marks, p.itemText(mark, markRole, ""))
		}
	}
	l.addWords(marks)
	p.addAttributes(&l, n.Attributes)
	p.addGrids(&l, n.Grids)
	return l
}

func (p painter) notesLabel(f scene.Frame) (l label) {
	p.addAttributes(&l, f.Notes)
	p.addGrids(&l, f.Grids)
	return l
}

func (p painter) edgeLabel(e scene.Edge) (l label) {
	items := e.Items
	if e.Mutual {
		items = items[:1]
	}
	for i, item := range items {
		if i == maxEdgeLines && len(items) > i+1 {
			l.addLine([]text{newText("and "+strconv.Itoa(len(items)-i)+" more", keyRole)}, smallHeight, 0)
			break
		}
		if !item.Unlabelled {
			l.addLine([]text{p.itemText(item, valueRole, "")}, smallHeight, 0)
		}
	}
	return l
}

func (p painter) addAttributes(l *label, attributes []scene.Attribute) {
	for _, attribute := range attributes {
		var words []text
		if attribute.Label != "" {
			words = append(words, newText(attribute.Label+":", keyRole))
		}
		for i, item := range attribute.Items {
			comma := ","
			if i == len(attribute.Items)-1 {
				comma = ""
			}
			words = append(words, p.itemText(item, valueRole, comma))
		}
		l.addWords(words)
	}
}

func (p painter) addGrids(l *label, grids []scene.Grid) {
	for _, grid := range grids {
		l.addWords([]text{newText(grid.Label, keyRole)})
		rows := [][]text{{newText("", keyRole)}}
		for _, heading := range grid.Columns {
			rows[0] = append(rows[0], newText(heading, keyRole))
		}
		for i, cells := range grid.Cells {
			row := []text{newText(grid.Rows[i], keyRole)}
			for _, cell := range cells {
				row = append(row, p.itemText(cell, cellRole, ""))
			}
			rows = append(rows, row)
		}
		equalizeWidths(rows)
		for _, row := range rows {
			l.addLine(row, cellHeight, 0)
		}
	}
}

func equalizeWidths(rows [][]text) {
	width := float64(cellHeight)
	for _, row := range rows {
		for _, cell := range row {
			width = max(width, cell.Width+smallColumn)
		}
	}
	for _, row := range rows {
		for i := range row {
			row[i].Width = width
		}
	}
}
