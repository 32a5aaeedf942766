package repl

import (
	"context"
	"slices"

	"assay/lang/core"
	"assay/repl/internal/explore"
)

// maxSearches is how many solvers are kept alive. An older search starts afresh if it is asked for more.
const maxSearches = 4

// A visit is an instance that the user has seen.
type visit struct {
	*explore.Found
	origin *origin // nil unless a command of the present model has this instance
}

// An origin is one run of a command.
type origin struct {
	command  *core.Command
	explorer *explore.Explorer // nil while it has no live solver
}

// instance is the current one, or nil.
func (s *Session) instance() *explore.Found {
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

func (s *Session) visit(found *explore.Found, from *origin) {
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
func (s *Session) siblings() (all []*explore.Found) {
	for _, v := range s.visited {
		if v.origin == s.origin() {
			all = append(all, v.Found)
		}
	}
	return all
}

func (s *Session) keepAlive(o *origin) {
	if s.searches = append(s.searches, o); len(s.searches) > maxSearches {
		s.searches[0].explorer = nil
		s.searches = slices.Delete(s.searches, 0, 1)
	}
}

func (s *Session) needOrigin() bool {
	if s.origin() == nil {
		s.refuse("this instance comes from no command of the present model; run a command first")
	}
	return s.origin() != nil
}

// search gives the explorer that goes on from the current instance, which must have an origin.
func (s *Session) search(ctx context.Context) (*explore.Explorer, error) {
	o := s.origin()
	if o.explorer == nil {
		explorer, err := s.explore(ctx, o.command)
		if err == nil {
			err = explorer.Exclude(ctx, s.siblings()...)
		}
		if err != nil {
			return nil, err
		}
		o.explorer = explorer
		s.keepAlive(o)
	}
	return o.explorer, nil
}
