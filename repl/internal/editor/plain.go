package editor

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/signal"
	"strings"
)

// A plainEditor is for a terminal that knows no escape sequences, such as a shell buffer in Emacs.
// It leaves the terminal in its normal mode, and all editing to it.
type plainEditor struct {
	input   *bufio.Reader
	pending chan readResult // of a read that has begun, which Ctrl-C does not end; or nil
	notices <-chan Notice
	open    context.Context
	close   context.CancelFunc
}

type readResult struct {
	line string
	err  error
}

func openPlain(config Config) *plainEditor {
	e := &plainEditor{input: bufio.NewReader(os.Stdin), notices: config.Notices}
	e.open, e.close = context.WithCancel(context.Background())
	return e
}

func (e *plainEditor) ReadLine(prompt string) (string, error) {
	if e.open.Err() != nil {
		return "", io.EOF
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	if _, err := os.Stdout.WriteString(prompt); err != nil {
		return "", err
	}
	if e.pending == nil {
		e.pending = e.startRead()
	}
	for {
		select {
		case notice := <-e.notices: // the terminal keeps what was typed, and only it could show that again
			os.Stdout.WriteString("\n" + notice.Text + "\n" + notice.Prompt)
		case result := <-e.pending:
			e.pending = nil
			if result.err != nil {
				os.Stdout.WriteString("\n")
				return "", result.err
			}
			return strings.TrimRight(result.line, "\r\n"), nil
		case <-interrupts:
			os.Stdout.WriteString("\n")
			return "", ErrInterrupted
		case <-e.open.Done():
			return "", io.EOF
		}
	}
}

// startRead reads one line and no more, so that a program that the shell starts gets the keys meant for it.
func (e *plainEditor) startRead() chan readResult {
	result := make(chan readResult, 1)
	go func() {
		line, err := e.input.ReadString('\n')
		result <- readResult{line, err}
	}()
	return result
}

func (e *plainEditor) MidPaste() bool { return false }

func (e *plainEditor) Completes() bool { return false }

func (e *plainEditor) Remember(string) {}

func (e *plainEditor) Close() error {
	e.close()
	return nil
}
