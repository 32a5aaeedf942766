package render

import (
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/repl/internal/scene"
)

const emptyCell = "."

// A titledGrid is a grid as text.
type titledGrid struct {
	title string
	lines [][]string // the headings of the columns first; each line starts with the name of its row
}

func gridOf(title string, instance *rel.Instance, axes scene.Axes, tuples []scene.Tuple) titledGrid {
	cells := map[[2]rel.Atom]string{}
	for _, t := range tuples {
		cells[t.Cell()] = Printable(scene.NameInGrid(instance, t.Last()))
	}
	headings := []string{""}
	for _, column := range axes.Columns {
		headings = append(headings, Printable(scene.NameInGrid(instance, column)))
	}
	grid := titledGrid{title: title, lines: [][]string{headings}}
	for _, row := range axes.Rows {
		line := []string{Printable(scene.NameInGrid(instance, row))}
		for _, column := range axes.Columns {
			cell, isFilled := cells[[2]rel.Atom{row, column}]
			if !isFilled {
				cell = emptyCell
			}
			line = append(line, cell)
		}
		grid.lines = append(grid.lines, line)
	}
	return grid
}

// gridsOf is nil unless relation number i of a sequence makes grids that fit the page.
func (p Page) gridsOf(s scene.Sequence, i int, content scene.Content) []titledGrid {
	var grids []titledGrid
	name := s.TypedName(content.Relation)
	axes, arity := s.GridsOf(i)
	switch arity {
	case 3:
		grids = append(grids, gridOf(name, s.Instance, axes, content.Tuples))
	case 4:
		for _, tuples := range scene.ByFirstAtom(content.Tuples) {
			grids = append(grids, gridOf(s.Name(tuples[0].Atoms[0])+"."+content.Name, s.Instance, axes, tuples))
		}
	}
	if slices.ContainsFunc(grids, func(g titledGrid) bool { return !p.fits(g) }) {
		return nil
	}
	return grids
}

func (p Page) fits(g titledGrid) bool {
	return !slices.ContainsFunc(g.text(), func(line string) bool { return width(line) > p.Width() })
}

func (p Page) grid(g titledGrid) {
	if g.title != "" {
		p.Line(p.Styled(Heading, Printable(g.title)))
	}
	for _, line := range g.text() {
		p.Line(line)
	}
}

// startsBand reports whether a rule comes before a row or column, counting from 0. A grid of nine by nine is ruled
// in threes, as a Sudoku is.
func startsBand(i, rows, columns int) bool { return i == 0 || rows == 9 && columns == 9 && i%3 == 0 }

func (g titledGrid) text() []string {
	widths := make([]int, len(g.lines[0]))
	for _, line := range g.lines {
		for i, cell := range line {
			widths[i] = max(widths[i], width(cell))
		}
	}
	rows := len(g.lines) - 1
	columns := len(widths) - 1
	join := func(line []string, fill, rule string) string {
		var text strings.Builder
		for i, cell := range line {
			if i > 0 && startsBand(i-1, rows, columns) {
				text.WriteString(fill + rule + fill)
			} else if i > 0 {
				text.WriteString(fill + fill)
			}
			text.WriteString(cell + strings.Repeat(fill, widths[i]-width(cell)))
		}
		return text.String()
	}
	var text []string
	for i, line := range g.lines {
		if i > 0 && startsBand(i-1, rows, columns) {
			text = append(text, join(make([]string, len(line)), "-", "+"))
		}
		text = append(text, join(line, " ", "|"))
	}
	return text
}
