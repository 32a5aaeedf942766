// Package shell is the interactive front end. It reads entries from a terminal or a script, calls package explore,
// and presents the results.
package shell

import (
	"context"
	"errors"
	"io"
	"strings"
	"unicode"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/input"
	"assay/repl/internal/render"
	"assay/repl/internal/view"
)

// A Shell runs entries: lines of Alloy, and commands that start with a colon.
type Shell struct {
	session *explore.Session
	display *display.Display
	console *console.Console
	out     render.Page
	view    *view.View

	dialogue       *dialogue // nil unless the shell is at a terminal
	startsWithView bool

	written map[string]string // by :source or :save, to each model file
	saved   string            // the typed declarations, as they were when last written
	offered string            // the signature that a projection was last offered over
	moved   bool              // to another instance or state, during this entry
	quit    bool

	ordered orderedState
}

// New makes a Shell.
func New(session *explore.Session, out *console.Console) *Shell {
	s := &Shell{
		session: session,
		display: display.New(session),
		console: out,
		out:     out.Out,
		written: map[string]string{},
	}
	s.view = view.New(session, s.display)
	return s
}

// Load is the command :load.
func (s *Shell) Load(ctx context.Context, path string) console.Status {
	return s.console.Serve(ctx, func() { s.load(ctx, path) })
}

// Script runs lines as if they were typed. It goes on after a failing one.
func (s *Shell) Script(ctx context.Context, lines io.Reader) console.Status {
	s.startView(ctx)
	defer s.view.Close()
	var pending assembler
	worst := console.OK
	run := func(entries []string) {
		for _, entry := range entries {
			if !s.quit && ctx.Err() == nil {
				worst = max(worst, s.execute(ctx, entry))
			}
		}
	}
	s.view.Release()
	err := input.EachLine(ctx, lines, func(line string) bool {
		s.view.Acquire()
		defer s.view.Release()
		run(pending.add(ctx, line, s.session))
		return !s.quit
	})
	s.view.Acquire()
	if err != nil && worst != console.Interrupted {
		return max(worst, s.abort(err))
	}
	run(pending.flush())
	return worst
}

// abort reports an error that ends the shell.
func (s *Shell) abort(err error) console.Status {
	return s.console.Serve(context.Background(), func() { s.fail(err) })
}

func isCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), ":")
	return ok && !strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, ":")
}

// bareWords work without a colon, unless the model has a use for them.
var bareWords = map[string]string{"help": "help", "quit": "quit", "exit": "quit", "next": "next"}

// execute runs one whole entry.
func (s *Shell) execute(ctx context.Context, entry string) console.Status {
	return s.console.Serve(ctx, func() {
		word, argument := cutWord(entry)
		leaves := bareWords[strings.TrimPrefix(word, ":")] == "quit"
		if !leaves && word != ":reload" && word != ":load" {
			s.reloadIfChanged(ctx)
		}
		s.moved = false
		switch name := bareWords[word]; {
		case isCommand(entry):
			s.dispatch(ctx, word[1:], argument)
		case name != "" && (argument == "" || name == "help") && !s.session.Model().Defines(word, s.session.Names()):
			s.dispatch(ctx, name, argument)
		default:
			s.enter(ctx, entry, s.console.Abridged(":show EXPR"))
		}
		if s.moved && len(s.session.Watches()) > 0 {
			s.out.Line()
			s.showWatches(ctx)
		}
	})
}

// cutWord splits text after its first word.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// enter takes Alloy text. A value goes to page.
func (s *Shell) enter(ctx context.Context, text string, page render.Page) {
	entry, err := s.session.Enter(ctx, text)
	s.reportChange(entry.Change)
	s.fail(err)
	if entry.Value != nil {
		s.view.ShowValue(text, *entry.Value)
		s.console.ReportValue(*entry.Value)
		s.console.Paged(func() { console.WriteValue(page, *entry.Value) })
	}
	s.runAll(ctx, entry.Commands)
}

// inShellTerms has, for some errors of package explore, a message that says what to type.
var inShellTerms = map[error]string{
	explore.ErrNoInstance: "there is no instance yet; `run {}` finds one",
	explore.ErrNoFile:     "no file is loaded; try :load FILE",
	explore.ErrNoOrigin:   explore.ErrNoOrigin.Error() + "; run a command first",
	explore.ErrUnanswered: explore.ErrUnanswered.Error() + "; give :why a formula",
}

// fail reports err, unless it is nil.
func (s *Shell) fail(err error) {
	if _, hasPlace := errors.AsType[*source.Diagnostic](err); !hasPlace {
		for known, message := range inShellTerms {
			if errors.Is(err, known) {
				err = errors.New(message)
			}
		}
	}
	s.console.Fail(err)
}

// refuseNonFormula is for a command, named by purpose, that was given something else.
func (s *Shell) refuseNonFormula(purpose string) {
	s.console.Refuse(purpose + " needs a formula, which is true or false, such as `some A` or `a in A.r`")
}
