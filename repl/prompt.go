package repl

import (
	"fmt"
	"strings"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// prompt shows which instance and state are current.
func (s *Session) prompt(continued bool) string {
	text := "assay"
	if found := s.instance(); found != nil {
		if text += fmt.Sprint(" #", s.current+1); found.Temporal {
			text += " " + s.instance().StateName(s.time)
		}
	}
	if continued {
		text = strings.Repeat(" ", len(text)-3) + "..."
	}
	return s.out.Styled(render.Aside, text+">") + " "
}

// greet says what to try, and says less to someone who has been here before.
func (s *Session) greet(firstStart bool) {
	switch {
	case !firstStart:
	case len(s.model.Sigs) == 0:
		s.log.Line("Try `sig Node { next: lone Node }` and then `run {}`, or :load FILE.")
	default:
		s.log.Line("Try :exec 0 to find an instance, then any expression, :graph or :next.")
	}
	s.log.Line("Tab completes, :help explains, and Ctrl-D leaves.")
}

var classStyles = map[source.Class]render.Style{source.Keyword: render.Aside, source.Literal: render.Caution, source.Comment: render.Faint}

// paint colours a line as it is typed. A file's name is not Alloy, so it stays plain.
func (s *Session) paint(text string) string {
	var painted strings.Builder
	if name, _, _ := strings.Cut(strings.TrimLeft(text, " "), " "); isCommand(name) {
		end := strings.Index(text, name) + len(name)
		painted.WriteString(s.out.Styled(render.Heading, text[:end]))
		if text = text[end:]; takesFile(name) {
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
