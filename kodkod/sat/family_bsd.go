//go:build unix && !linux

package sat

import "syscall"

func dieWithParent(*syscall.SysProcAttr) {}
