//go:build unix

package editor

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
)

const (
	markPastes   = "\x1b[?2004h"
	unmarkPastes = "\x1b[?2004l"
)

// stopJob does what Ctrl-Z does on a terminal in its normal mode, and returns when the job goes on.
// The whole process group stops, or a wrapper script would keep the terminal from the user's shell.
func stopJob() {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	if syscall.Kill(0, syscall.SIGTSTP) == nil {
		select {
		case <-resumed:
		case <-time.After(time.Second): // with no job control, the signal is ignored
		}
	}
}

// typedAhead takes the lines that wait in the terminal while it is in its normal mode.
// There a Ctrl-D is no character but an empty read, which a switch to raw mode would lose.
func typedAhead() (keys []byte) {
	line := make([]byte, 4096)
	for {
		var waiting unix.FdSet // macOS cannot poll a terminal
		waiting.Set(unix.Stdin)
		if ready, err := unix.Select(unix.Stdin+1, &waiting, nil, nil, &unix.Timeval{}); err != nil || ready == 0 {
			return keys
		}
		n, err := unix.Read(unix.Stdin, line)
		if err != nil {
			return keys
		}
		if n == 0 {
			return append(keys, readline.CharDelete)
		}
		keys = append(keys, line[:n]...)
	}
}
