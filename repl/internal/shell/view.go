package shell

import (
	"context"
	"os/exec"
	"time"

	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/task"
	"assay/repl/internal/view"
)

// ViewAtStart has the shell begin with the command :view.
func (s *Shell) ViewAtStart() { s.startsWithView = true }

// startView is called as the shell starts to read entries.
func (s *Shell) startView(ctx context.Context) {
	if s.startsWithView {
		s.console.Serve(ctx, func() { s.showInBrowser(ctx, "") })
	}
}

func (s *Shell) showInBrowser(_ context.Context, argument string) {
	switch argument {
	case "":
		s.openView()
	case "off":
		if !s.view.Close() {
			s.out.Line("there is no view to close")
		}
	default:
		s.console.Refuse("usage: :view [off]")
	}
}

// openView starts no browser for a script.
func (s *Shell) openView() {
	address, err := s.view.Open(s.announce)
	if err != nil {
		s.fail(err)
		return
	}
	s.out.Line("the view is at ", address)
	if s.dialogue != nil && !s.view.OpenBrowser() {
		s.console.Note("no browser was found, so open that address yourself")
	}
}

// announce tells what the page did, while the shell waits for input.
func (s *Shell) announce(message string) {
	message = "the page " + message
	if s.dialogue != nil {
		s.dialogue.interject(message)
	} else {
		s.console.Log.Line(message)
	}
}

// updatingView has the view catch up before pager starts, since the shell is busy until its reader leaves.
func (s *Shell) updatingView(ctx context.Context, pager *console.Pager) *console.Pager {
	if pager == nil {
		return nil
	}
	updating := *pager
	updating.Command = func() *exec.Cmd {
		s.view.Update(ctx)
		return pager.Command()
	}
	return &updating
}

// writePage writes the page of the view as one file.
func (s *Shell) writePage(ctx context.Context, path string, request display.Request) {
	request.Functions = true
	request.Watches = true
	sequence, err := s.display.Sequence(ctx, s.session.Current(), request)
	if err != nil {
		s.fail(err)
		return
	}
	makeDocument := s.view.Document(ctx, sequence)
	ctx, cancel := task.WithLimit(ctx, time.Now(), s.session.Options().Timeout)
	defer cancel()
	page, err := task.Run(ctx, s.console.Ticker("drawing"), func() (view.Document, error) { return makeDocument(ctx) })
	if err != nil {
		s.fail(err)
		return
	}
	s.writeFile(path, page.HTML)
	if page.NoGraph != "" {
		s.console.Note("the page has only tables: " + page.NoGraph)
	}
}
