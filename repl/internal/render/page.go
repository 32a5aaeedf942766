// Package render writes instances, values and diagnostics for people and for programs.
package render

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"
)

// A Page is somewhere to write text.
type Page struct {
	io.Writer
	Color bool
	Width func() int // in columns
	// Whole, if set, lets huge values be cut, and is what to type to see all of them.
	Whole string
}

// Past these sizes, a value is cut.
const (
	maxRows   = 40
	maxListed = 100
)

func (p Page) cuts(size, limit int) bool { return p.Whole != "" && size > limit }

func (p Page) cutNote(size int, noun string) string {
	return fmt.Sprintf("... %d %s in all; `%s` shows them", size, noun, p.Whole)
}

// Printable keeps text from a file from steering the terminal, and its tabs from moving columns.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// A Style is a use of colour.
type Style color.Attribute

const (
	Heading = Style(color.Bold)
	Faint   = Style(color.Faint)
	Good    = Style(color.FgGreen)
	Bad     = Style(color.FgRed)
	Caution = Style(color.FgYellow)
	Aside   = Style(color.FgCyan)
)

// Styled is text in a style, if p has colour.
func (p Page) Styled(style Style, text string) string {
	if !p.Color || text == "" {
		return text
	}
	c := color.New(color.Attribute(style))
	c.EnableColor()
	return c.Sprint(text)
}

// Line writes parts as one line. Output that cannot be written is the reader's choice, as with `| head`.
func (p Page) Line(parts ...string) {
	io.WriteString(p, strings.TrimRight(strings.Join(parts, ""), " ")+"\n")
}

func width(text string) int { return runewidth.StringWidth(text) }

func padded(text string, columns int) string { return runewidth.FillRight(text, columns) }

// wrapped fills lines of at most columns with words. A longer word gets a line to itself.
func wrapped(words []string, columns int) []string {
	var lines []string
	used := 0
	for _, word := range words {
		if w := width(word); len(lines) > 0 && used+1+w <= columns {
			lines[len(lines)-1] += " " + word
			used += 1 + w
		} else {
			lines, used = append(lines, word), w
		}
	}
	return lines
}

// Hanging writes words after a label, in lines that fit and that start in the same column.
func (p Page) Hanging(style Style, label string, words []string) {
	for i, line := range wrapped(words, p.Width()-width(label)) {
		if i == 0 {
			p.Line(p.Styled(style, label), line)
		} else {
			p.Line(padded("", width(label)), line)
		}
	}
}

// Prose writes a sentence in lines that fit.
func (p Page) Prose(text string) { p.Hanging(Faint, "", strings.Fields(text)) }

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
		if words = append(words, Printable(strings.Join(row, "->"))); i < len(rows)-1 {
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

// Relation writes a set in braces, and any other relation as aligned rows.
func (p Page) Relation(rows [][]string) {
	if len(rows) == 0 || len(rows[0]) == 1 {
		p.Hanging(Heading, "", p.braced(rows))
		return
	}
	if p.cuts(len(rows), maxRows) {
		defer p.Line(p.Styled(Faint, p.cutNote(len(rows), "tuples")))
		rows = rows[:maxRows]
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, atom := range row {
			widths[i] = max(widths[i], width(atom))
		}
	}
	for _, row := range rows {
		words := make([]string, len(row))
		for i, atom := range row {
			if words[i] = Printable(atom); i < len(row)-1 {
				words[i] = padded(words[i], widths[i]) + " ->"
			}
		}
		for i, line := range wrapped(words, p.Width()-2) {
			p.Line(padded("", 2*min(i, 1)), line)
		}
	}
}

// Clipped shortens text to fit a line of which some columns are taken.
func (p Page) Clipped(text string, taken int) string {
	return runewidth.Truncate(text, max(p.Width()-taken, 4), "...")
}
