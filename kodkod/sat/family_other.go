//go:build !unix

package sat

import (
	"os/exec"
	"strconv"
)

// runAndSweep runs cmd, and on cancellation has Windows end its whole tree of processes.
func runAndSweep(cmd *exec.Cmd) error {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return cmd.Run()
}
