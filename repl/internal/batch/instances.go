package batch

import (
	"context"

	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/render"
)

// verdictPage is that of the results, unless a program reads those.
func (e execution) verdictPage() render.Page {
	if e.Format == XML || e.Format == Dot {
		return e.Console.Log
	}
	return e.Console.Out
}

// writeText gives the error that cut the enumeration of a command short, if any.
func (e execution) writeText(ctx context.Context, search *explore.Search) error {
	if e.Quiet {
		e.Console.AnnounceBriefly(e.verdictPage(), e.fileLabel, search.Outcome)
	} else {
		e.Console.Announce(e.verdictPage(), search.Outcome)
	}
	if search.Instance == nil {
		return nil
	}
	total, ended, err := e.enumerate(ctx, search, func(instance *explore.Instance, number int) {
		e.writeInstance(ctx, instance, number)
	})
	if ended {
		e.Console.Summarize(e.verdictPage(), search.Instance, total, err)
	}
	if e.Quiet && e.Instances != 0 {
		e.verdictPage().Line()
	}
	return err
}

func (e execution) writeInstance(ctx context.Context, instance *explore.Instance, number int) {
	out := e.Console.Out
	switch e.Format {
	case XML:
		text, err := e.Session.XML(ctx, instance)
		if err == nil {
			_, err = out.Write(text)
		}
		e.Console.Fail(err)
		return
	case Dot:
		picture, err := e.display.Scene(ctx, instance, display.Request{})
		if e.Console.Succeeded(nil, err) {
			out.SceneDot(picture)
		}
		return
	}
	out.Line()
	if e.Instances != 1 {
		out.Line(out.Styled(render.Heading, console.Title(instance, number)))
	}
	if e.Format == Tuples {
		out.Tuples(console.View(instance))
	} else {
		e.Console.WriteInstance(ctx, out, e.display, instance, display.Request{})
	}
}

// enumerate delivers as many instances as are asked for, and counts the rest if that is.
// It tells whether the search ended, as opposed to having given enough.
func (e execution) enumerate(
	ctx context.Context, search *explore.Search, deliver func(instance *explore.Instance, number int),
) (total int, ended bool, err error) {
	hasEnough := func() bool { return e.Instances != AllInstances && total >= e.Instances || e.Console.Out.Closed() }
	if !hasEnough() {
		for instance, err := range search.Instances(ctx) {
			if err != nil {
				return total, true, err
			}
			total++
			deliver(instance, total)
			if hasEnough() {
				break
			}
		}
	}
	switch {
	case !hasEnough():
		return total, true, nil
	case !e.Count || e.Console.Out.Closed():
		return total, false, nil
	}
	total, err = search.Count(ctx)
	return total, true, err
}
