package repl

import (
	"context"
	"io"
	"slices"
	"strings"
	"unicode"

	"assay/lang/source"
	"assay/repl/internal/render"
)

// Script runs input as if it were typed at the shell. It goes on after a failing line.
func (s *Session) Script(ctx context.Context, input io.Reader) Status {
	s.ensureModel()
	var pending assembler
	worst := OK
	run := func(entries []string) {
		for _, entry := range entries {
			if !s.quit && ctx.Err() == nil {
				worst = max(worst, s.execute(ctx, entry))
			}
		}
	}
	err := eachLine(ctx, input, func(line string) bool {
		run(pending.add(ctx, line, s.model))
		return !s.quit
	})
	if err != nil && worst != Interrupted {
		return max(worst, s.guarded(ctx, func() { s.fail(err) }))
	}
	run(pending.flush())
	return worst
}

func isCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), ":")
	return ok && !strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, ":")
}

// execute runs one whole entry.
func (s *Session) execute(ctx context.Context, entry string) Status {
	return s.guarded(ctx, func() {
		line := strings.TrimSpace(entry)
		name, argument := line, ""
		if i := strings.IndexFunc(line, unicode.IsSpace); i >= 0 {
			name, argument = line[:i], strings.TrimSpace(line[i:])
		}
		if bareWords[strings.TrimPrefix(name, ":")] != "quit" {
			if !s.settle(ctx) {
				return
			} else if name != ":reload" && name != ":load" {
				s.reloadIfChanged(ctx)
			}
		}
		s.moved = false
		switch bare := bareWords[name]; {
		case isCommand(line):
			s.dispatch(ctx, name[1:], argument)
		case bare != "" && (argument == "" || bare == "help") && !s.model.Defines(name, s.names):
			s.dispatch(ctx, bare, argument)
		default:
			s.enter(ctx, entry, s.cutting(":show EXPR"))
		}
		if s.moved && len(s.watches) > 0 {
			s.out.Line()
			s.showWatches(ctx)
		}
	})
}

// bareWords work without a colon, unless the model has a use for them.
var bareWords = map[string]string{"help": "help", "quit": "quit", "exit": "quit", "next": "next"}

// enter takes Alloy text. A value goes to page.
func (s *Session) enter(ctx context.Context, text string, page render.Page) {
	src := typed(text)
	entry, found := s.readEntry(ctx, src)
	// The extensions of an abstract signature can only be typed after it.
	found = slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return d.Code == source.Abstract && d.Severity == source.Warning })
	switch {
	case !s.report(found...):
	case entry.Expr == nil:
		old := s.model
		if s.adopt(entry, src); s.model != old {
			s.carryOver(ctx, old)
		}
		s.runAll(ctx, entry.Commands)
	default:
		if value, err := s.evaluate(ctx, entry.Expr); err != nil {
			s.fail(err)
		} else {
			s.showValue(page, entry.Expr, value)
		}
	}
}
