package editor

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"github.com/chzyer/readline"
)

// readline edits one line only, so a recalled entry has lineBreak in place of each newline.
// It is a noncharacter, which no text has, and it is shown as lineBreakMark.
const (
	lineBreak     = '\ufdd0'
	lineBreakMark = '↵'
)

const rememberedEntries = 2000

// A readlineEditor is a thin adapter on readline 1.5.1, which works around its faults.
type readlineEditor struct {
	line      *readline.Instance
	input     *readline.CancelableStdin
	keyboard  keyboard
	keys      keyReader
	mode      terminalMode
	completer completer

	hasHistory bool
	midPaste   bool
	hasText    atomic.Bool // in the line being edited
	ended      atomic.Bool // by Close, or by the loss of the terminal
}

func openReadline(config Config) (Editor, error) {
	e := &readlineEditor{completer: completer{complete: config.Complete}}
	e.keys.from = bufio.NewReader(&e.keyboard)
	e.keys.notices = config.Notices
	e.input = readline.NewCancelableStdin(&e.keys)
	var err error
	e.line, err = readline.NewEx(&readline.Config{
		Stdin:                  e.input,
		FuncMakeRaw:            e.mode.enterRaw,
		FuncExitRaw:            e.mode.leaveRaw,
		FuncGetWidth:           screenWidth,
		FuncFilterInputRune:    e.filter,
		Listener:               readline.FuncListener(e.noteText),
		AutoComplete:           &e.completer,
		Painter:                painter(config.Paint),
		DisableAutoSaveHistory: true,
		HistoryLimit:           rememberedEntries,
		HistorySearchFold:      true,
		EOFPrompt:              "\n", // readline then prints nothing at the end of input
	})
	if err != nil {
		return nil, errors.Join(err, e.input.Close())
	}
	for _, entry := range config.History {
		e.Remember(entry)
	}
	return e, nil
}

func (e *readlineEditor) ReadLine(prompt string) (string, error) {
	if e.ended.Load() {
		return "", io.EOF
	}
	e.keyboard.typedAhead.Write(typedAhead())
	e.line.SetPrompt(prompt)
	text, err := e.line.Readline()
	e.midPaste = e.keys.innerBreaks.Add(-1) >= 0
	switch {
	case e.ended.Load(): // readline would pass off a half-typed line as entered
		return "", io.EOF
	case errors.Is(err, readline.ErrInterrupt):
		return "", ErrInterrupted
	case e.hasHistory:
		// Back to the end of the history, or readline would save the recalled line in place of the next entry.
		e.line.SaveHistory("")
	}
	return withNewlines(text), err
}

func (e *readlineEditor) MidPaste() bool { return e.midPaste }

func (e *readlineEditor) Completes() bool { return true }

func (e *readlineEditor) Remember(entry string) {
	if entry != "" {
		e.hasHistory = true
		e.line.SaveHistory(strings.ReplaceAll(entry, "\n", string(lineBreak))) // cannot fail without a file
	}
}

func (e *readlineEditor) Close() error {
	e.ended.Store(true)
	// readline waits for a pending read, so that is ended first.
	return errors.Join(e.mode.close(), e.input.Close(), e.line.Close())
}

// filter sees each key just before readline acts on it. It may refuse only a key after which readline
// stops reading, such as Delete. Refusing any other would make readline read past the end of the line.
func (e *readlineEditor) filter(key rune) (replacement rune, accepted bool) {
	if notice := e.keys.gaveNotice.Load(); notice != nil && key == readline.CharDelete {
		e.line.Clean()
		os.Stdout.WriteString(notice.Text + "\r\n")
		e.line.SetPrompt(notice.Prompt)
		return key, false // on which readline draws the line again
	}
	if e.line.Operation.IsInCompleteSelectMode() && e.completer.crashesMenu(key) {
		e.line.Operation.ExitCompleteMode(false)
	}
	switch key {
	case 0: // the end of input
		e.ended.Store(true)
	case readline.CharCtrlZ:
		e.suspend()
		return readline.CharBell, true // only closes a menu or a search
	case readline.CharDelete: // both Ctrl-D and the Delete key, which must not end the input
		return key, e.hasText.Load() || !e.keys.gaveDelete.Load()
	}
	return key, true
}

func (e *readlineEditor) noteText(line []rune, _ int, _ rune) (newLine []rune, newCursor int, changed bool) {
	e.hasText.Store(len(line) > 0)
	return nil, 0, false
}

// suspend replaces readline's own, which signals the parent process too.
func (e *readlineEditor) suspend() {
	e.line.Clean()
	if e.mode.leaveRaw() == nil {
		stopJob()
		e.mode.enterRaw() // if the terminal has gone, the next read says so
	}
	e.line.Refresh()
}

func withNewlines(text string) string { return strings.ReplaceAll(text, string(lineBreak), "\n") }

// A painter adapts Config.Paint to readline.
type painter func(line string) string

func (paint painter) Paint(line []rune, _ int) []rune {
	typed := strings.TrimSuffix(string(line), "\n") // which readline adds on Enter
	text := withNewlines(typed)
	if paint != nil {
		text = paint(text)
	}
	return []rune(strings.ReplaceAll(text, "\n", string(lineBreakMark)) + string(line)[len(typed):])
}
