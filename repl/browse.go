package repl

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

func (s *Session) showCurrent() {
	s.out.Line(s.out.Styled(render.Heading, title(s.instance(), s.current+1)))
	s.out.Line()
	s.showOn(s.briefFor(s.instance()), s.instance())
}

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
	command, temporal, total := s.origin().command, s.instance().Temporal, 0
	explorer, err := s.explore(ctx, command)
	for err == nil {
		s.progress.show(counted(total, noun(command, temporal)) + " so far")
		var found *explore.Found
		if found, err = explorer.Next(ctx); found == nil {
			break
		}
		total++
	}
	s.summarize(s.out, command, temporal, total, err)
}

func (s *Session) show(ctx context.Context, text string) {
	if text != "" {
		s.enter(ctx, text, s.out)
	} else if s.needInstance() {
		s.showState(s.out)
	}
}

func (s *Session) showState(page render.Page) {
	if s.instance().Temporal {
		s.out.Line(s.out.Styled(render.Aside, s.stateName()))
	}
	page.State(s.view(s.instance()), s.instance().StateAt(s.time))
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

func (s *Session) showDifference(page render.Page, from int) {
	if page.Whole != "" {
		page.Whole = fmt.Sprint(":diff ", from+1)
	}
	kind := "instance"
	if s.instance().Temporal {
		kind = "trace"
	}
	page.Line(fmt.Sprintf("from %s %d to %[1]s %[3]d:", kind, from+1, s.current+1))
	page.Difference(s.visited[from].Instance, s.view(s.instance()))
}

func (s *Session) trace(context.Context, string) { s.showWhole(s.instance()) }

// stateName tells a time past the last state from the state that it repeats.
func (s *Session) stateName() string {
	if state := s.instance().StateAt(s.time); state != s.time {
		return fmt.Sprintf("state %d=%d", s.time, state)
	}
	return fmt.Sprint("state ", s.time)
}

// maxTime keeps a fork, which spells out every state up to the current one, within reason.
const maxTime = 100_000

func (s *Session) moveInTime(ctx context.Context, argument string) {
	time, err := strconv.Atoi(argument)
	switch {
	case !s.instance().Temporal:
		s.refuse("this instance has one state, since nothing in the model changes")
	case argument == "":
		s.showState(s.brief())
	case argument == "-" && s.time == 0:
		s.out.Line("this is the first state")
	case argument == "+":
		s.moveInTime(ctx, strconv.Itoa(s.time+1))
	case argument == "-":
		s.moveInTime(ctx, strconv.Itoa(s.time-1))
	case err != nil || strings.ContainsAny(argument, "+-") || time > maxTime:
		s.refuse(fmt.Sprintf(":state takes +, -, or a number from 0 to %d", maxTime))
	default:
		s.time, s.moved = time, true
		s.showState(s.brief())
	}
}
