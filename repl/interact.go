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
	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/editor"
	"assay/repl/internal/render"
)

// Interact runs the shell on the terminal of the process, keeping typed lines in the file historyPath, if any.
func (s *Session) Interact(historyPath string) Status {
	s.ensureModel()
	remember, earlier := s.openHistory(historyPath)
	terminal, err := editor.Open(editor.Config{History: earlier, Complete: s.complete, Paint: s.paint})
	if err != nil {
		return s.guarded(func() { s.fail(err) })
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
		text, err := terminal.ReadLine(s.prompt(len(pending.lines)+len(lines) > 0))
		switch {
		case errors.Is(err, editor.ErrInterrupted):
			pending.lines, lines = append(pending.lines, lines...), nil
			for _, abandoned := range pending.flush() {
				terminal.Remember(abandoned)
			}
			continue
		case errors.Is(err, io.EOF):
			return OK
		case err != nil:
			return s.guarded(func() { s.fail(err) })
		}
		if lines = append(lines, strings.Split(text, "\n")...); terminal.MidPaste() {
			continue
		}
		ctx, stop := signal.NotifyContext(alive, os.Interrupt)
		s.gather(&pending, lines, func(entry string) {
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
func (s *Session) gather(pending *assembler, lines []string, take func(entry string)) {
	for len(lines) > 0 {
		n := len(lines)
		if i := slices.IndexFunc(lines, isCommand); i >= 0 {
			n = max(i, 1)
		}
		if text := strings.Join(lines[:n], "\n"); n > 1 && len(pending.lines) == 0 && s.isParagraphs(text) {
			take(text)
		} else {
			for _, line := range lines[:n] {
				for _, entry := range pending.add(line, s.model.Unfinished) {
					take(entry)
				}
			}
		}
		lines = lines[n:]
	}
}

func (s *Session) isParagraphs(text string) (is bool) {
	s.guarded(func() {
		entry, found := s.model.Read(&source.File{Name: typedName, Text: text}, s.names)
		is = strings.TrimSpace(text) != "" && entry.Parse == "" &&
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
