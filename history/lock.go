package history

import (
	"fmt"
	"os"
	"time"
)

// longestTurn is far more than a write takes. A shell that holds the lock longer has been suspended.
const longestTurn = 3 * time.Second

// takeTurn locks the file at path, until the result is closed.
func takeTurn(path string) (*os.File, error) {
	guard, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, ownerOnly)
	if err != nil {
		return nil, err
	}
	locked := make(chan error, 1)
	go func() { locked <- lock(guard) }()
	select {
	case err := <-locked:
		if err != nil {
			guard.Close()
			return nil, fmt.Errorf("lock %s: %w", path, err)
		}
		return guard, nil
	case <-time.After(longestTurn):
		go func() {
			<-locked
			guard.Close()
		}()
		return nil, fmt.Errorf("another program holds the lock %s", path)
	}
}
