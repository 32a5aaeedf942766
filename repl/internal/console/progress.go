package console

import (
	"fmt"
	"io"
	"time"

	"github.com/mattn/go-runewidth"

	"assay/lang/plural"
	"assay/repl/explore"
	"assay/repl/internal/render"
)

// ShowProgress is the callback for explore.Options.
func (c *Console) ShowProgress(progress explore.Progress) {
	c.Report(progress.Warnings...)
	c.progress.show(DescribeProgress(progress), progress.Elapsed, progress.Conflicts)
}

// Ticker gives a function that shows the progress of a front end's own work, which starts now.
func (c *Console) Ticker(doing string) func() {
	start := time.Now()
	return func() { c.progress.show(doing, time.Since(start), 0) }
}

// DescribeProgress says what is being done.
func DescribeProgress(progress explore.Progress) string {
	if progress.Rounds == 0 {
		return describeStage(progress)
	}
	return describeStage(progress) + "; " + plural.Count(progress.Rounds, "round") + " of refinement"
}

func describeStage(progress explore.Progress) string {
	switch progress.Stage {
	case explore.Translating:
		return "translating " + progress.Command.Label
	case explore.CheckingFacts:
		return "making sure that the facts have an instance"
	case explore.Counting:
		return plural.Count(progress.Counted, Noun(progress.Command, progress.Temporal)) + " so far"
	case explore.FindingCore:
		return "looking for a core"
	case explore.TryingScopes:
		return "trying larger scopes"
	case explore.Evaluating:
		return "evaluating"
	}
	text := "solving " + progress.Command.Label
	if progress.Cleared > 0 {
		text = "nothing new in " + plural.Count(progress.Cleared, "step")
	}
	switch {
	case progress.Frames > 0:
		text += "; proof: " + plural.Count(progress.Frames, "frame")
	case progress.Cleared > 0:
		text += fmt.Sprint("; trying ", progress.Cleared+1)
	}
	return text
}

// A progressLine is one line of a terminal that is rewritten during long work, and erased before any other output.
type progressLine struct {
	page    render.Page
	enabled bool
	visible bool
}

const eraseLine = "\r\033[K"

func (p *progressLine) show(doing string, elapsed time.Duration, conflicts int64) {
	if !p.enabled {
		return
	}
	effort := fmt.Sprintf("%.0f s", elapsed.Seconds())
	if conflicts > 0 {
		effort += ", " + plural.Count(int(conflicts), "conflict")
	}
	line := runewidth.Truncate(fmt.Sprintf("%s (%s; Ctrl-C stops)", doing, effort), p.page.Width()-1, "")
	fmt.Fprint(p.page, eraseLine, p.page.Styled(render.Faint, line))
	p.visible = true
}

func (p *progressLine) erase() {
	if p.visible {
		p.visible = false
		fmt.Fprint(p.page, eraseLine)
	}
}

// erasedBy gives a writer that erases the line before it writes to w.
func (p *progressLine) erasedBy(w io.Writer) io.Writer { return erasingWriter{w, p} }

type erasingWriter struct {
	io.Writer
	line *progressLine
}

func (w erasingWriter) Write(p []byte) (int, error) {
	w.line.erase()
	return w.Writer.Write(p)
}
