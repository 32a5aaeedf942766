package view

import (
	"context"
	"sync"

	"assay/repl/internal/task"
)

// A publisher turns snapshots into pictures and layouts for a feed, without the session's lock.
type publisher struct {
	feed    *feed
	offered snapshot      // the latest; the session's lock guards it
	waiting chan snapshot // holds the latest until run takes it
}

func newPublisher(f *feed) *publisher { return &publisher{feed: f, waiting: make(chan snapshot, 1)} }

// offer replaces any snapshot that is still waiting, so it never blocks.
func (p *publisher) offer(s snapshot) {
	p.offered = s
	select {
	case <-p.waiting:
	default:
	}
	p.waiting <- s
}

func (p *publisher) run(ctx context.Context) {
	var shown *subject
	var layouts sync.WaitGroup
	stopLayout := func() {}
	for serial := 1; ; serial++ {
		var next snapshot
		select {
		case <-ctx.Done():
			layouts.Wait()
			return
		case next = <-p.waiting:
		}
		if next.subject != shown {
			stopLayout()
			layouts.Wait()
			shown = next.subject
			stopLayout = p.publishPicture(ctx, shown, serial, &layouts)
		}
		p.feed.publish(statusTopic, next.status)
	}
}

// publishPicture starts the picture's layout too, which may take long. The page has the tables meanwhile.
func (p *publisher) publishPicture(ctx context.Context, s *subject, id int, layouts *sync.WaitGroup) (stop func()) {
	ctx, stop = context.WithCancel(ctx)
	if s == nil {
		p.feed.publish(pictureTopic, nil)
		return stop
	}
	drawn, err := task.Run(ctx, nil, func() (*picture, error) { return pictureOf(s, id), nil })
	p.feed.publish(pictureTopic, drawn)
	if err != nil {
		p.feed.publish(activityTopic, activity{Problem: err.Error()})
		return stop
	}
	layouts.Go(func() {
		placed := layOut(ctx, drawn)
		if ctx.Err() == nil {
			p.feed.publish(layoutTopic, placed)
		}
	})
	return stop
}
