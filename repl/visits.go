package repl

import (
	"context"
	"errors"
	"slices"

	"assay/lang/core"
	"assay/repl/internal/enumerate"
)

// maxSearches is how many solvers are kept alive. An older search starts afresh if it is asked for more.
const maxSearches = 4

// A visit is an instance that the user has seen.
type visit struct {
	*enumerate.Found
	origin *origin // nil unless a command of the present model has this instance
}

// An origin is one run of a command.
type origin struct {
	command *core.Command
	search  *search // nil while it has no live solver
}

// instance is the current one, or nil.
func (s *Session) instance() *enumerate.Found {
	if len(s.visited) == 0 {
		return nil
	}
	return s.visited[s.current].Found
}

// origin is that of the current instance, or nil.
func (s *Session) origin() *origin {
	if len(s.visited) == 0 {
		return nil
	}
	return s.visited[s.current].origin
}

func (s *Session) forgetVisits() {
	s.visited, s.searches, s.current, s.time, s.names.Instance = nil, nil, 0, 0, nil
}

func (s *Session) visit(found *enumerate.Found, from *origin) {
	s.visited = append(s.visited, visit{found, from})
	s.moveTo(len(s.visited) - 1)
}

func (s *Session) moveTo(index int) {
	s.current, s.time, s.names.Instance = index, 0, s.visited[index].Names()
	s.latest, s.moved = s.visited[index].origin.commandOrNil(), true
}

func (o *origin) commandOrNil() *core.Command {
	if o == nil {
		return nil
	}
	return o.command
}

// siblings are the instances seen that have the origin of the current one.
func (s *Session) siblings() (all []*enumerate.Found) {
	for _, v := range s.visited {
		if v.origin == s.origin() {
			all = append(all, v.Found)
		}
	}
	return all
}

func (s *Session) keepAlive(o *origin) {
	if s.searches = append(s.searches, o); len(s.searches) > maxSearches {
		s.searches[0].search = nil
		s.searches = slices.Delete(s.searches, 0, 1)
	}
}

func (s *Session) needOrigin() bool {
	if s.origin() == nil {
		s.refuse("this instance comes from no command of the present model; run a command first")
	}
	return s.origin() != nil
}

// resume gives the search that goes on from the current instance, which must have an origin.
func (s *Session) resume(ctx context.Context) (*search, error) {
	o := s.origin()
	if o.search == nil {
		search, err := s.startSearch(ctx, o.command, "translating "+o.command.Label)
		if err == nil {
			err = search.Exclude(ctx, s.siblings()...)
		}
		if err != nil {
			return nil, err
		}
		o.search = search
		s.keepAlive(o)
	}
	return o.search, nil
}

// distrust drops a search that err has left unfit to go on: it may have taken an instance that nobody saw.
func (s *Session) distrust(o *origin, err error) {
	var running abandoned
	if errors.As(err, &running) || errors.As(err, new(enumerate.Bug)) {
		o.search, s.straggler = nil, running.done
		s.searches = slices.DeleteFunc(s.searches, func(other *origin) bool { return other == o })
	}
}

// browsing is where the user has been.
type browsing struct {
	visited []visit
	current int // in visited
	time    int // in the current trace
}
