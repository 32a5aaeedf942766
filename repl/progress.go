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

// An activity is what some work is doing, for another goroutine to read.
type activity struct {
	text      atomic.Pointer[string]
	conflicts atomic.Int64
	cleared   atomic.Int64 // the longest length of trace known to have no more
}

func newActivity(text string) *activity {
	a := new(activity)
	a.say(text)
	return a
}

// restart forgets the work that was done before.
func (a *activity) restart(text string) {
	a.say(text)
	a.conflicts.Store(0)
	a.cleared.Store(0)
}

func (a *activity) clear(length int) {
	a.cleared.Store(int64(length))
	a.say(fmt.Sprintf("nothing new in %s; trying %d", counted(length, "step"), length+1))
}

func (a *activity) say(text string) { a.text.Store(&text) }

func (a *activity) describe(elapsed time.Duration) string {
	effort := fmt.Sprintf("%.0f s", elapsed.Seconds())
	if n := a.conflicts.Load(); n > 0 {
		effort += ", " + counted(int(n), "conflict")
	}
	return fmt.Sprintf("%s (%s; Ctrl-C stops)", *a.text.Load(), effort)
}

// progress keeps one line on a terminal up to date during long work.
type progress struct {
	page    render.Page
	enabled bool
	shown   atomic.Pointer[activity]
	done    chan struct{} // nil while it is not running
	ticking sync.WaitGroup
}

// show sets the text, and starts the line if it is not running.
func (p *progress) show(text string) { p.follow(newActivity(text)) }

// follow is like show for work that says for itself what it is doing.
func (p *progress) follow(a *activity) {
	if !p.enabled {
		return
	}
	if p.shown.Store(a); p.done != nil {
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
				line := p.shown.Load().describe(time.Since(start))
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
