package view

import (
	"context"
	"errors"
	"sync"
)

// errPreempted is why the page's work was cancelled when the shell needed the session.
var errPreempted = errors.New("the shell needed the session")

// A sessionLock guards the session. The shell has priority: when it wants the lock, the page's work is cancelled.
type sessionLock struct {
	free chan struct{} // holds a value while nobody has the lock

	mutex      sync.Mutex
	shellWaits int
	cancelPage context.CancelCauseFunc // ends the page's latest work; nil before the first
}

// newSessionLock makes a lock that the shell holds.
func newSessionLock() *sessionLock { return &sessionLock{free: make(chan struct{}, 1)} }

func (l *sessionLock) lockForShell() {
	l.mutex.Lock()
	l.shellWaits++
	if l.cancelPage != nil {
		l.cancelPage(errPreempted)
	}
	l.mutex.Unlock()

	<-l.free

	l.mutex.Lock()
	l.shellWaits--
	l.mutex.Unlock()
}

func (l *sessionLock) unlock() { l.free <- struct{}{} }

// runForPage waits until the shell is idle, and runs work with the lock. The work must stop when its context ends.
func (l *sessionLock) runForPage(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-l.free:
			if l.admitPage(cancel) {
				defer l.unlock()
				return work(ctx)
			}
			l.unlock()
		}
	}
	return ctx.Err()
}

// admitPage refuses if the shell is waiting too.
func (l *sessionLock) admitPage(cancel context.CancelCauseFunc) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.shellWaits > 0 {
		return false
	}
	l.cancelPage = cancel
	return true
}
