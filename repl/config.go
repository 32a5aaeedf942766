package repl

import (
	"context"
	"io"
	"strings"
	"time"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang"
	"assay/lang/core"
	"assay/repl/internal/render"
)

// An Output is somewhere that a Session writes.
type Output struct {
	io.Writer
	Color bool
	// Width gives the number of columns. It is nil unless this is a terminal.
	Width func() int
}

// defaultWidth is that of output that goes to no terminal.
const defaultWidth = 100

func (o Output) page() render.Page {
	if o.Width == nil {
		o.Width = func() int { return defaultWidth }
	}
	return render.Page{Writer: o.Writer, Color: o.Color, Width: o.Width}
}

// Config sets up a Session.
type Config struct {
	Results  Output
	Messages Output // diagnostics and progress
	JSON     bool
	Overflow rel.Overflow      // the default is that of the model's dialect: rel.Forbid for Alloy
	Dialect  lang.Dialect      // the default is lang.Detected
	Solver   func() sat.Solver // the default is the built-in one
	Timeout  time.Duration     // for each command or expression; 0 is none
}

// overflow is the rule for expressions.
func (s *Session) overflow() rel.Overflow { return s.overflowWhere(s.model != nil && s.model.Wraps) }

func (s *Session) overflowWhere(dialectWraps bool) rel.Overflow {
	switch {
	case s.config.Overflow != "":
		return s.config.Overflow
	case dialectWraps:
		return rel.Wrap
	}
	return rel.Forbid
}

func (s *Session) searchOptions(command *core.Command) kodkod.Options {
	return kodkod.Options{Solver: s.config.Solver, Overflow: s.overflowWhere(command.Wraps)}
}

func (s *Session) set(_ context.Context, argument string) {
	name, value, _ := strings.Cut(strings.Join(strings.Fields(argument), " "), " ")
	timeout, err := time.ParseDuration(value)
	switch overflow := rel.Overflow(value); {
	case name == "":
	case name == "overflow" && (overflow == rel.Forbid || overflow == rel.Wrap):
		if overflow != s.overflow() && s.origin() != nil {
			s.note(":next goes on as its command began; run the command again for the new setting")
		}
		s.config.Overflow, s.refuted = overflow, nil
	case name == "timeout" && err == nil && timeout >= 0:
		s.config.Timeout = timeout
	default:
		s.refuse("the settings are `overflow forbid|wrap` and `timeout DURATION`, such as 30s, or 0 for none")
		return
	}
	s.out.Line("overflow ", string(s.overflow()))
	s.out.Line("timeout ", s.config.Timeout.String())
}
