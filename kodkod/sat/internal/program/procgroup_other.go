//go:build !unix

package program

import (
	"os/exec"
	"strconv"
)

// A processGroup needs no state on Windows, which can end a tree of processes by its root.
type processGroup struct{}

func newProcessGroup([]string) *processGroup { return &processGroup{} }

// run runs cmd, and on cancellation ends its whole tree of processes.
func (*processGroup) run(cmd *exec.Cmd) error {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return cmd.Run()
}

func (*processGroup) close() {}
