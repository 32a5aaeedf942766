package batch

import (
	"context"
	"slices"
	"time"

	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
)

// writeRecord writes the JSON of a command. It gives the error that cut its enumeration short, if any.
func (e execution) writeRecord(ctx context.Context, search *explore.Search) error {
	e.Console.ReportOutcome(search.Outcome, func() {})
	record := e.commandRecord(search.Outcome)
	start := time.Now()
	total, _, err := e.enumerate(ctx, search, func(instance *explore.Instance, _ int) {
		written := console.View(instance).Record()
		written.ByOverflow = instance.ByOverflow
		steps, _ := e.Session.Steps(ctx, instance) // the instance is worth giving without them
		written.Events = console.View(instance).EventRecords(steps)
		record.Instances = append(record.Instances, written)
	})
	record.SolveMS += milliseconds(time.Since(start))
	if err == nil {
		err = search.Err
	}
	if err != nil {
		e.Console.RaiseStatus(console.StatusOf(err))
		record.Error = console.Describe(err)
	}
	if e.Count && err == nil {
		record.Count = &total
	} else if e.Count {
		record.CountSoFar = &total
	}
	e.Console.Fail(render.WriteJSON(e.Console.Out, record))
	return err
}

func (e execution) commandRecord(outcome *explore.Outcome) render.CommandRecord {
	record := render.CommandRecord{
		File:        e.fileLabel,
		Label:       outcome.Command.Label,
		Kind:        kindOf(outcome.Command),
		Result:      render.Result(outcome.Result()),
		OK:          outcome.Expected(),
		Scope:       outcome.Scope,
		CutOff:      outcome.CutOff,
		Proved:      outcome.Proved,
		Instances:   []render.InstanceRecord{},
		TranslateMS: milliseconds(outcome.Translating),
		SolveMS:     milliseconds(outcome.Solving),
	}
	if position := slices.Index(e.Session.Commands(), outcome.Command); position >= 0 {
		record.Command = &position
	}
	if outcome.Instance != nil {
		record.States = len(outcome.Instance.States)
	} else {
		record.Cleared = outcome.Cleared
	}
	return record
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
