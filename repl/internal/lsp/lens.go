package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/task"
)

// The editor's commands. Each takes a runTarget.
const (
	runCommand  = "assay.run"
	stopCommand = "assay.stop"
)

// A runTarget names a command of a model. The label guards against a lens from before an edit.
type runTarget struct {
	URI      documentURI `json:"uri"`
	Position int         `json:"position"`
	Label    string      `json:"label"`
}

// A verdict is the result of runCommand.
type verdict struct {
	Command  string         `json:"command"` // such as `check acyclic`
	Result   explore.Result `json:"result"`
	Expected bool           `json:"expected"`
	Verdict  string         `json:"verdict"`
	Remarks  []string       `json:"remarks,omitempty"` // warnings and notes
	Details  string         `json:"details,omitempty"` // the scope and the instance
}

func (v *verdict) summary() string {
	return strings.Join(append([]string{v.Command + ": " + v.Verdict}, v.Remarks...), "\n")
}

func (v *verdict) report() string { return strings.TrimSpace(v.summary() + "\n" + v.Details) }

// lenses gives one for each command that is written in a file.
func (q query) lenses(params documentParams) ([]codeLens, error) {
	uri := params.TextDocument.URI
	l, err := q.load(q.ctx, uri.path())
	if err != nil {
		return nil, err
	}
	lenses := []codeLens{}
	add := func(position int, label, title string, span source.Span) {
		c := command{Title: title, Command: runCommand, Arguments: []runTarget{{uri, position, label}}}
		v, isRunning := q.runs.status(uri.path(), position, l.sources)
		if isRunning {
			c.Title = "Stop"
			c.Command = stopCommand
		} else if v != nil {
			c.Title += " again: " + v.Verdict
		}
		lenses = append(lenses, codeLens{q.rangeOf(firstLine(span)), c})
	}
	for i, c := range l.commands {
		if c.Span.File == l.sources[0] && c.Span.Start < c.Span.End {
			add(i, c.Label, lensTitle(c.Kind), c.Span)
		}
	}
	if !l.diagnostics.Failed() {
		return lenses, nil
	}
	// The lenses stay while a line is half typed, so that the text does not jump and a run can still be stopped.
	if c, ok := q.cursorAt(q.ctx, positionParams{documentParams: params}); ok {
		for _, s := range c.index.Symbols(c.file) {
			if s.Kind == lang.CommandSymbol {
				add(len(lenses), s.Name, "Run, once the errors are fixed", s.Extent)
			}
		}
	}
	return lenses, nil
}

func lensTitle(kind core.Kind) string {
	if kind == core.Check {
		return "Check"
	}
	return "Run"
}

func firstLine(span source.Span) source.Span {
	line, _, _ := strings.Cut(span.File.Text[span.Start:span.End], "\n")
	span.End = span.Start + len(line)
	return span
}

// verdictOnLine gives the verdict, if any, of the command whose first line has a position.
func (q query) verdictOnLine(params positionParams) (*verdict, textRange) {
	path := params.TextDocument.URI.path()
	l, err := q.load(q.ctx, path)
	if err != nil {
		return nil, textRange{}
	}
	for i, c := range l.commands {
		v, _ := q.runs.status(path, i, l.sources)
		if v == nil || c.Span.File != l.sources[0] {
			continue
		}
		if line := q.rangeOf(firstLine(c.Span)); line.touches(textRange{params.Position, params.Position}) {
			return v, line
		}
	}
	return nil, textRange{}
}

// execute answers runCommand only when the run ends, so that cancelling the request stops it.
func (q query) execute(params executeCommandParams) (*verdict, error) {
	name := params.Command
	if name != runCommand && name != stopCommand || len(params.Arguments) != 1 {
		message := "the commands are " + runCommand + " and " + stopCommand + ", and take the argument from a lens"
		return nil, protocolError(jsonrpc2.CodeInvalidParams, message)
	}
	target := params.Arguments[0]
	if name == stopCommand {
		q.runs.stop(func(r *run) bool { return r.path == target.URI.path() && r.position == target.Position })
		return nil, nil
	}
	v, err := q.run(target, params.WorkDoneToken)
	if err != nil {
		return nil, err
	}
	level := warningSeverity
	if v.Expected {
		level = informationSeverity
	}
	q.client.log(informationSeverity, v.report())
	q.client.show(level, v.summary())
	return v, nil
}

// run solves a command in a session of its own, over the buffers as they are now.
func (q query) run(target runTarget, clientsToken progressToken) (*verdict, error) {
	ctx, cancel := context.WithCancel(q.ctx)
	defer cancel()
	var bar progressBar
	options := q.sessionOptions()
	options.Progress = func(progress explore.Progress) { bar.report(console.DescribeProgress(progress)) }
	path := target.URI.path()
	session, err := explore.Open(ctx, path, options)
	if err != nil {
		return nil, fmt.Errorf("the model does not load: %w", err)
	}
	position, found := target.positionIn(session.Commands())
	if !found {
		return nil, fmt.Errorf("the model no longer has the command `%s`", target.Label)
	}
	c := session.Commands()[position]

	r := &run{path: path, position: position, sources: session.Model().Sources(), token: clientsToken, cancel: cancel}
	if clientsToken == nil {
		r.token = q.runs.newToken()
	}
	q.runs.begin(r)
	q.client.refreshLenses()
	bar = q.client.beginProgress(ctx, r.token, clientsToken != nil, console.NameOf(c))
	var v *verdict
	bug := task.Protect(func() error {
		v = verdictOf(ctx, session, session.Run(ctx, c))
		return nil
	})
	if bug != nil {
		v = verdictOf(ctx, session, &explore.Outcome{Command: c, Err: bug})
	}
	q.runs.end(r, v)
	bar.end()
	q.client.refreshLenses()
	return v, nil
}

func (t runTarget) positionIn(commands []*core.Command) (position int, found bool) {
	if 0 <= t.Position && t.Position < len(commands) && commands[t.Position].Label == t.Label {
		return t.Position, true
	}
	position = slices.IndexFunc(commands, func(c *core.Command) bool { return c.Label == t.Label })
	return position, position >= 0
}

func verdictOf(ctx context.Context, session *explore.Session, outcome *explore.Outcome) *verdict {
	v := &verdict{
		Command:  console.NameOf(outcome.Command),
		Result:   outcome.Result(),
		Expected: outcome.Expected(),
		Verdict:  console.Verdict(outcome),
	}
	if v.Result == explore.Failed {
		v.Remarks = append(v.Remarks, "error: "+console.Describe(outcome.Err))
	}
	for _, d := range slices.Concat(outcome.Warnings, outcome.Notes) {
		v.Remarks = append(v.Remarks, string(d.Severity)+": "+d.Message)
	}
	var details strings.Builder
	stream := console.Stream{Writer: &details}
	out := console.New(stream, stream)
	if outcome.Scope != "" {
		out.Out.Line("scope: ", outcome.Scope)
	}
	if outcome.Instance != nil {
		themed := display.New(session)
		out.Report(themed.LoadBesideModel(ctx)...)
		out.Out.Line()
		out.WriteInstance(ctx, out.Out, themed, outcome.Instance, display.Request{})
	}
	v.Details = details.String()
	return v
}
