package repl

import (
	"fmt"

	"assay/repl/internal/enumerate"
	"assay/repl/internal/render"
)

func (s *Session) view(found *enumerate.Found) render.View {
	return render.View{Model: s.model.Model, Instance: found.Instance}
}

// brief is the page for results that the user did not ask to see whole.
func (s *Session) brief() render.Page { return s.cutting(":show") }

// cutting is the page for results, which on a terminal cuts huge values and says what to type for the whole.
func (s *Session) cutting(whole string) render.Page {
	page := s.out
	if s.config.Results.Width != nil {
		page.Whole = whole
	}
	return page
}

func (s *Session) briefFor(found *enumerate.Found) render.Page {
	if found.Temporal {
		return s.cutting(":trace")
	}
	return s.brief()
}

func (s *Session) showWhole(found *enumerate.Found) { s.showOn(s.out, found) }

func (s *Session) showOn(page render.Page, found *enumerate.Found) {
	if found.Temporal {
		page.Trace(s.view(found))
	} else {
		page.State(s.view(found), 0)
	}
}

func (s *Session) showCurrent() {
	s.out.Line(s.out.Styled(render.Heading, title(s.instance(), s.current+1)))
	s.out.Line()
	s.showOn(s.briefFor(s.instance()), s.instance())
}

func (s *Session) showState(page render.Page) {
	if s.instance().Temporal {
		s.out.Line(s.out.Styled(render.Aside, s.instance().StateName(s.time)))
	}
	page.State(s.view(s.instance()), s.instance().StateAt(s.time))
}

func (s *Session) showDifference(page render.Page, from int) {
	if page.Whole != "" {
		page.Whole = fmt.Sprint(":diff ", from+1)
	}
	kind := "instance"
	if s.instance().Temporal {
		kind = "trace"
	}
	page.Line(fmt.Sprintf("from %s %d to %[1]s %[3]d:", kind, from+1, s.current+1))
	page.Difference(s.visited[from].Instance, s.view(s.instance()))
}
