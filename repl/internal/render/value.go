package render

import (
	"bufio"
	"fmt"
	"strings"

	"assay/eval/rel"
	"assay/repl/internal/scene"
)

// Past these sizes, a value is cut.
const (
	maxRows   = 40
	maxListed = 100
)

func (p Page) cuts(size, limit int) bool { return p.Whole != "" && size > limit }

func (p Page) cutNote(size int, noun string) string {
	return fmt.Sprintf("... %d %s in all; `%s` shows them", size, noun, p.Whole)
}

// Labelled writes a relation in braces after a label.
func (p Page) Labelled(style Style, label string, rows [][]string) {
	if width(label) > p.Width()/2 {
		p.Line(p.Styled(style, strings.TrimSpace(label)))
		label = gap
	}
	p.Hanging(style, label, p.braced(rows))
}

// listed makes words of tuples, with commas between them.
func (p Page) listed(rows [][]string) (words []string) {
	for i, row := range rows {
		if i == maxListed && p.cuts(len(rows), maxListed) {
			return append(words, strings.Fields(p.cutNote(len(rows), "tuples"))...)
		}
		words = append(words, Printable(strings.Join(row, "->")))
		if i < len(rows)-1 {
			words[i] += ","
		}
	}
	return words
}

func (p Page) braced(rows [][]string) []string {
	if len(rows) == 0 {
		return []string{"{}"}
	}
	words := p.listed(rows)
	words[0] = "{" + words[0]
	words[len(words)-1] += "}"
	return words
}

// asGrid writes a ternary relation as a grid, if it makes one that fits, and reports whether it did.
func (p Page) asGrid(instance *rel.Instance, set rel.TupleSet) bool {
	if set.Arity() != 3 || set.Len() > scene.MaxGridCells {
		return false
	}
	tuples := scene.TuplesOf(set)
	axes, isGrid := scene.GridAxes(instance, [][]scene.Tuple{tuples})
	if !isGrid {
		return false
	}
	grid := gridOf("", instance, axes, tuples)
	if !p.fits(grid) {
		return false
	}
	p.grid(grid)
	return true
}

// Relation writes a set in braces, and any other relation as a grid or as aligned rows.
func (p Page) Relation(instance *rel.Instance, tuples rel.TupleSet) {
	if tuples.Len() == 0 || tuples.Arity() == 1 {
		p.Hanging(Heading, "", p.braced(instance.Rows(tuples)))
		return
	}
	if p.asGrid(instance, tuples) {
		return
	}
	batch := bufio.NewWriter(p.Writer)
	defer batch.Flush()
	p.Writer = batch
	shown := tuples.Len()
	if p.cuts(shown, maxRows) {
		shown = maxRows
	}
	widths := make([]int, tuples.Arity())
	for row := range shown {
		for i, atom := range tuples.Tuple(row) {
			widths[i] = max(widths[i], width(instance.Name(atom)))
		}
	}
	room := p.Width() - 2
	words := make([]string, tuples.Arity())
	for row := 0; row < shown && !p.isClosed(); row++ {
		for i, atom := range tuples.Tuple(row) {
			words[i] = Printable(instance.Name(atom))
			if i < len(words)-1 {
				words[i] = padded(words[i], widths[i]) + " ->"
			}
		}
		for i, line := range wrapped(words, room) {
			p.Line(padded("", 2*min(i, 1)), line)
		}
	}
	if shown < tuples.Len() {
		p.Line(p.Styled(Faint, p.cutNote(tuples.Len(), "tuples")))
	}
}
