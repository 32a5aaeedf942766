//go:build unix

package history

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock holds until the file is closed.
func lock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX) }
