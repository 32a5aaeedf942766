//go:build unix

package program

import (
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
)

// A processGroup holds a program and all that it starts. The program leads a session too, since launchers such as
// mpirun put their children in groups of their own.
//
// A watchdog shell waits for the end of a pipe from assay. If assay dies, even of SIGKILL, the system closes the pipe,
// and the watchdog removes the run's files and kills the session.
// So neither assay nor a Go program that uses it needs a signal handler.
type processGroup struct {
	watchdog *exec.Cmd // nil on a system without /bin/sh
	pipe     *os.File
}

const shell = "/bin/sh"

// watchdogScript reads the number of the session, and then a second line if the program has ended by itself.
const watchdogScript = `
trap '' HUP INT TERM
read -r session
while read -r ended; do session=; done
[ $# = 0 ] || command -p rm -f -- "$@"
if [ -n "$session" ]; then
	kill -s KILL -- "-$session"
	pkill -KILL -s "$session"
fi`

// launchScript tells the watchdog of the session before the program runs, so that assay cannot die in between.
const launchScript = `echo $$ >&3; exec "$@" 3>&-`

// terminationGrace is how long a cancelled program has between SIGTERM and SIGKILL.
// A launcher such as srun needs it to end its remote processes.
const terminationGrace = 50 * time.Millisecond

func newProcessGroup(files []string) *processGroup {
	reader, writer, err := os.Pipe()
	if err != nil {
		return &processGroup{}
	}
	defer reader.Close()
	watchdog := exec.Command(shell, append([]string{"-c", watchdogScript, "watchdog"}, files...)...)
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	watchdog.Stdin = reader
	if watchdog.Start() != nil {
		writer.Close()
		return &processGroup{}
	}
	return &processGroup{watchdog: watchdog, pipe: writer}
}

// run runs cmd, and then kills whatever is left in the group.
func (g *processGroup) run(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if g.watchdog != nil {
		cmd.Args = slices.Concat([]string{shell, "-c", launchScript, "assay", cmd.Path}, cmd.Args[1:])
		cmd.Path = shell
		cmd.ExtraFiles = []*os.File{g.pipe}
	}
	wasCancelled := false
	cmd.Cancel = func() error {
		wasCancelled = true
		return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
	}
	cmd.WaitDelay = terminationGrace
	if err := cmd.Start(); err != nil {
		return err
	}
	err := cmd.Wait()
	syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	if g.watchdog != nil && !wasCancelled {
		g.pipe.WriteString("ended\n") // which spares a short run the search through all processes
	}
	return err
}

func (g *processGroup) close() {
	if g.watchdog != nil {
		g.pipe.Close()
		g.watchdog.Wait()
	}
}
