package explore

import (
	"context"
	"slices"
	"time"

	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// The search for an ordering to blame may take as long as the command did, within these limits.
const (
	minOrderingBudget = 250 * time.Millisecond
	maxOrderingBudget = time.Second
)

// noteOrderingToBlame names an ordering without whose exact scope a run, or the facts of a vacuous check,
// would have an instance.
func (o *Outcome) noteOrderingToBlame(ctx context.Context, live *solver, tick func()) {
	command := o.Command
	if o.Vacuous {
		command = enumerate.FactsAlone(command)
	}
	namesOne := func(d *source.Diagnostic) bool { return d.Code == source.OrderedScope && d.Span == command.Span }
	if command.Kind != core.Run || command.Expect == core.ExpectNoInstance ||
		slices.ContainsFunc(o.Warnings, namesOne) {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, min(max(o.Translating+o.Solving, minOrderingBudget), maxOrderingBudget))
	defer cancel()
	warning, _ := task.Run(ctx, tick, func() (*source.Diagnostic, error) {
		return live.explorer.OrderingWarning(ctx, command), nil
	})
	if warning != nil {
		o.Notes = append(o.Notes, warning)
	}
}
