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

// Steer gives a trace that goes from base, at a time, in a direction that none of shown has gone, or nil if there is none.
func (e *Explorer) Steer(ctx context.Context, direction Direction, base *Found, time int, shown []*Found) (*Found, error) {
	if err := e.anchor(ctx, base); err != nil {
		return nil, err
	}
	keep, vary, search := kodkod.StaticPart, kodkod.WholeTrace, base.search
	switch direction {
	case Config:
		keep, vary, search = kodkod.Nothing, kodkod.StaticPart, nil
	case Init:
		vary = 1
	case Fork:
		keep, vary = kodkod.Depth(time+1), kodkod.Depth(time+2)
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
	for steering := cmp.Or(search, e.Search).Steer(base.solution, keep, vary); ; {
		solution, err := steering.Next(ctx)
		if solution == nil {
			return nil, err
		}
		isNew, err := isNewStart(solution.Instance)
		var found *Found
		if isNew && err == nil {
			found, err = e.judge(ctx, solution, false)
		}
		if found != nil {
			found.search = search
		}
		if found != nil || err != nil {
			return found, err
		}
	}
}
