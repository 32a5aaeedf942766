package editor

import (
	"bufio"
	"bytes"
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/chzyer/readline"
)

// What the terminal sends after an escape.
const (
	pasteStart = "[200~"
	deleteKey  = "[3~"

	// readline knows only xterm's Home and End. tmux, screen and the Linux console send the first pair.
	homeKey, endKey         = "[1~", "[4~"
	rxvtHomeKey, rxvtEndKey = "[7~", "[8~"
)

const (
	pasteEnd  = "\x1b[201~"
	tabSpaces = "  "
)

// keyboard gives what was typed between lines, and then what is typed now.
type keyboard struct{ typedAhead bytes.Buffer }

func (k *keyboard) Read(p []byte) (int, error) {
	if k.typedAhead.Len() > 0 {
		return k.typedAhead.Read(p)
	}
	return readline.Stdin.Read(p)
}

// A keyReader stands between the terminal and readline, and rewrites what readline mishandles.
// It hands over one key or one paste at a time, and reads only when asked to.
type keyReader struct {
	from        *bufio.Reader
	ready       bytes.Buffer
	gaveDelete  atomic.Bool  // whether the last key was Delete
	innerBreaks atomic.Int64 // the line breaks within a paste that ReadLine has yet to meet

	notices    <-chan Notice
	gaveNotice atomic.Pointer[Notice] // the one that the last key stood for, or nil
	keyArrives chan error             // of a wait that a notice cut short, or nil
}

func (k *keyReader) Read(p []byte) (int, error) {
	for k.ready.Len() == 0 {
		notice, err := k.awaitKey()
		if err != nil {
			return 0, err
		}
		// readline is not safe for concurrent use, so a notice goes to its goroutine as a key that can be refused.
		k.gaveNotice.Store(notice)
		if notice != nil {
			k.ready.WriteByte(readline.CharDelete)
			break
		}
		key, err := k.from.ReadByte()
		if err != nil {
			return 0, err
		}
		k.gaveDelete.Store(false)
		switch {
		case key == 0: // readline takes it for the end of input
		case key == readline.CharEsc && k.consume(pasteStart):
			text := plainText(k.paste())
			k.innerBreaks.Store(int64(strings.Count(strings.TrimSuffix(text, "\r"), "\r")))
			k.ready.WriteString(text)
		case key == readline.CharEsc && k.consume(deleteKey):
			k.gaveDelete.Store(true)
			k.ready.WriteByte(readline.CharDelete)
		case key == readline.CharEsc && (k.consume(homeKey) || k.consume(rxvtHomeKey)):
			k.ready.WriteByte(readline.CharLineStart)
		case key == readline.CharEsc && (k.consume(endKey) || k.consume(rxvtEndKey)):
			k.ready.WriteByte(readline.CharLineEnd)
		case key == '\t' && k.textFollows(): // pasted without marks, as during a solve
			k.ready.WriteString(tabSpaces)
		case key == '\r' && bytes.HasPrefix(k.buffered(), []byte("\n")): // one Enter, not two
		default:
			k.ready.WriteByte(key)
		}
	}
	return k.ready.Read(p)
}

// awaitKey returns when a key can be read, or with a notice that comes first.
func (k *keyReader) awaitKey() (*Notice, error) {
	if k.keyArrives == nil {
		if k.from.Buffered() > 0 {
			return nil, nil
		}
		k.keyArrives = make(chan error, 1)
		go func(arrives chan<- error) {
			_, err := k.from.Peek(1)
			arrives <- err
		}(k.keyArrives)
	}
	select {
	case err := <-k.keyArrives:
		k.keyArrives = nil
		return nil, err
	case notice := <-k.notices:
		return &notice, nil
	}
}

// consume skips sequence if it comes next. It waits only within an escape sequence, where readline would too.
func (k *keyReader) consume(sequence string) bool {
	for i := range len(sequence) {
		if next, err := k.from.Peek(i + 1); err != nil || next[i] != sequence[i] {
			return false
		}
	}
	k.from.Discard(len(sequence))
	return true
}

func (k *keyReader) buffered() []byte {
	waiting, _ := k.from.Peek(k.from.Buffered())
	return waiting
}

// textFollows reports whether more text came at the same moment, which is faster than anyone types.
func (k *keyReader) textFollows() bool {
	rest := bytes.TrimLeft(k.buffered(), "\t\r\n")
	return len(rest) > 0 && rest[0] >= ' ' && rest[0] != readline.CharBackspace
}

// paste reads all of a paste while the terminal is still raw, since the normal mode would echo and cut its lines.
func (k *keyReader) paste() string {
	var pasted strings.Builder
	for {
		part, err := k.from.ReadString('~')
		pasted.WriteString(part)
		if text, ended := strings.CutSuffix(pasted.String(), pasteEnd); ended || err != nil {
			return text
		}
	}
}

// plainText leaves nothing that readline would take for a command, but Enter.
func plainText(pasted string) string {
	pasted = strings.NewReplacer("\r\n", "\r", "\n", "\r", "\t", tabSpaces).Replace(pasted)
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r' || !unicode.IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return -1
	}, pasted)
}
