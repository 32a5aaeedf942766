package repl

import (
	"context"

	"assay/kodkod"
	"assay/lang"
)

func (s *Session) inspect(ctx context.Context, text string, show func(lang.Entry) string) {
	entry, found := s.readEntry(ctx, typed(text))
	if answer := show(entry); answer != "" {
		s.out.Line(answer)
	} else if s.report(found...) {
		s.refuse(needsExpression)
	}
}

func (s *Session) showType(ctx context.Context, text string) {
	s.inspect(ctx, text, func(entry lang.Entry) string { return entry.Type })
}

func (s *Session) showParse(ctx context.Context, text string) {
	s.inspect(ctx, text, lang.Entry.Grouping)
}

func (s *Session) showScope(context.Context, string) {
	if s.latest == nil {
		s.refuse("there is no command to show the scope of; run one first")
		return
	}
	limits, err := kodkod.Limits(s.model.Model, s.latest)
	if err != nil {
		s.fail(err)
		return
	}
	var rows [][]string
	for _, limit := range limits {
		rows = append(rows, []string{limit.Subject, limit.Bound, limit.Reason})
	}
	s.out.Table([]string{nameOf(s.latest), "bound", "why"}, rows)
}
