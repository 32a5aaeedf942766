package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"assay/history"
	"assay/lang/source"
	"assay/repl/internal/editor"
)

// Interact runs the shell on the terminal of the process, keeping typed lines in the file historyPath, if any.
func (s *Session) Interact(historyPath string) Status {
	s.ensureModel()
	remember, earlier := s.openHistory(historyPath)
	terminal, err := editor.Open(editor.Config{History: earlier, Complete: s.complete, Paint: s.paint})
	if err != nil {
		return s.guarded(context.Background(), func() { s.fail(err) })
	}
	defer terminal.Close()
	// Between entries too, a stray Ctrl-C must not end the shell.
	ignored := make(chan os.Signal, 1)
	signal.Notify(ignored, os.Interrupt)
	defer signal.Stop(ignored)
	// Being told to end must not leave the terminal raw.
	alive, stopWaiting := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stopWaiting()
	defer context.AfterFunc(alive, func() { terminal.Close() })()

	s.greet(len(earlier) == 0)
	var pending assembler
	var lines []string // of a paste, until its last
	for !s.quit {
		text, err := terminal.ReadLine(s.prompt(!pending.isEmpty() || len(lines) > 0))
		switch {
		case errors.Is(err, editor.ErrInterrupted):
			for ; len(lines) > 0; lines = lines[1:] {
				pending.write(lines[0])
			}
			for _, dropped := range pending.flush() {
				terminal.Remember(dropped)
			}
			continue
		case errors.Is(err, io.EOF):
			return OK
		case err != nil:
			return s.guarded(context.Background(), func() { s.fail(err) })
		}
		if lines = append(lines, strings.Split(text, "\n")...); terminal.MidPaste() {
			continue
		}
		ctx, stop := signal.NotifyContext(alive, os.Interrupt)
		s.gather(ctx, &pending, lines, func(entry string) {
			terminal.Remember(entry)
			if remember(entry); !s.quit && ctx.Err() == nil {
				s.execute(ctx, entry)
			}
		})
		lines = nil
		stop()
	}
	return OK
}

// gather makes entries of lines that came together. A piece of a model stays
// whole, since its paragraphs may use names that later ones declare.
func (s *Session) gather(ctx context.Context, pending *assembler, lines []string, take func(entry string)) {
	for len(lines) > 0 {
		n := len(lines)
		if i := slices.IndexFunc(lines, isCommand); i >= 0 {
			n = max(i, 1)
		}
		if text := strings.Join(lines[:n], "\n"); n > 1 && pending.isEmpty() && s.isParagraphs(ctx, text) {
			take(text)
		} else {
			for _, line := range lines[:n] {
				for _, entry := range pending.add(ctx, line, s.model) {
					take(entry)
				}
			}
		}
		lines = lines[n:]
	}
}

func (s *Session) isParagraphs(ctx context.Context, text string) (is bool) {
	s.guarded(ctx, func() {
		entry, found := s.readEntry(ctx, typed(text))
		is = strings.TrimSpace(text) != "" && entry.Grouping() == "" &&
			!slices.ContainsFunc(found, func(d *source.Diagnostic) bool { return d.Code == source.Syntax })
	})
	return is
}

// openHistory gives a function that records an entry. Trouble with the file is told once, and stops nothing.
func (s *Session) openHistory(path string) (remember func(entry string), earlier []string) {
	var lines *history.Lines
	giveUp := func(err error) {
		if err != nil {
			lines = nil
			s.log.Line("typed lines will not be kept: ", err.Error())
		}
	}
	if path != "" {
		var err error
		lines, err = history.OpenLines(path)
		if giveUp(err); lines != nil {
			earlier = lines.Entries()
		}
	}
	return func(entry string) {
		if lines != nil {
			giveUp(lines.Append(entry))
		}
	}, earlier
}
