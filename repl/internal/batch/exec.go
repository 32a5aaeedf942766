package batch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"assay/lang/core"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/render"
)

// A Format is a way to write instances.
type Format string

const (
	Table  Format = "table"
	Tuples Format = "tuples"
	XML    Format = "xml"
	Dot    Format = "dot"
	CNF    Format = "cnf" // the SAT problem, which is then not solved
)

// AllInstances asks for every instance.
const AllInstances = -1

// NoTheme asks for no theme, even if there is one beside the model.
const NoTheme = "off"

// An ExecRequest says what Exec does.
type ExecRequest struct {
	Path      string
	Command   string // a position or a name; empty for all
	Instances int    // how many to write for each command
	Count     bool
	Format    Format // the default is Table
	Theme     string // a file, or NoTheme; the default is the theme beside the model
}

// Exec loads a model and runs its commands.
func (r Runner) Exec(ctx context.Context, request ExecRequest) console.Status {
	return r.Console.Serve(ctx, func() {
		e := execution{Runner: r, ExecRequest: request, display: display.New(r.Session)}
		commands, err := e.selectCommands(ctx)
		switch {
		case err != nil:
			e.failToStart(err)
		case request.Format == CNF:
			e.writeCNF(ctx, commands)
		default:
			e.run(ctx, commands)
		}
	})
}

// An execution is one call of Exec.
type execution struct {
	Runner
	ExecRequest
	display *display.Display
}

func (e execution) selectCommands(ctx context.Context) ([]*core.Command, error) {
	diagnostics, err := e.Session.Load(ctx, e.Path)
	e.Console.Report(diagnostics...)
	if err == nil {
		err = e.loadTheme(ctx)
	}
	if err != nil {
		return nil, err
	}
	if e.Command == "" {
		return e.Session.Commands(), nil
	}
	commands, diagnostics, err := e.Session.CommandsNamed(ctx, e.Command)
	e.Console.Report(diagnostics...)
	return commands, err
}

func (e execution) loadTheme(ctx context.Context) error {
	isThemed := !e.JSON && e.Instances != 0 && (e.Format == "" || e.Format == Table || e.Format == Dot)
	switch {
	case e.Theme == "" && isThemed:
		e.Console.LoadThemeBesideModel(ctx, e.display, "--theme "+NoTheme)
	case e.Theme != "" && e.Theme != NoTheme:
		diagnostics, err := e.display.Load(ctx, e.Theme)
		e.Console.Report(diagnostics...)
		return err
	}
	return nil
}

func (e execution) failToStart(err error) {
	e.Console.Fail(err)
	if e.JSON {
		e.Console.Fail(render.WriteJSON(e.Console.Out, render.CommandRecord{
			Label: e.Command, Result: render.Failed, Error: console.Describe(err), Instances: []render.InstanceRecord{},
		}))
	}
}

// writeCNF applies the time limit to the translation alone, so that it never cuts a problem short.
func (e execution) writeCNF(ctx context.Context, commands []*core.Command) {
	if len(commands) > 1 {
		e.Console.Refuse(fmt.Sprintf(
			"a DIMACS file holds one problem, and there are %d commands; choose one with --command N", len(commands)))
		return
	}
	command := commands[0]
	clauses, err := e.Session.CNF(ctx, command)
	if err == nil {
		e.Console.Out.Line("c ", string(command.Kind), " ", command.Label)
		err = clauses.WriteDIMACS(ctx, e.Console.Out)
	}
	e.Console.Fail(err)
}

func (e execution) run(ctx context.Context, commands []*core.Command) {
	for search := range e.Session.Searches(ctx, commands) {
		if e.JSON {
			e.writeRecord(ctx, search)
		} else {
			e.writeText(ctx, search)
		}
		if e.Console.Status() == console.Interrupted || e.Console.Out.Closed() {
			return
		}
		if !e.JSON && search.Command != commands[len(commands)-1] {
			e.verdictPage().Line()
		}
	}
}

// verdictPage is that of the results, unless a program reads those.
func (e execution) verdictPage() render.Page {
	if e.Format == XML || e.Format == Dot {
		return e.Console.Log
	}
	return e.Console.Out
}

func (e execution) writeText(ctx context.Context, search *explore.Search) {
	e.Console.Announce(e.verdictPage(), search.Outcome)
	if search.Instance == nil {
		return
	}
	total, ended, err := e.enumerate(ctx, search, func(instance *explore.Instance, number int) {
		e.writeInstance(ctx, instance, number)
	})
	if ended {
		e.Console.Summarize(e.verdictPage(), search.Instance, total, err)
	}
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

func (e execution) writeRecord(ctx context.Context, search *explore.Search) {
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
}

func (e execution) commandRecord(outcome *explore.Outcome) render.CommandRecord {
	record := render.CommandRecord{
		Label:       outcome.Command.Label,
		Kind:        outcome.Command.Kind,
		Result:      render.Result(outcome.Result()),
		OK:          outcome.Expected(),
		Scope:       outcome.Scope,
		CutOff:      outcome.CutOff,
		Instances:   []render.InstanceRecord{},
		TranslateMS: milliseconds(outcome.Translating),
		SolveMS:     milliseconds(outcome.Solving),
	}
	if outcome.Command.Test {
		record.Kind = "test"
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
