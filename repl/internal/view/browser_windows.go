package view

import (
	"os/exec"
	"syscall"
)

// detach keeps a program out of reach of Ctrl-C.
func detach(program *exec.Cmd) {
	program.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}
