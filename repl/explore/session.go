// Package explore loads a model, finds its instances and answers questions about them. It is what the shell and the
// subcommands are built on, so it gives their answers: each instance is re-checked by the interpreter, and none is a
// renaming of an earlier one.
//
// A program that only wants instances needs [Open], [Session.Instances] and [Session.EvaluateIn]. For interactive
// use, a [Session] also keeps what was added to the model, the instances seen and a current one among them.
//
// Whatever reads text gives its warnings and errors as diagnostics, and the first error also as its error. Whatever
// takes a context returns within about 25 ms of its end, with an error that wraps the context's, and loses nothing.
package explore

import (
	"context"
	"errors"
	"time"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/task"
)

// Options set up a Session. The zero value gives the defaults of the command line.
type Options struct {
	Overflow rel.Overflow      // the default is the rule of the model's dialect: rel.Forbid for Alloy
	Dialect  lang.Dialect      // the default is lang.Detected
	Solver   func() sat.Solver // the default is the built-in one
	Timeout  time.Duration     // for each command or expression; 0 is none
	// Recursion is how many recursive calls the finder lets nest below the first; 0 chooses that from the scope.
	Recursion int
	// Threads is how many the built-in solver puts to work on one hard problem; 0 is DefaultThreads.
	Threads int
	// Files is where the model and its modules are read from, such as an editor's buffers. The default is the disk.
	Files lang.Files

	// Progress, if set, is called five times a second during long work, on the goroutine that called the Session.
	Progress func(Progress)

	factChecks *factChecks // shared by the commands of one call of Searches; otherwise nil
}

// The usual and the greatest value of [Options.Threads].
const (
	DefaultThreads = sat.DefaultThreads
	MaxThreads     = sat.MaxThreads
)

// withLimit applies the time limit from now on.
func (o Options) withLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	return task.WithLimit(ctx, time.Now(), o.Timeout)
}

func (o Options) forFinder() kodkod.Options {
	return kodkod.Options{Solver: o.Solver, Overflow: o.Overflow, Recursion: o.Recursion, Threads: o.Threads}
}

// A Session is a model, with the instances that were seen of it. It is not safe for concurrent use.
type Session struct {
	options Options
	file    modelFile
	workspace
	undo    []workspace // oldest first
	visits  visits
	watches []string

	latest  *core.Command // the one last run, or that of the instance last moved to
	refuted *Outcome      // the latest that had no instance
}

// What a Session needs for a request, and lacks.
var (
	ErrNoInstance    = errors.New("there is no instance yet")
	ErrNoFile        = errors.New("no file is loaded")
	ErrNoCommand     = errors.New("no command has been run")
	ErrNothingToUndo = errors.New("there is nothing to undo")
)

// New makes a Session with an empty model.
func New(options Options) *Session { return &Session{options: options} }

// Open makes a Session with the model in a file. To see its warnings too, use [New] and [Session.Load].
func Open(ctx context.Context, path string, options Options) (*Session, error) {
	s := New(options)
	if _, err := s.Load(ctx, path); err != nil {
		return nil, err
	}
	return s, nil
}

// OpenText is like [Open] for a model in memory. The modules that it opens are found from the working directory.
func OpenText(ctx context.Context, text string, options Options) (*Session, error) {
	s := New(options)
	model, _, err := s.options.compile(ctx, func(ctx context.Context) (*lang.Model, source.Diagnostics) {
		return lang.Compile(ctx, &source.File{Name: "model", Text: text}, options.Dialect)
	})
	if err != nil {
		return nil, err
	}
	s.replaceModel(model)
	return s, nil
}

// Options gives the present options.
func (s *Session) Options() Options { return s.options }

// SetOptions applies to later commands and expressions. A search that has begun keeps its options, but for the Timeout.
func (s *Session) SetOptions(options Options) {
	if options.Overflow != s.options.Overflow || options.Recursion != s.options.Recursion {
		s.refuted = nil
	}
	s.options = options
}

// Model is the loaded model, with the declarations that were entered since.
func (s *Session) Model() *lang.Model {
	// The empty model is made on demand, since most sessions load another at once. The 2001 notation has none.
	for _, dialect := range []lang.Dialect{s.options.Dialect, lang.Detected} {
		if s.model == nil {
			s.model, _ = lang.Compile(context.Background(), entrySource(""), dialect)
		}
	}
	return s.model
}

// Names are what text can refer to beyond the model: lets, and the atoms and witnesses of the current instance.
func (s *Session) Names() lang.Names { return s.namesIn(s.Current()) }

func (s *Session) namesIn(instance *Instance) lang.Names {
	names := s.names
	names.Instance = instance.typesByName()
	return names
}

// Overflow is the rule for expressions: that of the options, or else that of the dialect.
func (s *Session) Overflow() rel.Overflow { return s.options.Overflow.OrDefault(s.Model().Wraps) }

// firstError is nil if there is none.
func firstError(diagnostics source.Diagnostics) error {
	for _, d := range diagnostics {
		if d.Severity == source.Error {
			return d
		}
	}
	return nil
}
