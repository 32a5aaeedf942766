//go:build unix

package sat

import (
	"os/exec"
	"runtime"
	"syscall"
)

// runAndSweep runs cmd in a process group of its own, and kills what is left of the group when it ends.
func runAndSweep(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	runtime.LockOSThread() // to Linux, the parent is the thread
	defer runtime.UnlockOSThread()
	if err := cmd.Start(); err != nil {
		return err
	}
	defer syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	return cmd.Wait()
}
