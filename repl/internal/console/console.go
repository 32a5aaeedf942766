// Package console is what the shell and the batch subcommands share: two output streams, the progress line, the exit
// status, and the wording of verdicts and values.
package console

import (
	"context"
	"errors"
	"fmt"
	"io"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/render"
	"assay/repl/internal/task"
)

// A Status is an exit status. When several apply, the highest counts.
type Status int

const (
	OK          Status = 0
	Unexpected  Status = 1 // a command came out the other way
	Failed      Status = 2 // an error in the model, an expression or the call
	Undecided   Status = 3 // a limit of time or size
	Interrupted Status = 130
)

// StatusOf is the status that an error leads to.
func StatusOf(err error) Status {
	switch {
	case err == nil:
		return OK
	case errors.Is(err, context.Canceled):
		return Interrupted
	case explore.Undecided(err):
		return Undecided
	}
	return Failed
}

// Describe puts an error into words.
func Describe(err error) string {
	if errors.Is(err, context.Canceled) {
		return "interrupted"
	}
	return err.Error()
}

// A Stream is somewhere to write.
type Stream struct {
	io.Writer
	Color bool
	Width func() int // in columns; nil unless this is a terminal
}

// defaultWidth is that of output that goes to no terminal.
const defaultWidth = 100

// A Console presents the results of one request at a time.
type Console struct {
	Out render.Page // results
	Log render.Page // diagnostics

	results    *resultWriter
	isTerminal bool // the results go to one
	progress   *progressLine
	pager      *Pager        // nil if there is none
	paging     *pagingWriter // nil outside Paged

	status   Status // of the present request
	reported map[source.Diagnostic]bool
}

// New makes a Console. Progress is shown if messages go to a terminal.
func New(results, messages Stream) *Console {
	progress := &progressLine{page: messages.Page(), enabled: messages.Width != nil}
	writer := &resultWriter{Writer: progress.erasedBy(results.Writer), ctx: context.Background()}
	c := &Console{
		Out:        results.pageOn(writer),
		Log:        messages.pageOn(progress.erasedBy(messages.Writer)),
		results:    writer,
		isTerminal: results.Width != nil,
		progress:   progress,
		reported:   map[source.Diagnostic]bool{},
	}
	c.Out.Closed = writer.closed
	if messages.Width != nil {
		c.Log.Writer = wrappingWriter{c.Log.Writer, messages.Width}
	}
	return c
}

// Page writes straight to s.
func (s Stream) Page() render.Page { return s.pageOn(s.Writer) }

func (s Stream) pageOn(writer io.Writer) render.Page {
	page := render.Page{Writer: writer, Color: s.Color, Width: s.Width}
	if s.Width == nil {
		page.Width = func() int { return defaultWidth }
	}
	return page
}

// Serve runs one request and gives its status. It is the front ends' boundary for panics: a bug ends only the request.
func (c *Console) Serve(ctx context.Context, request func()) Status {
	c.status = OK
	clear(c.reported)
	c.results.begin(ctx)
	c.Fail(task.Protect(func() error {
		request()
		return nil
	}))
	c.progress.erase()
	c.Fail(c.results.end())
	return c.status
}

// WritesToTerminal reports whether the results go to one.
func (c *Console) WritesToTerminal() bool { return c.isTerminal }

// LogsToTerminal reports whether a person is likely to read the messages.
func (c *Console) LogsToTerminal() bool { return c.progress.enabled }

// Status is that of the present request so far.
func (c *Console) Status() Status { return c.status }

// RaiseStatus makes the status of the present request at least status.
func (c *Console) RaiseStatus(status Status) { c.status = max(c.status, status) }

// Report writes the diagnostics that the present request has not written yet.
func (c *Console) Report(diagnostics ...*source.Diagnostic) {
	for _, d := range diagnostics {
		if !c.reported[*d] {
			c.reported[*d] = true
			c.FlushPaged()
			c.Log.Diagnostic(d)
		}
		if d.Severity == source.Error {
			c.RaiseStatus(StatusOf(d))
		}
	}
}

// Fail reports err, unless it is nil.
func (c *Console) Fail(err error) {
	if err == nil {
		return
	}
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	if !ok {
		diagnostic = source.Span{}.Error("", Describe(err))
	}
	c.Report(diagnostic)
	c.RaiseStatus(StatusOf(err))
}

// Succeeded reports what an operation gave beside its value, and tells whether that has no error.
func (c *Console) Succeeded(diagnostics source.Diagnostics, err error) bool {
	c.Report(diagnostics...)
	c.Fail(err)
	return err == nil
}

// Refuse reports an error that has no place.
func (c *Console) Refuse(message string) { c.Fail(errors.New(message)) }

// Note reports a remark that has no place.
func (c *Console) Note(message string) { c.Report(source.Span{}.Note("", message)) }

// Abridged is the page for results that the user did not ask to see whole.
// On a terminal it cuts huge values, and says to type whole for the rest.
func (c *Console) Abridged(whole string) render.Page {
	page := c.Out
	if c.isTerminal {
		page.Whole = whole
	}
	return page
}

// maxBytesAfterCancel is enough to tell of an interruption, and too few to go on with a long listing.
const maxBytesAfterCancel = 4 << 10

// A resultWriter takes nothing more after a write has failed, or soon after the request is cancelled.
// So what writes to it need not check each write.
type resultWriter struct {
	io.Writer
	ctx              context.Context
	bytesAfterCancel int
	err              error
}

func (w *resultWriter) begin(ctx context.Context) { *w = resultWriter{Writer: w.Writer, ctx: ctx} }

// end gives the reason why some results of the request were not written, or nil.
func (w *resultWriter) end() error {
	err := w.err
	w.begin(context.Background())
	return err
}

func (w *resultWriter) closed() bool { return w.err != nil }

func (w *resultWriter) Write(p []byte) (int, error) {
	if w.err == nil && w.ctx.Err() != nil {
		if w.bytesAfterCancel > maxBytesAfterCancel {
			w.err = w.ctx.Err()
		}
		w.bytesAfterCancel += len(p) // a write is never cut, since it may be a line of JSON
	}
	if w.err != nil {
		return 0, w.err
	}
	n, err := w.Writer.Write(p)
	if err != nil {
		w.err = fmt.Errorf("cannot write the results: %w", err)
	}
	return n, w.err
}
