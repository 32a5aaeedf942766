//go:build unix

package program

import (
	"io"
	"os/exec"
	"syscall"
	"time"
)

// A processGroup holds a program and all that it starts.
//
// Its leader is a watchdog: a shell that waits for the end of a pipe from assay. If assay dies, even of SIGKILL,
// the system closes the pipe, and the watchdog removes the run's files and kills the group.
// So neither assay nor a Go program that uses it needs a signal handler.
type processGroup struct {
	watchdog *exec.Cmd // nil on a system without /bin/sh
	pipe     io.Closer
}

const watchdogScript = `trap '' HUP INT TERM; read -r line; [ $# = 0 ] || command -p rm -f -- "$@"; kill -s KILL 0`

// terminationGrace is how long a cancelled program has between SIGTERM and SIGKILL.
// A launcher such as srun needs it to end its remote processes.
const terminationGrace = 50 * time.Millisecond

func newProcessGroup(files []string) *processGroup {
	watchdog := exec.Command("/bin/sh", append([]string{"-c", watchdogScript, "watchdog"}, files...)...)
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	pipe, err := watchdog.StdinPipe()
	if err != nil || watchdog.Start() != nil {
		return &processGroup{}
	}
	return &processGroup{watchdog: watchdog, pipe: pipe}
}

// run runs cmd, and then kills whatever is left in the group.
func (g *processGroup) run(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if g.watchdog != nil {
		cmd.SysProcAttr.Pgid = g.watchdog.Process.Pid
	}
	signalGroup := func(signal syscall.Signal) error {
		if leader := cmd.SysProcAttr.Pgid; leader != 0 {
			return syscall.Kill(-leader, signal)
		}
		return syscall.Kill(-cmd.Process.Pid, signal)
	}
	cmd.Cancel = func() error { return signalGroup(syscall.SIGTERM) }
	cmd.WaitDelay = terminationGrace
	if err := cmd.Start(); err != nil {
		return err
	}
	defer signalGroup(syscall.SIGKILL)
	return cmd.Wait()
}

func (g *processGroup) close() {
	if g.watchdog != nil {
		g.pipe.Close()
		g.watchdog.Wait()
	}
}
