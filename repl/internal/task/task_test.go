package task

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"
)

func TestWorkThatIgnoresItsContextIsAbandoned(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	late := errors.New("late")
	_, err := Run(ctx, nil, func() (int, error) {
		cancel()
		<-release
		return 1, late
	})
	running, ok := errors.AsType[*Abandoned](err)
	if !ok || !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	close(release)
	<-running.Done()
	if running.Result() != late {
		t.Errorf("the work's own error is %v", running.Result())
	}
}

func TestAPanicBecomesABug(t *testing.T) {
	_, err := Run(t.Context(), nil, func() (int, error) { panic("a slip") })
	if bug, ok := errors.AsType[Bug](err); !ok || bug.Cause != "a slip" {
		t.Errorf("got %v", err)
	}
}

func TestTheErrorNamesTheTimeLimit(t *testing.T) {
	ctx, cancel := WithLimit(t.Context(), time.Now(), time.Millisecond)
	defer cancel()
	_, err := Run(ctx, nil, func() (int, error) {
		<-ctx.Done()
		return 0, ctx.Err()
	})
	if !errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "limit of 1ms") {
		t.Errorf("got %v", err)
	}
}

func TestTheCallerIsTickedWhileItWaits(t *testing.T) {
	ticked := make(chan int, 100)
	got, err := Run(t.Context(), func() { ticked <- 7 }, func() (int, error) { return <-ticked, nil })
	if got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}
