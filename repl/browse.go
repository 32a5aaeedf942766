package repl

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"assay/history"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

// exhausted says what has run out in each direction.
var exhausted = map[explore.Direction]string{
	explore.Config: "configurations",
	explore.Path:   "traces with this configuration",
	explore.Init:   "first states with this configuration",
	explore.Fork:   "ways to go on from this state",
}

func (s *Session) needSearch() bool {
	if s.explorer == nil {
		s.refuse("this instance comes from no search of the present model; run a command first")
	}
	return s.explorer != nil
}

func (s *Session) next(ctx context.Context, argument string) {
	direction := explore.Direction(argument)
	what, steered := exhausted[direction]
	switch {
	case argument != "" && !steered:
		s.refuse(":next takes nothing, or one of config, path, init and fork")
		return
	case !s.needSearch():
		return
	case steered && !s.instance().Temporal:
		s.refuse(":next " + argument + " is for traces, and nothing in this model changes; plain :next gives another instance")
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	s.progress.show("solving")
	s.cleared = 0
	var found *explore.Found
	var err error
	if steered {
		found, err = s.explorer.Steer(ctx, direction, s.instance(), s.time, s.visited)
	} else {
		what = noun(s.explorer.Command, s.instance().Temporal) + "s"
		found, err = s.explorer.Next(ctx)
	}
	switch s.progress.stop(); {
	case err != nil && statusOf(err) != Failed:
		message := "unknown: " + s.describe(err)
		if s.earn(statusOf(err)); s.cleared > 0 {
			message += "; there is no new trace of up to " + counted(s.cleared, "step")
		}
		s.out.Line(message)
	case err != nil:
		s.fail(err)
	case found == nil:
		s.out.Line("no more ", what, " within this scope; keeping ", title(s.instance(), s.current+1))
	default:
		time := s.time
		if s.visit(found); direction == explore.Fork {
			s.time = time + 1 // the state that is new
		}
		s.report(found.Notes...)
		s.showCurrent()
	}
}

func (s *Session) showCurrent() {
	s.out.Line(s.out.Styled(render.Heading, title(s.instance(), s.current+1)))
	s.out.Line()
	s.showWhole(s.instance())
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
	for i, found := range s.visited {
		marker := "  "
		if i == s.current {
			marker = "* "
		}
		s.out.Line(marker, title(found, i+1), ", with ", counted(len(found.Atoms), "atom"))
	}
}

// count uses a search of its own, so that :next still has every instance to give.
func (s *Session) count(ctx context.Context, _ string) {
	if !s.needSearch() {
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	command, temporal, total := s.explorer.Command, s.instance().Temporal, 0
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

func (s *Session) show(ctx context.Context, name string) {
	if name != "" {
		s.enter(ctx, name)
		return
	}
	if s.instance().Temporal {
		s.out.Line(s.out.Styled(render.Aside, s.stateName()))
	}
	s.out.State(s.view(s.instance()), s.instance().StateAt(s.time))
}

func (s *Session) diff(_ context.Context, argument string) {
	other, ok := s.current-1, true
	if argument != "" {
		other, ok = s.numbered(argument)
	} else if other < 0 {
		s.refuse("this is the first instance, so there is none before it to compare it with")
		return
	}
	if old, now := s.visited[max(min(other, len(s.visited)-1), 0)], s.instance(); ok {
		s.out.Line(fmt.Sprintf("from instance %d to instance %d:", other+1, s.current+1))
		s.out.Changes(s.view(now), history.Diff(s.model.Model, old.Instance, old.StateAt(s.time), now.Instance, now.StateAt(s.time)))
	}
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
		s.show(ctx, "")
	case argument == "-" && s.time == 0:
		s.out.Line("this is the first state")
	case argument == "+":
		s.moveInTime(ctx, strconv.Itoa(s.time+1))
	case argument == "-":
		s.moveInTime(ctx, strconv.Itoa(s.time-1))
	case err != nil || strings.ContainsAny(argument, "+-") || time > maxTime:
		s.refuse(fmt.Sprintf(":state takes +, -, or a number from 0 to %d", maxTime))
	default:
		s.time = time
		s.show(ctx, "")
	}
}
