package explore

import (
	"context"
	"slices"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/migrate"
	"assay/repl/internal/task"
)

// A Change is what became of a Session's contents when its model changed. The instances that still meet the facts stay.
type Change struct {
	Diagnostics source.Diagnostics
	LeftOut     []LeftOut
	Dropped     int   // how many of the instances seen no longer fit
	LostCurrent bool  // the current one was among those, so the latest of the others is current, if there is one
	Unchecked   error // why some instance stays without having been checked against all the facts
}

// LeftOut is text that was entered earlier, and no longer fits the model.
type LeftOut struct {
	Text        string
	Diagnostics source.Diagnostics
}

// switchTo makes next the workspace, and takes along the entered commands and the instances that still fit.
// After an error, all stays as it was.
func (s *Session) switchTo(ctx context.Context, next workspace, change *Change) error {
	if err := s.visits.waitForAbandoned(ctx); err != nil {
		return err
	}
	names, misfits := next.model.WithCommandsOf(ctx, next.names, s.names)
	if ctx.Err() != nil {
		return task.Err(ctx)
	}
	for _, misfit := range misfits {
		change.LeftOut = append(change.LeftOut, LeftOut{Text: misfit.Text()})
	}
	old := s.Model()
	s.workspace = next
	s.names = names
	if s.model != old {
		s.migrateInstances(ctx, old, change)
	}
	return nil
}

// migrateInstances keeps those instances of the old model that are instances of the present one too.
func (s *Session) migrateInstances(ctx context.Context, old *lang.Model, change *Change) {
	before := s.visits
	s.visits = visits{}
	s.latest = nil
	s.refuted = nil
	origins := map[*origin]*origin{nil: nil}
	current := -1
	for i, instance := range before.seen {
		if _, known := origins[instance.origin]; !known {
			origins[instance.origin] = s.originLike(ctx, old, instance.origin.command)
		}
		moved := s.migrateInstance(ctx, instance, origins[instance.origin], change)
		if moved == nil {
			change.Dropped++
			continue
		}
		if i == before.current {
			current = len(s.visits.seen)
		}
		s.visits.seen = append(s.visits.seen, moved)
	}
	change.LostCurrent = len(before.seen) > 0 && current < 0
	if current >= 0 {
		s.moveTo(current)
		s.visits.state = before.state
	} else if len(s.visits.seen) > 0 {
		s.moveTo(len(s.visits.seen) - 1)
	}
}

// migrateInstance gives nil if instance does not fit the present model. If it only breaks its command, it loses that.
func (s *Session) migrateInstance(ctx context.Context, instance *Instance, from *origin, change *Change) *Instance {
	restated := migrate.Instance(instance.Instance, instance.Model, s.model.Model)
	if restated == nil {
		return nil
	}
	var formulas []*core.Expr
	for _, fact := range s.model.Facts {
		formulas = append(formulas, fact.Formula)
	}
	if from != nil {
		formulas = append(formulas, from.command.Goal)
	}
	found := instance.found.As(restated)
	found.InheritHints(instance.found, formulas...)
	moved := newInstance(s.model.Model, found, from)
	breaks := func(command *core.Command) bool {
		broken, err := s.brokenFact(ctx, moved, command)
		if err != nil {
			change.Unchecked = err
		}
		return broken != nil
	}
	if breaks(nil) {
		return nil
	}
	if from != nil && breaks(from.command) {
		moved.origin = nil
	}
	return moved
}

// originLike finds in the present model a command with the text of one of old, or gives nil.
func (s *Session) originLike(ctx context.Context, old *lang.Model, command *core.Command) *origin {
	commands := s.Commands()
	i := slices.IndexFunc(commands, func(c *core.Command) bool { return c.Span.Text() == command.Span.Text() })
	if i >= 0 {
		return &origin{command: commands[i]}
	}
	if slices.Contains(old.Commands, command) {
		return nil
	}
	// It was made up to run a predicate or check an assertion by name.
	entry, _, err := s.Check(ctx, command.Span.Text())
	if err != nil || len(entry.Commands) != 1 {
		return nil
	}
	return &origin{command: entry.Commands[0]}
}
