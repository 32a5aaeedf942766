package shell

import (
	"fmt"
	"strings"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// prompt shows which instance and state are current.
func (s *Shell) prompt(continued bool) string {
	text := "assay"
	if current := s.session.Current(); current != nil {
		text += fmt.Sprint(" #", s.session.Position()+1)
		if current.Temporal {
			text += " " + current.StateName(s.session.State())
		}
	}
	if continued {
		text = strings.Repeat(" ", len(text)-3) + "..."
	}
	return s.out.Styled(render.Aside, text+">") + " "
}

// greet says what to try, and says less to someone who has been here before.
func (s *Shell) greet(firstStart, completes bool) {
	switch {
	case !firstStart:
	case len(s.session.Model().Sigs) == 0:
		s.console.Log.Line("Try `sig Node { next: lone Node }` and then `run {}`, or :load FILE.")
	default:
		s.console.Log.Line("Try :exec 0 to find an instance, then any expression, :graph or :next.")
	}
	if completes {
		s.console.Log.Line("Tab completes, :help explains, and Ctrl-D leaves.")
	} else {
		s.console.Log.Line(":help explains, and Ctrl-D leaves.")
	}
}

var classStyles = map[source.Class]render.Style{
	source.Keyword: render.Aside,
	source.Literal: render.Caution,
	source.Comment: render.Faint,
}

// paint colours a line as it is typed. A file's name is not Alloy, so it stays plain.
func (s *Shell) paint(text string) string {
	var painted strings.Builder
	if name, _, _ := strings.Cut(strings.TrimLeft(text, " "), " "); isCommand(name) {
		end := strings.Index(text, name) + len(name)
		painted.WriteString(s.out.Styled(render.Heading, text[:end]))
		text = text[end:]
		if takesFile(name) {
			return painted.String() + text
		}
	}
	done := 0
	for _, h := range lang.Highlights(text) {
		painted.WriteString(text[done:h.Start] + s.out.Styled(classStyles[h.Class], text[h.Start:h.End]))
		done = h.End
	}
	return painted.String() + text[done:]
}
