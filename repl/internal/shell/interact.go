package shell

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"assay/history/lines"
	"assay/lang/source"
	"assay/repl/internal/console"
	"assay/repl/internal/editor"
	"assay/repl/internal/render"
)

// Interact runs the shell on the terminal of the process, keeping typed lines in the file historyPath, if any.
func (s *Shell) Interact(historyPath string) console.Status {
	history := openHistory(historyPath, s.console.Log)
	earlier := history.entries()
	d := &dialogue{shell: s, history: history, notices: make(chan editor.Notice, maxNotices)}
	config := editor.Config{History: earlier, Complete: d.complete, Paint: s.paint, Notices: d.notices}
	terminal, err := editor.Open(config)
	if err != nil {
		return s.abort(err)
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

	d.terminal = terminal
	s.dialogue = d
	defer func() { s.dialogue = nil }()
	s.console.SetPager(s.updatingView(alive, userPager()))
	s.greet(len(earlier) == 0, terminal.Completes())
	s.startView(alive)
	defer s.view.Close()
	if err := d.run(alive); err != nil {
		return s.abort(err)
	}
	return s.console.Serve(context.Background(), func() { s.warnOfLoss(s.session.Unsaved()) })
}

// A dialogue makes entries of what is typed or pasted at a terminal, and has a Shell run them.
type dialogue struct {
	shell    *Shell
	terminal editor.Editor
	history  *historyFile
	pending  assembler
	pasted   []string // lines, until the last of a paste
	notices  chan editor.Notice
}

// maxNotices is how many can wait for a terminal that takes no output.
const maxNotices = 64

func (d *dialogue) run(ctx context.Context) error {
	for !d.shell.quit {
		text, err := d.readLine()
		switch {
		case errors.Is(err, editor.ErrInterrupted):
			d.discard()
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		default:
			d.pasted = append(d.pasted, strings.Split(text, "\n")...)
			if !d.terminal.MidPaste() {
				d.submit(ctx)
			}
		}
	}
	return nil
}

func (d *dialogue) prompt() string { return d.shell.prompt(!d.pending.isEmpty() || len(d.pasted) > 0) }

// readLine lets the view use the session meanwhile.
func (d *dialogue) readLine() (string, error) {
	prompt := d.prompt()
	d.shell.view.Release()
	text, err := d.terminal.ReadLine(prompt)
	d.shell.view.Acquire()
	for len(d.notices) > 0 { // these came as the line ended
		select {
		case notice := <-d.notices:
			d.shell.out.Line(notice.Text)
		default: // an editor that is closing took it
		}
	}
	return text, err
}

// complete is called during readLine.
func (d *dialogue) complete(before string) (word string, candidates []string) {
	d.shell.view.Acquire()
	defer d.shell.view.Release()
	return d.shell.complete(before)
}

// interject writes a message above the line that is being typed, and brings the prompt up to date.
func (d *dialogue) interject(message string) {
	text := d.shell.out.Styled(render.Faint, render.Printable(message))
	select {
	case d.notices <- editor.Notice{Text: text, Prompt: d.prompt()}:
	default:
	}
}

// discard drops an unfinished entry, and leaves it within reach of the arrow keys.
func (d *dialogue) discard() {
	for _, line := range d.pasted {
		d.pending.write(line)
	}
	d.pasted = nil
	for _, dropped := range d.pending.flush() {
		d.terminal.Remember(dropped)
	}
}

// submit runs the lines that came together, until Ctrl-C. A piece of a model stays whole, since its paragraphs may use
// names that later ones declare.
func (d *dialogue) submit(ctx context.Context) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	for len(d.pasted) > 0 {
		end := len(d.pasted)
		if command := slices.IndexFunc(d.pasted, isCommand); command >= 0 {
			end = max(command, 1)
		}
		piece := d.pasted[:end]
		d.pasted = d.pasted[end:]
		if text := strings.Join(piece, "\n"); end > 1 && d.pending.isEmpty() && d.shell.isParagraphs(ctx, text) {
			d.execute(ctx, text)
			continue
		}
		for _, line := range piece {
			for _, entry := range d.pending.add(ctx, line, d.shell.session) {
				d.execute(ctx, entry)
			}
		}
	}
}

func (d *dialogue) execute(ctx context.Context, entry string) {
	d.terminal.Remember(entry)
	d.history.add(entry)
	if !d.shell.quit && ctx.Err() == nil {
		d.shell.execute(ctx, entry)
	}
}

func (s *Shell) isParagraphs(ctx context.Context, text string) (is bool) {
	s.console.Serve(ctx, func() {
		entry, diagnostics, _ := s.session.Check(ctx, text)
		parses := !slices.ContainsFunc(diagnostics, func(d *source.Diagnostic) bool { return d.Code == source.Syntax })
		is = parses && strings.TrimSpace(text) != "" && entry.Grouping() == ""
	})
	return is
}

// A historyFile keeps entries between runs. Trouble with the file is told once, and stops nothing.
type historyFile struct {
	lines *lines.Lines // nil if none are kept
	log   render.Page
}

func openHistory(path string, log render.Page) *historyFile {
	history := &historyFile{log: log}
	if path != "" {
		opened, err := lines.Open(path)
		history.lines = opened
		history.giveUpOn(err)
	}
	return history
}

func (h *historyFile) entries() []string {
	if h.lines == nil {
		return nil
	}
	return h.lines.Entries()
}

func (h *historyFile) add(entry string) {
	if h.lines != nil {
		h.giveUpOn(h.lines.Append(entry))
	}
}

func (h *historyFile) giveUpOn(err error) {
	if err != nil {
		h.lines = nil
		h.log.Line("typed lines will not be kept: ", err.Error())
	}
}
