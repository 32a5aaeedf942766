package shell

import (
	"context"
	"errors"
	"strings"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
)

func (s *Shell) watch(ctx context.Context, text string) {
	switch {
	case text != "":
		if s.console.Succeeded(s.session.Watch(ctx, text)) {
			s.showWatch(ctx, text)
		}
	case len(s.session.Watches()) == 0:
		s.out.Line("nothing is being watched")
	default:
		s.showWatches(ctx)
	}
}

func (s *Shell) unwatch(_ context.Context, text string) {
	if !s.session.Unwatch(text) && text != "" {
		s.console.Refuse("that is not being watched; :watch lists what is")
	}
}

func (s *Shell) showWatches(ctx context.Context) {
	for _, text := range s.session.Watches() {
		if ctx.Err() == nil {
			s.showWatch(ctx, text)
		}
	}
}

// showWatch leaves the status alone, since the line that moved did nothing wrong.
func (s *Shell) showWatch(ctx context.Context, text string) {
	label := "watch " + text + " = "
	value, err := s.session.Evaluate(ctx, text)
	if err != nil {
		s.out.Hanging(render.Aside, label, strings.Fields("(no value: "+whyNoValue(err)+")"))
		return
	}
	for _, overflow := range value.Overflows {
		s.console.Report(overflow.Describe(value.Instance.Bitwidth, value.Overflow))
	}
	if word := console.Scalar(s.out, value); word != "" {
		s.out.Line(s.out.Styled(render.Aside, label), word)
	} else {
		s.console.Abridged(":show").Labelled(render.Aside, label, value.Rows())
	}
}

func whyNoValue(err error) string {
	if errors.Is(err, explore.ErrNoInstance) {
		return explore.ErrNoInstance.Error()
	}
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return diagnostic.Message
	}
	return console.Describe(err)
}
