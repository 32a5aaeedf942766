package repl

import (
	"context"
	"slices"
	"strings"

	"assay/repl/internal/render"
)

func (s *Session) watch(ctx context.Context, text string) {
	if text == "" {
		if s.showWatches(ctx); len(s.watches) == 0 {
			s.out.Line("nothing is being watched")
		}
	} else if _, found := s.readExpression(ctx, typed(text)); s.report(found...) {
		if !slices.Contains(s.watches, text) {
			s.watches = append(s.watches, text)
		}
		s.showWatch(ctx, text)
	}
}

func (s *Session) unwatch(_ context.Context, text string) {
	before := len(s.watches)
	s.watches = slices.DeleteFunc(s.watches, func(watched string) bool {
		return text == "" || slices.Equal(strings.Fields(watched), strings.Fields(text))
	})
	if len(s.watches) == before && text != "" {
		s.refuse("that is not being watched; :watch lists what is")
	}
}

func (s *Session) showWatches(ctx context.Context) {
	for _, text := range s.watches {
		if ctx.Err() == nil {
			s.showWatch(ctx, text)
		}
	}
}

// showWatch reads text afresh. It earns no status, since the line that moved did nothing wrong.
func (s *Session) showWatch(ctx context.Context, text string) {
	defer func(status Status) { s.status = status }(s.status)
	label := "watch " + text + " = "
	problem := func(message string) {
		s.out.Hanging(render.Aside, label, strings.Fields("(no value: "+message+")"))
	}
	e, found := s.readExpression(ctx, typed(text))
	if found.Failed() {
		problem(firstError(found).Message)
	} else if _, err := s.instanceFor(e); err != nil {
		problem("there is no instance yet")
	} else if value, err := s.evaluate(ctx, e); err != nil {
		problem(s.describe(err))
	} else if word := s.scalar(e, value); word != "" {
		s.out.Line(s.out.Styled(render.Aside, label), word)
	} else {
		s.brief().Labelled(render.Aside, label, value.Instance.Rows(value.Tuples))
	}
}
