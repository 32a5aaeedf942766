package repl

import (
	"context"
	"errors"
	"fmt"

	"assay/lang/source"
)

// A Status is an exit status. When several are earned, the highest counts.
type Status int

const (
	OK          Status = 0
	Unexpected  Status = 1 // a command came out the other way
	Failed      Status = 2 // an error in the model, an expression or the call
	Undecided   Status = 3 // a limit of time or size
	Interrupted Status = 130
)

func (s *Session) earn(status Status) { s.status = max(s.status, status) }

func statusOf(err error) Status {
	var d *source.Diagnostic
	switch {
	case errors.Is(err, context.Canceled):
		return Interrupted
	case errors.Is(err, context.DeadlineExceeded), errors.As(err, &d) && d.Code == source.Limit:
		return Undecided
	}
	return Failed
}

func (s *Session) describe(err error) string {
	switch {
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Sprintf("the time limit of %s ran out", s.config.Timeout)
	}
	return err.Error()
}
