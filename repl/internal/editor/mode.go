package editor

import (
	"os"
	"sync"

	"github.com/chzyer/readline"
)

// A terminalMode switches the terminal between normal and raw, where it also marks pastes.
// No input is discarded.
type terminalMode struct {
	mutex         sync.Mutex
	terminal      readline.RawMode
	isRaw, closed bool
}

func (m *terminalMode) enterRaw() error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.isRaw || m.closed {
		return nil
	}
	if err := m.terminal.Enter(); err != nil {
		return err
	}
	m.isRaw = true
	_, err := os.Stdout.WriteString(markPastes)
	return err
}

func (m *terminalMode) leaveRaw() error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !m.isRaw {
		return nil
	}
	m.isRaw = false
	os.Stdout.WriteString(unmarkPastes) // the mode must be restored even if this fails
	return m.terminal.Exit()
}

// close leaves the terminal normal for good, even if a ReadLine is just starting.
func (m *terminalMode) close() error {
	m.mutex.Lock()
	m.closed = true
	m.mutex.Unlock()
	return m.leaveRaw()
}

// screenWidth guesses for a terminal that reports no size, on which readline would loop for ever.
func screenWidth() int {
	if width := readline.GetScreenWidth(); width > 0 {
		return width
	}
	return 80
}
