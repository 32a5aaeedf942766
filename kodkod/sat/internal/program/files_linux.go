package program

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// createAnonymous makes a file in memory, and reports whether it could. The path goes through assay's own
// entry in /proc, so it also works behind a wrapper that does not pass file descriptors on.
func (f *runFile) createAnonymous() bool {
	fd, err := unix.MemfdCreate("assay", unix.MFD_CLOEXEC)
	if err != nil {
		return false
	}
	f.file = os.NewFile(uintptr(fd), "the solver's temporary file")
	self, err := os.Readlink("/proc/self") // not Getpid, since /proc may belong to another PID namespace
	if err != nil {
		return false
	}
	f.path = fmt.Sprintf("/proc/%s/fd/%d", self, fd)
	return unix.Access(f.path, unix.R_OK|unix.W_OK) == nil
}
