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
)

const (
	pasteEnd  = "\x1b[201~"
	tabSpaces = "  "
)

// keyboard gives what was typed between lines, and then what is typed now.
type keyboard struct{ early bytes.Buffer }

func (k *keyboard) Read(p []byte) (int, error) {
	if k.early.Len() > 0 {
		return k.early.Read(p)
	}
	return readline.Stdin.Read(p)
}

// keys stands between the terminal and readline, and takes out what readline mishandles.
// It hands over one key or one paste at a time, and reads only when asked to.
type keys struct {
	from        *bufio.Reader
	ready       bytes.Buffer
	gaveDelete  atomic.Bool  // whether the last key was Delete
	innerBreaks atomic.Int64 // the line breaks within a paste that ReadLine has yet to meet
}

func (k *keys) Read(p []byte) (int, error) {
	for k.ready.Len() == 0 {
		key, err := k.from.ReadByte()
		if err != nil {
			return 0, err
		}
		k.gaveDelete.Store(false)
		switch {
		case key == 0: // readline takes it for the end of input
		case key == readline.CharEsc && k.takes(pasteStart):
			text := plainText(k.paste())
			k.innerBreaks.Store(int64(strings.Count(strings.TrimSuffix(text, "\r"), "\r")))
			k.ready.WriteString(text)
		case key == readline.CharEsc && k.takes(deleteKey):
			k.gaveDelete.Store(true)
			k.ready.WriteByte(readline.CharDelete)
		case key == '\t' && k.textFollows(): // pasted without marks, as during a solve
			k.ready.WriteString(tabSpaces)
		case key == '\r' && bytes.HasPrefix(k.arrived(), []byte("\n")):
		default:
			k.ready.WriteByte(key)
		}
	}
	return k.ready.Read(p)
}

// takes skips sequence if it comes next. It waits only within an escape sequence, where readline would too.
func (k *keys) takes(sequence string) bool {
	for i := range len(sequence) {
		if next, err := k.from.Peek(i + 1); err != nil || next[i] != sequence[i] {
			return false
		}
	}
	k.from.Discard(len(sequence))
	return true
}

func (k *keys) arrived() []byte {
	waiting, _ := k.from.Peek(k.from.Buffered())
	return waiting
}

// textFollows reports whether more text came at the same moment, which is faster than anyone types.
func (k *keys) textFollows() bool {
	rest := bytes.TrimLeft(k.arrived(), "\t\r\n")
	return len(rest) > 0 && rest[0] >= ' ' && rest[0] != readline.CharBackspace
}

// paste reads all of a paste while the terminal is still raw, since the normal mode would echo and cut its lines.
func (k *keys) paste() string {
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
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r' || !unicode.IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return -1
	}, strings.NewReplacer("\r\n", "\r", "\n", "\r", "\t", tabSpaces).Replace(pasted))
}
