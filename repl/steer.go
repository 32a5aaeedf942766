package repl

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"assay/repl/internal/enumerate"
)

// exhausted says what has run out in each direction.
var exhausted = map[enumerate.Direction]string{
	enumerate.Config: "configurations",
	enumerate.Path:   "traces with this configuration",
	enumerate.Init:   "first states with this configuration",
	enumerate.Fork:   "ways to go on from this state",
}

func (s *Session) next(ctx context.Context, argument string) {
	if !s.needOrigin() {
		return
	}
	base, kind := s.instance(), noun(s.origin().command, s.instance().Temporal)+"s"
	direction := enumerate.Direction(argument)
	condition, hasWhere := strings.CutPrefix(argument, "where")
	switch what, steered := exhausted[direction]; {
	case argument == "":
		s.advance(ctx, kind, 0, (*enumerate.Explorer).Next)
	case hasWhere && strings.IndexFunc(condition, unicode.IsLetter) != 0:
		if formula := s.readFormula(ctx, condition, ":next where"); formula != nil {
			s.advance(ctx, kind+" where that holds", 0, func(e *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
				return e.Where(ctx, formula, base)
			})
		}
	case !steered:
		s.refuse(":next takes nothing, `where` and a formula, or one of config, path, init and fork")
	case !base.Temporal:
		s.refuse(":next " + argument + " is for traces, and nothing in this model changes; plain :next gives another instance")
	default:
		now, siblings, time := s.time, s.siblings(), 0
		if direction == enumerate.Fork {
			time = s.time + 1 // the state that is new
		}
		s.advance(ctx, what, time, func(e *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
			return e.Steer(ctx, direction, base, now, siblings)
		})
	}
}

// seek runs find on the search of the current instance, and tells of any failure.
func (s *Session) seek(ctx context.Context, find finder) (found *enumerate.Found, ok bool) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	cleared := 0
	search, err := s.resume(ctx)
	if err == nil {
		search.restart("solving")
		s.progress.follow(search.activity)
		found, err = search.find(ctx, find)
		cleared = int(search.cleared.Load())
		s.distrust(s.origin(), err)
	}
	if s.progress.stop(); err != nil && statusOf(err) != Failed {
		message := "unknown: " + s.describe(err)
		if s.earn(statusOf(err)); cleared > 0 {
			message += "; there is no new trace of up to " + counted(cleared, "step")
		}
		s.out.Line(message)
	} else {
		s.check(err)
	}
	return found, err == nil
}

// advance moves to a time of the instance that find gives, or says that there are no more of a kind.
func (s *Session) advance(ctx context.Context, kind string, time int, find finder) {
	from := s.current
	if found, ok := s.seek(ctx, find); found != nil {
		s.visit(found, s.origin())
		s.time = time
		s.showArrival(from)
	} else if ok {
		s.out.Line("no more ", kind, " within this scope; keeping ", title(s.instance(), s.current+1))
	}
}

func (s *Session) showArrival(from int) {
	s.report(s.instance().Notes...)
	s.showCurrent()
	s.out.Line()
	s.showDifference(s.brief(), from)
}

func (s *Session) minimize(ctx context.Context, _ string) {
	if !s.needOrigin() {
		return
	}
	from, base, siblings := s.current, s.instance(), s.siblings()
	found, ok := s.seek(ctx, func(e *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
		least, err := e.Minimize(ctx, base)
		if least == nil {
			return nil, err
		}
		if twin, err := e.Twin(ctx, least, siblings); twin != nil || err != nil {
			return twin, err
		}
		return least, e.Exclude(ctx, least)
	})
	switch seen := slices.IndexFunc(s.visited, func(v visit) bool { return v.Found == found }); {
	case !ok:
	case found == nil:
		s.out.Line("no tuple can be dropped; keeping ", title(s.instance(), s.current+1))
	case seen >= 0:
		s.out.Line("what is left was seen before")
		s.moveTo(seen)
		s.showArrival(from)
	default:
		s.visit(found, s.origin())
		s.showArrival(from)
	}
}
