//go:build unix

package view

import (
	"os/exec"
	"syscall"
)

// detach keeps a program off the terminal, and out of reach of Ctrl-C.
func detach(program *exec.Cmd) { program.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }
