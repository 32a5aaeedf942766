// Package editor reads lines from the terminal, with editing where the terminal allows it.
package editor

import (
	"errors"
	"os"
)

// ErrInterrupted is Ctrl-C at the prompt.
var ErrInterrupted = errors.New("interrupted")

// Config sets up an Editor.
type Config struct {
	History []string // oldest first
	// Complete takes the text left of the cursor. It gives the word at its end, and the names that start with it.
	Complete func(before string) (word string, candidates []string)
	// Paint, if set, adds colours to the line. It must change no visible character.
	Paint func(line string) string
	// Notices, if set, brings messages to show during ReadLine.
	Notices <-chan Notice
}

// A Notice is a line of text to write above the line being edited, which is then drawn again after a new prompt.
type Notice struct{ Text, Prompt string }

// An Editor reads lines from the terminal. Between lines the terminal is in its normal mode, where Ctrl-C is a signal.
type Editor interface {
	// ReadLine gives io.EOF for Ctrl-D. A paste arrives a line at a time.
	// The text has line breaks only if it was recalled with some.
	ReadLine(prompt string) (string, error)
	// MidPaste reports whether the line just read was pasted with more after it.
	MidPaste() bool
	// Completes reports whether Tab completes.
	Completes() bool
	// Remember makes a whole entry available to the arrow keys.
	Remember(entry string)
	// Close restores the terminal. Another goroutine may call it, and a pending ReadLine then gives io.EOF.
	Close() error
}

// Open starts an Editor on standard input and output.
func Open(config Config) (Editor, error) {
	if os.Getenv("TERM") == "dumb" {
		return openPlain(config), nil
	}
	return openReadline(config)
}
