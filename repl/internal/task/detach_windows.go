package task

import (
	"os/exec"
	"syscall"
)

// Detach keeps a program out of reach of Ctrl-C.
func Detach(program *exec.Cmd) {
	program.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}
