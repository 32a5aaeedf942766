//go:build unix

package task

import (
	"os/exec"
	"syscall"
)

// Detach keeps a program off the terminal, and out of reach of Ctrl-C.
func Detach(program *exec.Cmd) { program.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }
