package filelock

import (
	"os"

	"golang.org/x/sys/windows"
)

// Windows locks ranges of bytes. The first byte stands for the file.
const lockedBytes = 1

func lock(file *os.File) error {
	handle := windows.Handle(file.Fd())
	return windows.LockFileEx(handle, windows.LOCKFILE_EXCLUSIVE_LOCK, 0, lockedBytes, 0, new(windows.Overlapped))
}

func unlock(file *os.File) error {
	return windows.UnlockFileEx(windows.Handle(file.Fd()), 0, lockedBytes, 0, new(windows.Overlapped))
}
