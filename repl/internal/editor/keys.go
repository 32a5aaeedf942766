package editor

import (
	"bufio"
	"bytes"
	"strings"
	"unicode"
)

// Sequences of the terminal.
const (
	markPastes  = "\x1b[?2004h"
	leavePastes = "\x1b[?2004l"
	pasteStart  = "[200~" // after an escape, as is deleteKey
	pasteEnd    = "\x1b[201~"
	deleteKey   = "[3~"

	escape = 0x1b
	ctrlZ  = 0x1a
)

// keys stands between the terminal and readline, and takes out what readline mishandles.
type keys struct {
	from    *bufio.Reader
	suspend func()
	isEmpty func() bool
	ready   bytes.Buffer
}

func (k *keys) Read(p []byte) (int, error) {
	for k.ready.Len() == 0 {
		key, err := k.from.ReadByte()
		switch {
		case err != nil:
			return 0, err
		case key == 0: // readline takes it for the end of input
		case key == ctrlZ:
			k.suspend()
		case key == escape && k.takes(pasteStart):
			k.paste()
		case key == escape && k.isEmpty() && k.takes(deleteKey): // which readline takes for Ctrl-D
		default:
			k.ready.WriteByte(key)
		}
	}
	return k.ready.Read(p)
}

// takes skips sequence if it has arrived already.
func (k *keys) takes(sequence string) bool {
	next, _ := k.from.Peek(min(k.from.Buffered(), len(sequence)))
	if string(next) == sequence {
		k.from.Discard(len(sequence))
	}
	return string(next) == sequence
}

// paste reads all of a paste while the terminal is still raw, and makes plain text of it.
func (k *keys) paste() {
	var pasted strings.Builder
	for !strings.HasSuffix(pasted.String(), pasteEnd) {
		part, err := k.from.ReadString('~')
		if pasted.WriteString(part); err != nil {
			break
		}
	}
	text := strings.NewReplacer("\r\n", "\r", "\n", "\r", "\t", "  ", pasteEnd, "").Replace(pasted.String())
	k.ready.WriteString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\r' {
			return -1
		}
		return r
	}, text))
}
