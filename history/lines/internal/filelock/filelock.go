// Package filelock lets processes take turns, by an exclusive lock on a file.
package filelock

import (
	"errors"
	"fmt"
	"os"
	"time"
)

// maxWait is far more than a write takes. A shell that holds the lock longer has been suspended.
const maxWait = 3 * time.Second

// A Lock is held until it is released or the process ends.
type Lock struct{ file *os.File }

// Acquire locks the file at path, and makes it if there is none. It gives up after a few seconds.
func Acquire(path string) (*Lock, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	held := &Lock{file}
	locked := make(chan error, 1)
	go func() { locked <- lock(file) }()
	select {
	case err := <-locked:
		if err != nil {
			file.Close()
			return nil, fmt.Errorf("lock %s: %w", path, err)
		}
		return held, nil
	case <-time.After(maxWait):
		go func() { // the request cannot be withdrawn, so give the lock back when it comes
			<-locked
			held.Release()
		}()
		return nil, fmt.Errorf("another program holds the lock %s", path)
	}
}

// Release unlocks the file and closes it. Closing alone is not enough on Windows, which then unlocks in its own time.
func (l *Lock) Release() error { return errors.Join(unlock(l.file), l.file.Close()) }
