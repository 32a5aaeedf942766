package repl

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mattn/go-runewidth"

	"assay/repl/internal/render"
)

const progressInterval = 200 * time.Millisecond

// progress keeps one line on a terminal up to date during long work.
type progress struct {
	page    render.Page
	enabled bool
	text    atomic.Pointer[string]
	done    chan struct{} // nil while it is not running
	ticking sync.WaitGroup
}

// show sets the text, and starts the line if it is not running.
func (p *progress) show(text string) {
	if !p.enabled {
		return
	}
	if p.text.Store(&text); p.done != nil {
		return
	}
	done, start := make(chan struct{}), time.Now()
	p.done = done
	p.ticking.Go(func() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		for erase := ""; ; erase = "\r\033[K" {
			select {
			case <-done:
				fmt.Fprint(p.page, erase)
				return
			case <-ticker.C:
				line := fmt.Sprintf("%s (%.0f s; Ctrl-C stops)", *p.text.Load(), time.Since(start).Seconds())
				fmt.Fprint(p.page, "\r\033[K", p.page.Styled(render.Faint, runewidth.Truncate(line, p.page.Width()-1, "")))
			}
		}
	})
}

// stop erases the line.
func (p *progress) stop() {
	if p.done != nil {
		close(p.done)
		p.ticking.Wait()
		p.done = nil
	}
}
