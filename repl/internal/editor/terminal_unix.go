//go:build unix

package editor

import (
	"os"
	"os/signal"
	"syscall"
	"time"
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
