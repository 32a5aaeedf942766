package repl

import (
	"context"
	"sync/atomic"

	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/repl/internal/enumerate"
)

// A search is a live solver, with what it is doing.
type search struct {
	*enumerate.Explorer
	*activity
}

// startSearch translates a command. Like find, it uses no Session, so it can run on any goroutine.
func startSearch(ctx context.Context, model *core.Model, command *core.Command, options kodkod.Options, doing *activity) (*search, error) {
	options.Cleared = doing.clear
	return promptly(ctx, func() (*search, error) {
		explorer, err := enumerate.Start(ctx, model, command, options)
		if err != nil {
			return nil, err
		}
		return &search{explorer, doing}, nil
	})
}

// A finder looks for an instance, and gives nil if there is none.
type finder func(*enumerate.Explorer, context.Context) (*enumerate.Found, error)

func (s *search) find(ctx context.Context, look finder) (*enumerate.Found, error) {
	ctx = sat.WithProgress(ctx, &s.conflicts)
	return promptly(ctx, func() (*enumerate.Found, error) { return look(s.Explorer, ctx) })
}

func (s *search) next(ctx context.Context) (*enumerate.Found, error) {
	return s.find(ctx, (*enumerate.Explorer).Next)
}

// countRest adds the instances that are left to those seen. After an error the sum is of those found by then.
func (s *search) countRest(ctx context.Context, seen int) (int, error) {
	var total atomic.Int64
	total.Store(int64(seen))
	_, err := s.find(ctx, func(e *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
		for {
			found, err := e.Next(ctx)
			if found == nil {
				return nil, err
			}
			s.say(soFar(int(total.Add(1)), e.Command, found))
		}
	})
	return int(total.Load()), err
}

func soFar(total int, command *core.Command, latest *enumerate.Found) string {
	return counted(total, noun(command, latest.Temporal)) + " so far"
}

// startSearch is the function of that name, with the progress line showing text.
func (s *Session) startSearch(ctx context.Context, command *core.Command, text string) (*search, error) {
	doing := newActivity(text)
	s.progress.follow(doing)
	return startSearch(ctx, s.model.Model, command, s.searchOptions(command), doing)
}
