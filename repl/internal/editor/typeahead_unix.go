//go:build unix

package editor

import (
	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
)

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
