package lang

import (
	"context"
	"fmt"
	"runtime/debug"

	"assay/lang/internal/check"
	"assay/lang/source"
)

func stopped() source.Diagnostics {
	return source.Diagnostics{source.Span{}.Error(source.Limit, "reading was stopped before it finished")}
}

// recoverStop is deferred, and turns a check that was stopped into an error.
func recoverStop(found *source.Diagnostics) {
	switch thrown := recover().(type) {
	case nil:
	case check.Stopped:
		*found = stopped()
	default:
		panic(thrown)
	}
}

// detached returns as soon as ctx ends, even if load waits on a pipe or is parsing.
// A load shares nothing, and one left behind ends when it reaches the checker.
func detached(ctx context.Context, load func() (*Model, source.Diagnostics)) (*Model, source.Diagnostics) {
	if ctx.Done() == nil {
		return load()
	}
	var model *Model
	var found source.Diagnostics
	done := make(chan error, 1)
	go func() {
		defer close(done)
		defer func() {
			if bug := recover(); bug != nil {
				done <- fmt.Errorf("%v\n%s", bug, debug.Stack())
			}
		}()
		defer recoverStop(&found)
		model, found = load()
	}()
	select {
	case <-ctx.Done():
		return nil, stopped()
	case bug := <-done:
		if bug != nil {
			panic(bug)
		}
		return model, found
	}
}
