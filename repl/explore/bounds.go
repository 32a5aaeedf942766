package explore

import (
	"context"
	"strings"
	"time"

	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// minBlameBudget is the time that a command which was quick itself may spend on its bounds alone.
const minBlameBudget = 5 * time.Second

// blameBounds is for a Forge example, or another command with bounds, that should have an instance and has none.
// It notes whether the bounds break a declaration or only the formula, if that is settled in time.
func (o Options) blameBounds(ctx context.Context, model *core.Model, outcome *Outcome, tick func()) source.Diagnostics {
	command := outcome.Command
	if command.BoundsOnly == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, max(outcome.Translating+outcome.Solving, minBlameBudget))
	defer cancel()
	live, err := o.startSolver(ctx, model, newTracker(CheckingFacts, command.BoundsOnly), tick)
	if err != nil {
		return nil
	}
	found, err := live.find(ctx, tick, (*enumerate.Explorer).Next)
	if err != nil {
		return nil
	}
	subject := "the bounds of `" + command.Label + "` "
	if found != nil {
		message := subject + "fit the declarations, but its predicate is false within them"
		return source.Diagnostics{command.Span.Note("", message)}
	}
	message := subject + "break a declaration or the scope, so no predicate could hold within them"
	notes := source.Diagnostics{command.Span.Note("", message)}
	conflict, err := task.Run(ctx, tick, func() ([]*core.Fact, error) {
		return kodkod.Core(ctx, model, command.BoundsOnly, o.forFinder())
	})
	if err != nil { // the core only adds detail
		return notes
	}
	for _, part := range conflict {
		if !strings.HasSuffix(part.Origin, "the run command") {
			notes = append(notes, part.Span.Note("", "this is a declaration that they break"))
		}
	}
	return notes
}
