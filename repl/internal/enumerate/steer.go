package enumerate

import (
	"cmp"
	"context"

	"assay/eval/rel"
	"assay/history/canon"
	"assay/kodkod"
)

// A Direction is one of the Analyzer's four ways to ask for another trace.
type Direction string

const (
	Config Direction = "config" // a new static part
	Path   Direction = "path"   // the same static part, and a new trace
	Init   Direction = "init"   // the same static part, and a new first state
	Fork   Direction = "fork"   // the same states up to the current one, and a new next state
)

// depths says how much of a trace the direction keeps, and how much of it must be new.
func (d Direction) depths(time int) (keep, vary kodkod.Depth) {
	switch d {
	case Config:
		return kodkod.Nothing, kodkod.StaticPart
	case Init:
		return kodkod.StaticPart, 1
	case Fork:
		return kodkod.Depth(time + 1), kodkod.Depth(time + 2)
	}
	return kodkod.StaticPart, kodkod.WholeTrace
}

// Steer gives a trace that goes from base, at a time, in a direction
// that none of shown has gone, or nil if there is none.
func (e *Explorer) Steer(
	ctx context.Context, direction Direction, base *Found, time int, shown []*Found,
) (*Found, error) {
	if err := e.findAgain(ctx, base); err != nil {
		return nil, err
	}
	keep, vary := direction.depths(time)
	search := base.search
	if direction == Config { // nothing of base is kept, so the explorer's own search will do
		search = nil
	}
	starts := map[string]bool{}
	isNewStart := func(instance *rel.Instance) (bool, error) {
		if vary == kodkod.WholeTrace {
			return true, nil
		}
		form, err := canon.FormOfStart(ctx, e.model, instance, int(vary))
		seen := starts[form.Key]
		starts[form.Key] = true
		return !seen, err
	}
	for _, found := range shown {
		if _, err := isNewStart(found.Instance); err != nil {
			return nil, err
		}
	}
	steering := cmp.Or(search, e.Search).Steer(base.solution, keep, vary)
	for {
		solution, err := steering.Next(ctx)
		if solution == nil {
			return nil, err
		}
		isNew, err := isNewStart(solution.Instance)
		if err != nil {
			return nil, err
		}
		if !isNew {
			continue
		}
		found, err := e.acceptIfNew(ctx, solution, false)
		if err != nil {
			return nil, err
		}
		if found != nil {
			found.search = search
			return found, nil
		}
	}
}
