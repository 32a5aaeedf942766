package repl

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"assay/repl/internal/render"
)

func (s *Session) back(context.Context, string) {
	if s.current == 0 {
		s.out.Line("this is the first instance")
		return
	}
	s.moveTo(s.current - 1)
	s.showCurrent()
}

// numbered finds a visited instance by its number, which counts from 1.
func (s *Session) numbered(argument string) (index int, ok bool) {
	n, err := strconv.Atoi(argument)
	if ok = err == nil && 1 <= n && n <= len(s.visited); !ok {
		s.refuse(fmt.Sprintf("the instances so far are numbered 1 to %d", len(s.visited)))
	}
	return n - 1, ok
}

func (s *Session) goTo(_ context.Context, argument string) {
	if index, ok := s.numbered(argument); ok {
		s.moveTo(index)
		s.showCurrent()
	}
}

func (s *Session) listVisited(context.Context, string) {
	for i, v := range s.visited {
		line := "  "
		if i == s.current {
			line = "* "
		}
		if line += title(v.Found, i+1) + ", with " + counted(len(v.Atoms), "atom"); v.origin != nil {
			line += ", from " + cmp.Or(render.Quoted(v.origin.command.Span), nameOf(v.origin.command))
		}
		s.out.Line(s.out.Clipped(line, 0))
	}
}

// count uses a search of its own, so that :next still has every instance to give.
func (s *Session) count(ctx context.Context, _ string) {
	if !s.needOrigin() {
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	command, total := s.origin().command, 0
	search, err := s.startSearch(ctx, command, "counting")
	if err == nil {
		total, err = search.countRest(ctx, 0)
	}
	s.summarize(s.out, command, s.instance().Temporal, total, err)
}

func (s *Session) show(ctx context.Context, text string) {
	if text != "" {
		s.enter(ctx, text, s.out)
	} else if s.needInstance() {
		s.showState(s.out)
	}
}

func (s *Session) diff(_ context.Context, argument string) {
	other, ok := s.current-1, true
	if argument != "" {
		other, ok = s.numbered(argument)
	} else if other < 0 {
		s.refuse("this is the first instance, so there is none before it to compare it with")
		return
	}
	if ok {
		s.showDifference(s.out, other)
	}
}
