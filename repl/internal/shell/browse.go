package shell

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"assay/lang/plural"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/render"
)

// The commands in this file show the instances seen, and move among them and their states.

func (s *Shell) back(ctx context.Context, _ string) {
	if s.session.Position() == 0 {
		s.out.Line("this is the first instance")
		return
	}
	s.goToPosition(ctx, s.session.Position()-1)
}

func (s *Shell) goTo(ctx context.Context, number string) {
	if position, ok := s.parsePosition(number); ok {
		s.goToPosition(ctx, position)
	}
}

func (s *Shell) goToPosition(ctx context.Context, position int) {
	s.fail(s.session.GoTo(position))
	s.moved = true
	s.showTitled(ctx)
}

// parsePosition takes the number of an instance, which counts from 1.
func (s *Shell) parsePosition(number string) (position int, ok bool) {
	seen := len(s.session.Seen())
	n, err := strconv.Atoi(number)
	if err != nil || n < 1 || n > seen {
		s.console.Refuse(fmt.Sprintf("the instances so far are numbered 1 to %d", seen))
		return 0, false
	}
	return n - 1, true
}

func (s *Shell) listSeen(context.Context, string) {
	for position, instance := range s.session.Seen() {
		line := "  "
		if position == s.session.Position() {
			line = "* "
		}
		line += console.Title(instance, position+1) + ", with " + plural.Count(len(instance.Atoms), "atom")
		if command := instance.Origin(); command != nil {
			line += ", from " + cmp.Or(render.Quoted(command.Span), console.NameOf(command))
		}
		s.out.Line(s.out.Clipped(line, 0))
	}
}

func (s *Shell) show(ctx context.Context, text string) {
	word, over := cutWord(text)
	isProjection := word == "over" && !s.session.Model().Defines(word, s.session.Names())
	switch {
	case isProjection && over == "":
		s.console.Refuse("a signature comes after `over`, as in :show over Time")
	case text != "" && !isProjection:
		s.enter(ctx, text, s.out)
	case s.session.Current() == nil:
		s.fail(explore.ErrNoInstance)
	case isProjection:
		s.writeInstance(ctx, s.out, display.Request{Over: listedNames(over), Watches: true})
	default:
		s.showState(ctx, s.out)
	}
}

func (s *Shell) trace(ctx context.Context, _ string) {
	request := display.Request{Watches: true}
	current := s.session.Current()
	if !current.Temporal && s.display.View(current).ThemeProjection().IsWhole() {
		steps, _ := s.session.Steps(ctx, current) // without any, the tables are shown as they are
		if len(steps) > 0 {
			request.Over = []string{steps[0].Order.Name}
		}
	}
	s.writeInstance(ctx, s.out, request)
}

func (s *Shell) writeInstance(ctx context.Context, page render.Page, request display.Request) {
	s.console.WriteInstance(ctx, page, s.display, s.session.Current(), request)
}

func (s *Shell) goToState(ctx context.Context, argument string) {
	now := s.session.State()
	if err := s.session.GoToState(now); err != nil { // so this is no trace
		if steps, _ := s.session.Steps(ctx, s.session.Current()); len(steps) > 0 {
			s.goToOrderedState(ctx, steps, argument)
		} else {
			s.fail(err)
		}
		return
	}
	if argument == "-" && now == 0 {
		s.out.Line("this is the first state")
		return
	}
	if argument != "" {
		state, ok := parseState(argument, now)
		if !ok || s.session.GoToState(state) != nil {
			s.console.Refuse(fmt.Sprintf(":state takes +, -, or a number from 0 to %d", explore.MaxState))
			return
		}
		s.moved = true
	}
	s.showState(ctx, s.console.Abridged(":show"))
}

func parseState(argument string, now int) (state int, ok bool) {
	switch argument {
	case "+":
		return now + 1, true
	case "-":
		return now - 1, true
	}
	state, err := strconv.Atoi(argument)
	return state, err == nil && !strings.ContainsAny(argument, "+-")
}

func (s *Shell) diff(_ context.Context, number string) {
	switch {
	case number != "":
		if position, ok := s.parsePosition(number); ok {
			s.showDifference(s.out, position, s.session.Current())
		}
	case s.session.Position() == 0:
		s.console.Refuse("this is the first instance, so there is none before it to compare it with")
	default:
		s.showDifference(s.out, s.session.Position()-1, s.session.Current())
	}
}

func (s *Shell) currentTitle() string {
	return console.Title(s.session.Current(), s.session.Position()+1)
}

// showTitled shows the current instance under its title.
func (s *Shell) showTitled(ctx context.Context) {
	s.out.Line(s.out.Styled(render.Heading, s.currentTitle()))
	s.out.Line()
	s.showAbridged(ctx)
}

// showAbridged shows the current instance, with huge values cut.
func (s *Shell) showAbridged(ctx context.Context) {
	current := s.session.Current()
	whole := ":show"
	if current.Temporal {
		whole = ":trace"
	}
	s.writeInstance(ctx, s.console.Abridged(whole), display.Request{})
	s.offerProjection()
}

func (s *Shell) showState(ctx context.Context, page render.Page) {
	current := s.session.Current()
	time := s.session.State()
	sequence, err := s.display.Sequence(ctx, current, display.Request{OneState: true, State: time})
	switch {
	case err != nil:
		s.fail(err)
	case !current.Temporal || len(sequence.Snapshots) > 1:
		page.Sequence(sequence)
	default:
		page.Step(current.StateName(time), sequence.Events.Into(current.Instance, time))
		page.State(sequence)
		if events := sequence.Events.Into(current.Instance, time+1); len(events) > 0 {
			page.Line()
			page.Step("then "+current.StateName(time+1), events)
		}
	}
}

// showDifference compares the instance at a position with the current one, or a renaming of that.
func (s *Shell) showDifference(page render.Page, from int, current *explore.Instance) {
	if page.Whole != "" {
		page.Whole = fmt.Sprint(":diff ", from+1)
	}
	kind := "instance"
	if current.Temporal {
		kind = "trace"
	}
	page.Line(fmt.Sprintf("from %s %d to %s %d:", kind, from+1, kind, s.session.Position()+1))
	page.Difference(s.session.Seen()[from].Instance, s.display.View(current))
}
