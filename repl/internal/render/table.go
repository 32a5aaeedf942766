package render

import (
	"slices"
	"strings"
)

const gap = "  "

// A column has a heading, and some words in each row.
type column struct {
	heading string
	cells   [][]string
}

// widths gives the narrowest that c can be, and the width that needs no wrapping.
func (c column) widths() (least, ample int) {
	least = width(c.heading)
	for _, words := range c.cells {
		for _, word := range words {
			least = max(least, width(word))
		}
		ample = max(ample, width(strings.Join(words, " ")))
	}
	return least, max(least, ample)
}

// Table writes rows of prose under headings.
func (p Page) Table(headings []string, rows [][]string) {
	columns := make([]column, len(headings))
	for i, heading := range headings {
		columns[i].heading = heading
		for _, row := range rows {
			words := []string{row[i]} // only the last column is wrapped
			if i == len(headings)-1 {
				words = strings.Fields(row[i])
			}
			columns[i].cells = append(columns[i].cells, words)
		}
	}
	p.table(columns)
}

// table wraps cells to fit the page. Columns that still do not fit go to a further table, with the first repeated.
func (p Page) table(columns []column) {
	var widths, ample []int
	room := p.Width() + len(gap)
	for i, c := range columns {
		least, most := c.widths()
		if i > 1 && least+len(gap) > room {
			break
		}
		widths = append(widths, least)
		ample = append(ample, most)
		room -= least + len(gap)
	}
	// The room that is left goes, a column at a time, to the cells that would wrap.
	for grew := true; grew; {
		grew = false
		for i := range widths {
			if room > 0 && widths[i] < ample[i] {
				widths[i]++
				room--
				grew = true
			}
		}
	}
	p.rows(columns[:len(widths)], widths)
	if len(widths) < len(columns) {
		p.Line()
		p.table(slices.Concat(columns[:1], columns[len(widths):]))
	}
}

func (p Page) rows(columns []column, widths []int) {
	var headings, rules []string
	for i, c := range columns {
		headings = append(headings, padded(c.heading, widths[i]))
		rules = append(rules, strings.Repeat("-", widths[i]))
	}
	p.Line(p.Styled(Heading, strings.TrimRight(strings.Join(headings, gap), " ")))
	p.Line(p.Styled(Faint, strings.Join(rules, gap)))
	rows := len(columns[0].cells)
	for row := 0; row < rows && !p.isClosed(); row++ {
		if row == maxRows && p.cuts(rows, maxRows) {
			p.Line(p.Styled(Faint, p.cutNote(rows, "rows")))
			return
		}
		cells := make([][]string, len(columns))
		height := 0
		for i, c := range columns {
			cells[i] = wrapped(c.cells[row], widths[i])
			height = max(height, len(cells[i]))
		}
		for line := range height {
			parts := make([]string, len(cells))
			for i, cell := range cells {
				if line < len(cell) {
					parts[i] = cell[line]
				}
				parts[i] = padded(parts[i], widths[i])
			}
			p.Line(strings.Join(parts, gap))
		}
	}
}
