package repl

import (
	"context"
	"fmt"
	"strconv"
	"strings"
)

func (s *Session) trace(context.Context, string) { s.showWhole(s.instance()) }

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
