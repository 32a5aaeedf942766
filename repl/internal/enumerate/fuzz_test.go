package enumerate

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang"
	"assay/lang/source"
)

// FuzzSolveAndEvaluate sets the two engines against each other on whatever type-checks.
// Either may refuse with a diagnostic; any other error is a disagreement.
func FuzzSolveAndEvaluate(f *testing.F) {
	for seed := range uint64(40) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 2))}
		writers := []func() string{g.staticModel, g.temporalModel, g.largerModel, g.invariantModel}
		f.Add(writers[seed%4](), seed%3 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, wrap bool) {
		model, _ := lang.Compile(context.Background(), &source.File{Name: "fuzz.als", Text: text}, lang.Detected)
		if model == nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond) // only to skip what is slow
		defer cancel()
		overflow := rel.Forbid
		if wrap {
			overflow = rel.Wrap
		}
		command := model.Commands[0]
		var found *Found
		e, err := Start(ctx, model.Model, command, kodkod.Options{Overflow: overflow})
		if err == nil {
			found, err = e.Next(ctx)
		}
		if found != nil {
			var goal eval.Value
			goal, err = eval.Evaluate(ctx, command.Goal, found.Instance, 0, overflow)
			if err == nil && !goal.Holds {
				t.Errorf("the goal is %+v in its own instance", goal)
			}
		}
		_, isRefusal := errors.AsType[*source.Diagnostic](err)
		if err != nil && !isRefusal && ctx.Err() == nil {
			t.Error(err)
		}
	})
}
