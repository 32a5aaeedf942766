package console

import (
	"io"
	"strings"

	"github.com/mattn/go-runewidth"

	"assay/repl/internal/render"
)

// Say writes a sentence among the results.
func (c *Console) Say(parts ...string) { c.sentences(c.Out).Line(parts...) }

// sentences is page with, on a terminal, its long lines broken between words.
func (c *Console) sentences(page render.Page) render.Page {
	if c.isTerminal {
		page.Writer = wrappingWriter{page.Writer, page.Width}
	}
	return page
}

// A wrappingWriter breaks lines between words, where a terminal would break them anywhere. It takes whole lines.
type wrappingWriter struct {
	io.Writer
	width func() int
}

func (w wrappingWriter) Write(p []byte) (int, error) {
	lines := strings.Split(string(p), "\n")
	for i, line := range lines {
		lines[i] = wrapLine(line, w.width())
	}
	_, err := io.WriteString(w.Writer, strings.Join(lines, "\n"))
	return len(p), err
}

const continuation = "\n  "

func wrapLine(line string, width int) string {
	var wrapped strings.Builder
	column := 0
	for i, word := range strings.Split(line, " ") {
		length := visibleWidth(word)
		switch {
		case i == 0:
		case column+1+length > width && column > len(continuation) && length > 0:
			wrapped.WriteString(continuation)
			column = len(continuation) - 1
		default:
			wrapped.WriteByte(' ')
			column++
		}
		wrapped.WriteString(word)
		column += length
	}
	return wrapped.String()
}

// visibleWidth does not count the escapes for colours.
func visibleWidth(text string) int {
	width := 0
	for text != "" {
		visible, escape, _ := strings.Cut(text, "\033[")
		width += runewidth.StringWidth(visible)
		_, text, _ = strings.Cut(escape, "m")
	}
	return width
}
