// Package repl is the shell and the batch subcommands, for a program that wants their text output.
// A program that wants values should use [assay/repl/explore], on which they are built.
package repl

import (
	"context"
	"io"
	"time"

	"assay/eval/rel"
	"assay/kodkod/sat"
	"assay/lang"
	"assay/repl/explore"
	"assay/repl/internal/batch"
	"assay/repl/internal/console"
	"assay/repl/internal/shell"
)

// An Output is somewhere that a Session writes.
type Output struct {
	io.Writer
	Color bool
	// Width gives the number of columns. It is nil unless this is a terminal.
	Width func() int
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
	// Recursion is how many recursive calls the finder lets nest below the first; 0 chooses that from the scope.
	Recursion int
	// Threads is how many the built-in solver puts to work on one hard problem; 0 is sat.DefaultThreads.
	Threads int
}

func (config Config) options() explore.Options {
	return explore.Options{
		Overflow:  config.Overflow,
		Dialect:   config.Dialect,
		Solver:    config.Solver,
		Timeout:   config.Timeout,
		Recursion: config.Recursion,
		Threads:   config.Threads,
	}
}

// A Status is an exit status. When several apply, the highest counts.
type Status int

const (
	OK          = Status(console.OK)
	Unexpected  = Status(console.Unexpected) // a command came out the other way
	Failed      = Status(console.Failed)     // an error in the model, an expression or the call
	Undecided   = Status(console.Undecided)  // a limit of time or size
	Interrupted = Status(console.Interrupted)
)

// A Session holds a model, a search and the current instance.
type Session struct {
	shell *shell.Shell
	batch batch.Runner
}

// NewSession makes a Session with an empty model.
func NewSession(config Config) *Session {
	out := console.New(console.Stream(config.Results), console.Stream(config.Messages))
	options := config.options()
	options.Progress = out.ShowProgress
	session := explore.New(options)
	return &Session{
		shell: shell.New(session, out),
		batch: batch.Runner{Session: session, Console: out, JSON: config.JSON},
	}
}

// ViewAtStart has [Session.Interact] and [Session.Script] begin with the command :view.
func (s *Session) ViewAtStart() { s.shell.ViewAtStart() }

// Load loads a model for the shell. If that fails, all stays as it was.
func (s *Session) Load(ctx context.Context, path string) Status {
	return Status(s.shell.Load(ctx, path))
}

// Script runs input as if it were typed at the shell. It goes on after a failing line.
func (s *Session) Script(ctx context.Context, input io.Reader) Status {
	return Status(s.shell.Script(ctx, input))
}

// Interact runs the shell on the terminal of the process, keeping typed lines in the file historyPath, if any.
func (s *Session) Interact(historyPath string) Status { return Status(s.shell.Interact(historyPath)) }

// A Format is a way to write instances.
type Format string

const (
	Table  = Format(batch.Table)
	Tuples = Format(batch.Tuples)
	XML    = Format(batch.XML)
	Dot    = Format(batch.Dot)
	CNF    = Format(batch.CNF)   // the SAT problem, which is then not solved
	AIGER  = Format(batch.AIGER) // the transition system, likewise
)

// AllInstances asks for every instance.
const AllInstances = batch.AllInstances

// An ExecRequest says what Exec does.
type ExecRequest struct {
	Path      string
	Command   string // a position, a name, or a pattern with * and ?; empty for all
	Instances int    // how many to write for each command
	Count     bool
	Format    Format // the default is Table
	Theme     string // a .thm file, or "off"; the default is the theme beside the model
	Quiet     bool   // a line for each command, and an instance only if it was not expected
	JUnit     string // a file for a report that CI services display
}

// Exec loads a model and runs its commands.
func (s *Session) Exec(ctx context.Context, request ExecRequest) Status {
	return s.ExecFiles(ctx, []string{request.Path}, request)
}

// ExecFiles is like [Session.Exec] for each of paths in turn, in place of the request's own.
func (s *Session) ExecFiles(ctx context.Context, paths []string, request ExecRequest) Status {
	return Status(s.batch.Exec(ctx, batch.ExecRequest{
		Paths:     paths,
		Command:   request.Command,
		Instances: request.Instances,
		Count:     request.Count,
		Format:    batch.Format(request.Format),
		Theme:     request.Theme,
		Quiet:     request.Quiet,
		JUnit:     request.JUnit,
	}))
}

// Commands lists the commands of a model, without solving.
func (s *Session) Commands(ctx context.Context, path string) Status {
	return Status(s.batch.Commands(ctx, path))
}

// An EvalRequest says what Eval does.
type EvalRequest struct {
	Path     string
	Instance string // an XML file; without one, only constants have values
	State    int
	Exprs    []string
	Input    io.Reader // has one expression a line, if Exprs is empty
}

// Eval evaluates expressions on a saved instance.
func (s *Session) Eval(ctx context.Context, request EvalRequest) Status {
	return Status(s.batch.Eval(ctx, batch.EvalRequest(request)))
}

// Vet parses and type-checks models, and looks at the scopes of their commands, without solving.
func (s *Session) Vet(ctx context.Context, paths []string) Status {
	return Status(s.batch.Vet(ctx, paths))
}
