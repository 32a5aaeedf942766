package console

import (
	"bytes"
	"errors"
	"io"
	"os/exec"
)

// A Pager shows results that do not fit on the screen.
type Pager struct {
	Height  func() int
	Command func() *exec.Cmd // reads the text, and writes to the terminal
}

// SetPager turns paging on.
func (c *Console) SetPager(pager *Pager) { c.pager = pager }

// Paged runs write, and sends its results through the pager, if there is one and they do not fit on the screen.
func (c *Console) Paged(write func()) {
	if c.paging != nil || c.pager == nil || !c.isTerminal {
		write()
		return
	}
	c.paging = &pagingWriter{screen: c.results.Writer, pager: c.pager, erase: c.progress.erase}
	c.results.Writer = c.paging
	defer func() {
		c.FlushPaged()
		c.results.Writer = c.paging.screen
		c.paging = nil
	}()
	write()
}

// FlushPaged shows the results so far and waits for their reader, before a message or more work.
func (c *Console) FlushPaged() {
	if c.paging == nil {
		return
	}
	err := c.paging.flush()
	if c.results.err == nil || errors.Is(c.results.err, errPagerLeft) {
		c.results.err = err
	}
}

// errPagerLeft ends a listing whose reader has seen enough.
var errPagerLeft = errors.New("the pager has ended")

// A pagingWriter holds text back until that is known to fill the screen, and then starts the pager.
type pagingWriter struct {
	screen io.Writer
	pager  *Pager
	erase  func()

	held    bytes.Buffer
	lines   int
	running *exec.Cmd
	pipe    io.WriteCloser
}

func (w *pagingWriter) Write(p []byte) (int, error) {
	if w.running != nil {
		return w.send(p)
	}
	w.held.Write(p)
	w.lines += bytes.Count(p, []byte("\n"))
	if w.pager == nil || w.lines < w.pager.Height() || !w.start() {
		return len(p), nil
	}
	_, err := w.send(w.held.Bytes())
	return len(p), err
}

// start gives up on a pager that cannot be started. The text then goes to the screen.
func (w *pagingWriter) start() bool {
	w.erase()
	command := w.pager.Command()
	pipe, err := command.StdinPipe()
	if err != nil || command.Start() != nil {
		w.pager = nil
		return false
	}
	w.running = command
	w.pipe = pipe
	return true
}

func (w *pagingWriter) send(p []byte) (int, error) {
	n, err := w.pipe.Write(p)
	if err != nil {
		return n, errPagerLeft
	}
	return n, nil
}

func (w *pagingWriter) flush() error {
	w.lines = 0
	if w.running == nil {
		_, err := w.held.WriteTo(w.screen)
		return err
	}
	w.pipe.Close()
	w.running.Wait() // its status says only how the reader left it
	w.running = nil
	w.held.Reset()
	return nil
}
