// Package editor is a thin adapter on readline 1.5.1, which works around its faults.
package editor

import (
	"bufio"
	"errors"
	"os"
	"strings"
	"sync/atomic"

	"github.com/chzyer/readline"
)

// newlineMark stands for a line break in a recalled entry, since readline edits one line only.
const newlineMark = "↵"

// ErrInterrupted is Ctrl-C at the prompt.
var ErrInterrupted = errors.New("interrupted")

// Config sets up an Editor.
type Config struct {
	History []string // oldest first
	// Complete takes the text left of the cursor. It gives the word at its end, and the full words that start with that.
	Complete func(before string) (word string, candidates []string)
}

// An Editor reads lines from the terminal. Between lines the terminal is in its normal mode, where Ctrl-C is a signal.
type Editor struct {
	line   *readline.Instance
	input  *readline.CancelableStdin
	raw    readline.RawMode
	length atomic.Int64 // of the line being edited
}

// Open starts an Editor on standard input and output.
func Open(config Config) (*Editor, error) {
	e := &Editor{}
	e.input = readline.NewCancelableStdin(&keys{
		from: bufio.NewReader(os.Stdin), suspend: e.suspend, isEmpty: func() bool { return e.length.Load() == 0 },
	})
	var err error
	e.line, err = readline.NewEx(&readline.Config{
		Stdin: e.input, AutoComplete: completer(config.Complete), FuncMakeRaw: e.enterRaw, FuncExitRaw: e.exitRaw,
		DisableAutoSaveHistory: true, HistoryLimit: 2000, HistorySearchFold: true, EOFPrompt: "\n",
		Listener: readline.FuncListener(func(line []rune, _ int, _ rune) ([]rune, int, bool) {
			e.length.Store(int64(len(line)))
			return nil, 0, false
		}),
	})
	if err != nil {
		return nil, err
	}
	for _, entry := range config.History {
		e.Remember(entry)
	}
	return e, nil
}

func (e *Editor) enterRaw() error {
	err := e.raw.Enter()
	os.Stdout.WriteString(markPastes)
	return err
}

func (e *Editor) exitRaw() error {
	os.Stdout.WriteString(leavePastes)
	return e.raw.Exit()
}

// suspend replaces readline's own, which stops the parent process too.
func (e *Editor) suspend() {
	if e.exitRaw() == nil {
		stopJob()
		e.enterRaw()
		e.line.Refresh()
	}
}

// ReadLine gives io.EOF for Ctrl-D. The text has line breaks if it was recalled with some.
func (e *Editor) ReadLine(prompt string) (string, error) {
	e.line.SetPrompt(prompt)
	text, err := e.line.Readline()
	if errors.Is(err, readline.ErrInterrupt) {
		return "", ErrInterrupted
	}
	return strings.ReplaceAll(text, newlineMark, "\n"), err
}

// Remember makes a whole entry available to the arrow keys.
func (e *Editor) Remember(entry string) {
	e.line.SaveHistory(strings.ReplaceAll(entry, "\n", newlineMark)) // cannot fail without a file
}

// Close ends any pending read first, or readline would wait for it.
func (e *Editor) Close() error { return errors.Join(e.input.Close(), e.line.Close()) }

type completer func(before string) (word string, candidates []string)

func (complete completer) Do(line []rune, cursor int) (endings [][]rune, typed int) {
	word, candidates := complete(string(line[:cursor]))
	for _, candidate := range candidates {
		endings = append(endings, []rune(strings.TrimPrefix(candidate, word)))
	}
	return endings, len([]rune(word))
}
