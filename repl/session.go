// Package repl is the shell, and the subcommands that share its workings. A
// Session knows nothing of terminals; Interact puts one in front of it.
package repl

import (
	"context"
	"errors"
	"fmt"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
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

// A Session holds a model, a search and the current instance.
type Session struct {
	config   Config
	out, log render.Page
	status   Status // earned since the last call of earned
	reported map[source.Diagnostic]bool

	path  string            // of the loaded file
	texts map[string]string // of that file and those that it opens, as last read
	stale bool              // they have an error, so the model is an older one
	workspace
	undo    []workspace
	written map[string]string // by :source, to each file

	browsing
	searches []*origin // those with a live solver, oldest first
	watches  []string
	moved    bool // during this entry

	latest  *core.Command // the one last run, or that of the instance last moved to
	refuted *core.Command // the latest that had no instance
	vacuous *core.Command // the latest check whose facts had none

	cleared  int // the longest length of trace known to have no more
	progress progress
	quit     bool
}

// A workspace is the model, with what was typed into it.
type workspace struct {
	model *lang.Model
	names lang.Names
	typed []*source.File // the entries that added to either
}

// browsing is where the user has been.
type browsing struct {
	visited []visit
	current int // in visited
	time    int // in the current trace
}

// typedName is the file name of what is typed at the shell.
const typedName = "input"

// NewSession makes a Session with an empty model.
func NewSession(config Config) *Session {
	s := &Session{config: config, out: config.Results.page(), log: config.Messages.page()}
	s.texts, s.written = map[string]string{}, map[string]string{}
	s.progress.page, s.progress.enabled = s.log, config.Messages.Width != nil
	return s
}

func (s *Session) earn(status Status) { s.status = max(s.status, status) }

// guarded runs work and gives the status that it earned. A bug in assay ends the work, but not the session.
func (s *Session) guarded(work func()) (status Status) {
	s.status, s.reported = OK, map[source.Diagnostic]bool{}
	defer func() {
		if r := recover(); r != nil {
			s.fail(bug(r))
		}
		status = s.status
	}()
	work()
	return
}

// limited applies the time limit.
func (s *Session) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.config.Timeout > 0 {
		return context.WithTimeout(ctx, s.config.Timeout)
	}
	return context.WithCancel(ctx)
}

// report writes diagnostics that were not just written, and tells whether none is an error.
func (s *Session) report(diagnostics ...*source.Diagnostic) bool {
	for _, d := range diagnostics {
		if !s.reported[*d] {
			s.reported[*d] = true
			s.progress.stop()
			s.log.Diagnostic(d)
		}
		if d.Severity == source.Error {
			s.earn(statusOf(d))
		}
	}
	return !source.Diagnostics(diagnostics).Failed()
}

func (s *Session) note(message string) { s.report(source.Span{}.Note("", message)) }

func (s *Session) refuse(message string) { s.fail(errors.New(message)) }

func (s *Session) fail(err error) {
	d := (*source.Diagnostic)(nil)
	if !errors.As(err, &d) {
		d = source.Span{}.Error("", s.describe(err))
	}
	s.report(d)
	s.earn(statusOf(err))
}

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

func (s *Session) view(found *explore.Found) render.View {
	return render.View{Model: s.model.Model, Instance: found.Instance}
}

// brief is the page for results that the user did not ask to see whole.
func (s *Session) brief() render.Page { return s.cutting(":show") }

// cutting is the page for results, which on a terminal cuts huge values and says what to type for the whole.
func (s *Session) cutting(whole string) render.Page {
	page := s.out
	if s.config.Results.Width != nil {
		page.Whole = whole
	}
	return page
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
