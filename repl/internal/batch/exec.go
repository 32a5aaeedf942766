package batch

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"assay/history/atomicfile"
	"assay/lang/core"
	"assay/lang/source"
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
	CNF    Format = "cnf"   // the SAT problem, which is then not solved
	AIGER  Format = "aiger" // the transition system, likewise
)

// AllInstances asks for every instance.
const AllInstances = -1

// NoTheme asks for no theme, even if there is one beside the model.
const NoTheme = "off"

// An ExecRequest says what Exec does.
type ExecRequest struct {
	Paths     []string
	Command   string // a position, a name or a pattern; empty for all
	Instances int    // how many to write for each command
	Count     bool
	Format    Format // the default is Table
	Theme     string // a file, or NoTheme; the default is the theme beside the model
	Quiet     bool   // a line for each command, and an instance only if it was not expected
	JUnit     string // a file for a report
}

// Exec loads each model in turn, and runs its commands.
func (r Runner) Exec(ctx context.Context, request ExecRequest) console.Status {
	return r.Console.Serve(ctx, func() {
		e := execution{Runner: r, ExecRequest: request, display: display.New(r.Session)}
		e.tally = &tally{files: len(request.Paths)}
		if err := request.validate(); err != nil {
			r.Console.Fail(err)
			return
		}
		for i := 0; i < len(request.Paths) && !e.stopped(); i++ {
			e.execFile(ctx, request.Paths[i])
		}
		e.conclude()
	})
}

func (request ExecRequest) validate() error {
	switch {
	case (request.Format == CNF || request.Format == AIGER) && (len(request.Paths) > 1 || request.JUnit != ""):
		return fmt.Errorf("--format %s writes one problem and solves nothing, so it takes one file and no --junit",
			request.Format)
	case slices.Contains([]string{".als", ".frg", ".md"}, strings.ToLower(filepath.Ext(request.JUnit))):
		return errors.New("--junit would overwrite the model " + request.JUnit + "; it takes the report's name")
	}
	return nil
}

// An execution is one call of Exec. Its methods take it by value, and so can change it for one file or command.
type execution struct {
	Runner
	ExecRequest
	display *display.Display
	tally   *tally

	path      string
	fileLabel string // path, if there are several
}

func (e execution) stopped() bool {
	return e.Console.Status() == console.Interrupted || e.Console.Out.Closed()
}

func (e execution) execFile(ctx context.Context, path string) {
	e.path = path
	if len(e.Paths) > 1 {
		e.fileLabel = path
	}
	diagnostics, err := e.Session.Load(ctx, path)
	e.Console.Report(diagnostics...)
	var commands []*core.Command
	if err == nil {
		commands, err = e.selectCommands(ctx)
	}
	if err == nil && len(commands) > 0 {
		err = e.loadTheme(ctx)
	}
	switch {
	case err != nil:
		e.failToStart(err)
	case len(commands) == 0:
	case e.Format == CNF:
		e.writeCNF(ctx, commands)
	case e.Format == AIGER:
		e.writeAIGER(ctx, commands)
	default:
		e.run(ctx, commands)
	}
}

// selectCommands lets one file of several have none of those that are asked for.
func (e execution) selectCommands(ctx context.Context) ([]*core.Command, error) {
	if e.Command == "" {
		return e.Session.Commands(), nil
	}
	commands, diagnostics, err := e.Session.CommandsNamed(ctx, e.Command)
	problem, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	if len(e.Paths) > 1 && isDiagnostic && problem.Code == source.UnknownName {
		return nil, nil
	}
	e.Console.Report(diagnostics...)
	return commands, err
}

// conclude writes the summary and the report, of as much as was run.
func (e execution) conclude() {
	ran := len(e.tally.results)
	switch {
	case len(e.Paths) > 1 && ran+len(e.tally.unloaded) == 0:
		e.failToStart(errors.New("no file has a command that matches `" + e.Command + "`"))
	case len(e.Paths) > 1 || ran > 1 && e.wantsSummary():
		e.Console.Log.Line(e.tally.summary())
	}
	if e.JUnit == "" {
		return
	}
	report, err := e.tally.junit()
	if err == nil {
		err = atomicfile.Write(e.JUnit, report)
	}
	e.Console.Fail(err)
}

// wantsSummary spares a plain call whose messages a program reads: such programs expect none when all is well.
func (e execution) wantsSummary() bool {
	return e.Quiet || e.JUnit != "" || strings.ContainsAny(e.Command, "*?") || e.Console.LogsToTerminal()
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
	message := console.Describe(err)
	failure := result{file: e.path, name: "load", status: console.StatusOf(err), message: message}
	e.tally.unloaded = append(e.tally.unloaded, failure)
	if e.JSON {
		e.Console.Fail(render.WriteJSON(e.Console.Out, render.CommandRecord{
			File: e.fileLabel, Label: e.Command, Result: render.Failed, Error: message,
			Instances: []render.InstanceRecord{},
		}))
	}
}

// writeCNF applies the time limit to the translation alone, so that it never cuts a problem short.
func (e execution) writeCNF(ctx context.Context, commands []*core.Command) {
	if e.refusesSeveral("a DIMACS file", commands) {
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

func (e execution) writeAIGER(ctx context.Context, commands []*core.Command) {
	if e.refusesSeveral("an AIGER file", commands) {
		return
	}
	if e.Console.WritesToTerminal() {
		e.Console.Refuse("AIGER is a binary format; send it to a file, with > model.aig")
		return
	}
	file, err := e.Session.AIGER(ctx, commands[0])
	if err == nil {
		_, err = e.Console.Out.Write(file)
	}
	e.Console.Fail(err)
}

// refusesSeveral reports whether there are more commands than a kind of file can hold, and if so says that.
func (e execution) refusesSeveral(file string, commands []*core.Command) bool {
	if len(commands) > 1 {
		e.Console.Refuse(fmt.Sprintf(
			"%s holds one problem, and there are %d commands; choose one with --command N", file, len(commands)))
	}
	return len(commands) > 1
}

func (e execution) run(ctx context.Context, commands []*core.Command) {
	spaced := !e.JSON && !e.Quiet
	heading := e.fileLabel
	for search := range e.Session.Searches(ctx, commands) {
		page := e.verdictPage()
		if spaced && len(e.tally.results) > 0 {
			page.Line()
		}
		if spaced && heading != "" {
			page.Line(page.Styled(render.Aside, heading))
			heading = ""
		}
		e.report(ctx, search)
		if e.stopped() {
			return
		}
	}
}

// report writes what came of a command, and adds it to the tally.
func (e execution) report(ctx context.Context, search *explore.Search) {
	if e.Quiet && search.Expected() {
		e.Instances = 0
	}
	write := e.writeText
	if e.JSON {
		write = e.writeRecord
	}
	result := resultOf(e.path, search.Outcome)
	if err := write(ctx, search); err != nil && search.Err == nil {
		result.status = console.StatusOf(err)
		result.message += "; then " + console.Describe(err)
	}
	if e.JUnit != "" && result.status == console.Unexpected {
		result.details = e.details(ctx, search.Outcome)
	}
	e.tally.results = append(e.tally.results, result)
}

// details is the scope and the first instance of an outcome, as plain text.
func (e execution) details(ctx context.Context, outcome *explore.Outcome) string {
	var text strings.Builder
	page := console.Stream{Writer: &text}.Page()
	page.Line("scope: ", outcome.Scope)
	if outcome.Instance != nil {
		page.Line()
		e.Console.WriteInstance(ctx, page, e.display, outcome.Instance, display.Request{})
	}
	return text.String()
}
