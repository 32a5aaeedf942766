// Package render writes instances, values and diagnostics for people and for programs.
package render

import (
	"io"
	"strconv"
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
	// Closed, if set, reports whether the Writer takes no more, so that a long listing can end early.
	Closed func() bool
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

// Escaped spells out the characters that a terminal or an XML reader would not take as text.
func Escaped(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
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

// Line writes parts as one line. Errors are left to the Writer to keep.
func (p Page) Line(parts ...string) {
	io.WriteString(p, p.withoutControls(strings.TrimRight(strings.Join(parts, ""), " "))+"\n")
}

func (p Page) isClosed() bool { return p.Closed != nil && p.Closed() }

// withoutControls makes a blank of each control character that is neither layout nor the start of a colour.
// Any text may quote a model, so this is done for every line.
func (p Page) withoutControls(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var safe strings.Builder
	for i, r := range text {
		if unicode.IsControl(r) && r != '\n' && r != '\t' && !(p.Color && startsColour(text[i:])) {
			r = ' '
		}
		safe.WriteRune(r)
	}
	return safe.String()
}

func startsColour(text string) bool {
	parameters, ok := strings.CutPrefix(text, "\033[")
	return ok && strings.HasPrefix(strings.TrimLeft(parameters, "0123456789;"), "m")
}

func width(text string) int {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return runewidth.StringWidth(text)
	}
	return len(text)
}

func padded(text string, columns int) string {
	return text + strings.Repeat(" ", max(columns-width(text), 0))
}

// wrapped fills lines of at most columns with words. A longer word gets a line to itself.
func wrapped(words []string, columns int) []string {
	var lines []string
	used := 0
	for _, word := range words {
		if len(lines) > 0 && used+1+width(word) <= columns {
			lines[len(lines)-1] += " " + word
			used += 1 + width(word)
		} else {
			lines = append(lines, word)
			used = width(word)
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

// Clipped shortens text to fit a line of which some columns are taken.
func (p Page) Clipped(text string, taken int) string {
	return runewidth.Truncate(text, max(p.Width()-taken, 4), "...")
}
