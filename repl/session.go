// Package repl is the shell, and the subcommands that share its workings. A
// Session knows nothing of terminals; Interact puts one in front of it.
package repl

import (
	"context"

	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/render"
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

	straggler <-chan struct{} // closed when an abandoned search ends; nil if there is none
	progress  progress
	quit      bool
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

// guarded runs work and gives the status that it earned. A bug in assay ends the work, but not the session.
func (s *Session) guarded(ctx context.Context, work func()) (status Status) {
	s.status, s.reported, s.out.Writer = OK, map[source.Diagnostic]bool{}, &valve{Writer: s.config.Results.Writer, ctx: ctx}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case cutOff:
			s.fail(ctx.Err())
		default:
			s.fail(bug(r))
		}
		status, s.out.Writer = s.status, s.config.Results.Writer
	}()
	work()
	return
}
