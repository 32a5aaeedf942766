package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode"

	"assay/history"
	"assay/repl/internal/editor"
)

// Interact runs the shell on the terminal of the process, keeping typed lines in the file historyPath, if any.
func (s *Session) Interact(historyPath string) Status {
	s.ensureModel()
	remember, earlier := s.openHistory(historyPath)
	terminal, err := editor.Open(editor.Config{History: earlier, Complete: s.complete})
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

	s.log.Line("Type an Alloy expression, or `run {}` to find an instance. :help says more.")
	var pending assembler
	for !s.quit {
		text, err := terminal.ReadLine(s.prompt(len(pending.lines) > 0))
		switch {
		case errors.Is(err, editor.ErrInterrupted):
			for _, abandoned := range pending.flush() {
				terminal.Remember(abandoned)
			}
			continue
		case errors.Is(err, io.EOF):
			return OK
		case err != nil:
			return s.guarded(func() { s.fail(err) })
		}
		ctx, stop := signal.NotifyContext(alive, os.Interrupt)
		for line := range strings.SplitSeq(text, "\n") {
			for _, entry := range pending.add(line, s.model.Unfinished) {
				terminal.Remember(entry)
				if remember(entry); !s.quit && ctx.Err() == nil {
					s.execute(ctx, entry)
				}
			}
		}
		stop()
	}
	return OK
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

// complete offers commands, files or names for the word that ends before.
func (s *Session) complete(before string) (word string, candidates []string) {
	name, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	switch {
	case isCommand(name) && !hasArgument:
		word, candidates = name[1:], commandNames()
	case name == ":load" || name == ":open" || name == ":save" || name == ":graph":
		return argument, completePath(argument)
	case name == ":next":
		word, candidates = argument, []string{"config", "fork", "init", "path"}
	default:
		word = before[len(strings.TrimRightFunc(before, func(r rune) bool {
			return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(`_$/"`, r)
		})):]
		candidates = s.model.Vocabulary(s.names)
	}
	return word, slices.DeleteFunc(candidates, func(c string) bool { return !strings.HasPrefix(c, word) })
}

func completePath(partial string) (paths []string) {
	folder, start := filepath.Split(partial)
	entries, _ := os.ReadDir(filepath.Clean(typedPath(folder))) // an unreadable folder has nothing to offer
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, start) && (start != "" || name[0] != '.') {
			if entry.IsDir() {
				name += "/"
			}
			paths = append(paths, folder+name)
		}
	}
	return paths
}
