// Package view is the front end in the browser: a local server, and a page that follows the shell.
//
// The shell and the page share one session, which is not safe for concurrent use. The shell holds a lock on it except
// while it waits for input, and the page's work runs only then. When the shell wants the session back, that work is
// cancelled. The page in turn needs the session only to move or to evaluate: it is sent all the frames of an instance
// at once, so it stays usable during a long solve.
//
//	session ─capture─▶ snapshot ─▶ picture ─Graphviz─▶ layout
//	   ▲                  └──────────┴────────┬──────────┘
//	actions ◀── POST ── page ◀── events ──── feed
//
// Graphviz only gives positions. The page draws the picture itself, so no text of a model is ever read as markup.
package view

import (
	"context"
	"sync"
	"time"

	"assay/repl/explore"
	"assay/repl/internal/display"
	"assay/repl/internal/task"
)

// A View shows a session in a browser. The shell calls its methods, and holds the session from the start.
type View struct {
	lock *sessionLock

	// The lock guards all the rest.
	session   *explore.Session
	display   *display.Display
	announce  func(message string)
	query     *query        // what is lit, or nil
	fruitless *fruitlessRun // or nil
	actions   int           // how many the page has made
	service   *service      // nil while the view is closed
}

// A service is what runs while a View is open.
type service struct {
	server    *server
	feed      *feed
	publisher *publisher
	outdated  chan struct{} // holds a value if the session may have changed since the last capture
	stop      context.CancelFunc
	workers   sync.WaitGroup
}

// New makes a View that is closed.
func New(session *explore.Session, d *display.Display) *View {
	return &View{lock: newSessionLock(), session: session, display: d}
}

// Open starts the server, unless it is running, and gives the page's address. When the page changes the session,
// announce is called on another goroutine, while the shell is idle.
func (v *View) Open(announce func(message string)) (address string, err error) {
	if v.service != nil {
		return v.service.server.address(), nil
	}
	ctx, stop := context.WithCancel(context.Background())
	s := &service{feed: newFeed(), outdated: make(chan struct{}, 1), stop: stop}
	s.publisher = newPublisher(s.feed)
	s.server, err = listen(s.feed, func(ctx context.Context, a action) reply { return v.perform(ctx, s, a) })
	if err != nil {
		stop()
		return "", err
	}
	s.workers.Go(func() { s.server.serve(ctx) })
	s.workers.Go(func() { s.publisher.run(ctx) })
	s.workers.Go(func() { v.follow(ctx, s) })
	v.announce = announce
	v.service = s
	return s.server.address(), nil
}

// OpenBrowser shows the page of an open View in the user's browser, and reports whether there is one.
func (v *View) OpenBrowser() bool { return startBrowser(v.service.server.singleUseAddress()) }

// Close stops the server, and reports whether it was running.
func (v *View) Close() bool {
	if v.service == nil {
		return false
	}
	v.service.stop()
	v.service.server.close()
	v.service.workers.Wait()
	v.service = nil
	return true
}

// Release lets the page use the session, and has it catch up with what the shell did.
func (v *View) Release() {
	if v.service != nil {
		v.service.feed.publish(activityTopic, activity{})
		v.service.markOutdated()
	}
	v.lock.unlock()
}

// Acquire takes the session back. It cancels what the page is doing, so it returns at once.
func (v *View) Acquire() {
	v.lock.lockForShell()
	if v.service != nil {
		v.service.feed.publish(activityTopic, activity{ShellBusy: true})
	}
}

// Time limits on computing what the page shows beside the instance: events, functions, watches and what is lit.
const (
	quickBudget = 60 * time.Millisecond // for the first sight of an instance
	fullBudget  = 3 * time.Second       // for what that had to leave out
)

// Update has the page catch up while the shell keeps the session, as before a pager or between two commands.
func (v *View) Update(ctx context.Context) {
	if v.service != nil {
		v.publish(ctx, v.service.publisher, quickBudget)
	}
}

// NoteOutcome tells the page of a command that was run.
func (v *View) NoteOutcome(outcome *explore.Outcome) {
	v.fruitless = nil
	if outcome.Instance == nil {
		v.fruitless = &fruitlessRun{outcome: outcome, model: v.session.Model(), current: v.session.Current()}
	} else {
		v.query = nil
	}
}

func (s *service) markOutdated() {
	select {
	case s.outdated <- struct{}{}:
	default:
	}
}

// follow captures the session whenever it may have changed. If the shell cuts that short, its Release asks again.
func (v *View) follow(ctx context.Context, s *service) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.outdated:
		}
		err := v.borrow(ctx, func(explore.Progress) {}, func(ctx context.Context) error {
			v.publish(ctx, s.publisher, quickBudget)
			if ctx.Err() == nil {
				v.publish(ctx, s.publisher, fullBudget)
			}
			return nil
		})
		if err != nil && ctx.Err() == nil {
			s.feed.publish(activityTopic, activity{Problem: err.Error()})
		}
	}
}

func (v *View) publish(ctx context.Context, p *publisher, budget time.Duration) {
	p.offer(v.capture(ctx, budget, p.offered))
}

// borrow runs work for the page, with its progress kept off the terminal.
func (v *View) borrow(ctx context.Context, progress func(explore.Progress), work func(context.Context) error) error {
	return v.lock.runForPage(ctx, func(ctx context.Context) error {
		options := v.session.Options()
		defer v.session.SetOptions(options)
		options.Progress = progress
		v.session.SetOptions(options)
		return task.Protect(func() error { return work(ctx) })
	})
}
