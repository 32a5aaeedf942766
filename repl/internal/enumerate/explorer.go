// Package enumerate joins the two engines: it takes solutions from the finder,
// drops those that were seen before, and has the interpreter check the rest.
package enumerate

import (
	"context"
	"fmt"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/canon"
	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/task"
)

// An Explorer gives each instance of a command once. After an interruption it can go on, and loses none.
type Explorer struct {
	*kodkod.Search
	Command *core.Command

	model      *core.Model
	options    kodkod.Options
	decider    *eval.Decider               // nil until an instance is checked
	seen       map[string]kodkod.Labelling // by canonical form
	excluded   map[string]bool             // the forms of instances that were seen in other ways
	unrecorded *kodkod.Solution            // the first solution, until a second makes its canonical form necessary
	pending    *kodkod.Solution            // taken from the search, and not yet compared or checked
	symmetric  *kodkod.Search              // one that breaks no symmetry; nil until it is needed
}

// A Found is an instance that the interpreter has checked.
type Found struct {
	*rel.Instance
	Notes source.Diagnostics
	// ByOverflow is set if it would be no instance with overflow forbidden.
	ByOverflow bool

	solution *kodkod.Solution // nil if it comes from no search of the present model
	former   *kodkod.Solution // what it was in an earlier model
	search   *kodkod.Search   // set if the explorer's own would rule solution out as a renaming
}

// Start translates command.
func Start(ctx context.Context, model *core.Model, command *core.Command, options kodkod.Options) (*Explorer, error) {
	options.Overflow = options.Overflow.OrDefault(command.Wraps)
	search, err := kodkod.Start(ctx, model, command, options)
	if err != nil {
		return nil, err
	}
	return &Explorer{Search: search, Command: command, model: model, options: options, excluded: map[string]bool{}}, nil
}

// Next gives an instance that is no renaming or unrolling of an earlier one, or nil if there are no more.
func (e *Explorer) Next(ctx context.Context) (found *Found, err error) {
	for found == nil {
		if err := ctx.Err(); err != nil { // a short solve does not look at it
			return nil, err
		}
		if e.pending == nil {
			e.pending, err = e.Search.Next(ctx)
			if e.pending == nil {
				return nil, err
			}
		}
		found, err = e.acceptIfNew(ctx, e.pending, true)
		if err != nil {
			return nil, err
		}
		e.pending = nil
	}
	return found, nil
}

// OrderingWarning is that of kodkod, for the explorer's command or one made from it.
func (e *Explorer) OrderingWarning(ctx context.Context, command *core.Command) *source.Diagnostic {
	return kodkod.OrderingWarning(ctx, e.model, command, e.options)
}

// acceptIfNew checks and records a solution, or gives nil if it was seen before.
// If learn is set, the search is then told of the renaming that relates the two.
func (e *Explorer) acceptIfNew(ctx context.Context, solution *kodkod.Solution, learn bool) (*Found, error) {
	if e.seen == nil {
		found, err := e.verify(ctx, solution)
		if err == nil {
			e.seen = map[string]kodkod.Labelling{}
			e.unrecorded = solution
		}
		return found, err
	}
	if err := e.recordFirst(ctx); err != nil {
		return nil, err
	}
	form, err := canon.FormOf(ctx, e.model, solution.Instance)
	if err != nil {
		return nil, err
	}
	if earlier, seen := e.seen[form.Key]; seen {
		now := solution.Label(form.Order)
		if learn && now.SameSize(earlier) {
			err = e.Learn(ctx, now, earlier)
		} else if learn {
			e.seen[form.Key] = now
		}
		return nil, err
	}
	var found *Found
	if !e.excluded[form.Key] {
		found, err = e.verify(ctx, solution)
	}
	if err == nil {
		e.seen[form.Key] = solution.Label(form.Order)
	}
	return found, err
}

// recordFirst adds the first solution to those seen, if that was put off.
func (e *Explorer) recordFirst(ctx context.Context) error {
	if e.seen == nil {
		e.seen = map[string]kodkod.Labelling{}
	}
	if e.unrecorded == nil {
		return nil
	}
	form, err := canon.FormOf(ctx, e.model, e.unrecorded.Instance)
	if err == nil {
		e.seen[form.Key] = e.unrecorded.Label(form.Order)
		e.unrecorded = nil
	}
	return err
}

// Exclude counts instances as seen.
func (e *Explorer) Exclude(ctx context.Context, instances ...*Found) error {
	for _, found := range instances {
		form, err := canon.FormOf(ctx, e.model, found.Instance)
		if err != nil {
			return err
		}
		e.excluded[form.Key] = true
	}
	return e.recordFirst(ctx)
}

// NewDecider lets the interpreter leave to the finder the quantifiers that are beyond it.
func NewDecider(model *core.Model, options kodkod.Options) *eval.Decider {
	return eval.NewDecider(func(ctx context.Context, question rel.Question) (rel.Answer, error) {
		return kodkod.Decide(ctx, model, question, options)
	})
}

func (e *Explorer) verify(ctx context.Context, solution *kodkod.Solution) (*Found, error) {
	if e.decider == nil {
		e.decider = NewDecider(e.model, e.options)
	}
	ctx = eval.WithDecider(ctx, e.decider)
	verdict, err := eval.Verify(ctx, e.model, e.Command, solution.Instance, e.options.Overflow)
	if err != nil {
		return nil, err
	}
	if fact := verdict.Broken; fact != nil {
		return nil, task.Bug{Cause: fmt.Sprintf("the solver's instance breaks `%s` (%s)", fact.Span.Text(), fact.Span)}
	}
	notes := append(verdict.Undeclared, verdict.Unchecked...)
	found := &Found{Instance: solution.Instance, Notes: notes, solution: solution}
	if e.options.Overflow == rel.Wrap && len(verdict.Overflows)+len(verdict.Unchecked) > 0 {
		strict, err := eval.Verify(ctx, e.model, e.Command, solution.Instance, rel.Forbid)
		if err != nil {
			return nil, err
		}
		found.ByOverflow = strict.Broken != nil
		if found.ByOverflow {
			for _, overflow := range strict.Overflows {
				found.Notes = append(found.Notes, overflow.Describe(found.Bitwidth, rel.Wrap))
			}
		}
	}
	return found, nil
}
