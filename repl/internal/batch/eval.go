package batch

import (
	"context"
	"io"
	"strings"
	"time"

	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/input"
	"assay/repl/internal/render"
)

// An EvalRequest says what Eval does.
type EvalRequest struct {
	Path     string
	Instance string // an XML file; without one, only constants have values
	State    int
	Exprs    []string
	Input    io.Reader // has one expression a line, if Exprs is empty
}

// Eval evaluates expressions on a saved instance.
func (r Runner) Eval(ctx context.Context, request EvalRequest) console.Status {
	return r.Console.Serve(ctx, func() {
		if !r.Console.Succeeded(r.Session.Load(ctx, request.Path)) {
			return
		}
		if request.Instance != "" && !r.openInstance(ctx, request.Instance) {
			return
		}
		for _, text := range request.Exprs {
			r.answer(ctx, strings.TrimSpace(text), request.State)
		}
		if len(request.Exprs) > 0 {
			return
		}
		r.Console.Fail(input.EachLine(ctx, request.Input, func(line string) bool {
			if text := strings.TrimSpace(line); text != "" {
				r.answer(ctx, text, request.State)
			}
			return !r.Console.Out.Closed()
		}))
	})
}

// factBudget bounds the look at the facts, which can cost far more than what was asked.
const factBudget = time.Second / 2

// overBudget is the error of going past factBudget.
type overBudget struct{}

func (overBudget) Error() string { return "that takes too long here; :open in the shell waits for it" }

func (overBudget) Unwrap() error { return context.DeadlineExceeded }

func (r Runner) openInstance(ctx context.Context, path string) bool {
	if !r.Console.Succeeded(r.Session.OpenInstance(ctx, path)) {
		return false
	}
	ctx, cancel := context.WithTimeoutCause(ctx, factBudget, overBudget{})
	defer cancel()
	r.Console.WarnOfBrokenFact(ctx, r.Session, path)
	return true
}

func (r Runner) answer(ctx context.Context, text string, state int) {
	src := &source.File{Name: "expression", Text: text}
	value, err := r.Session.EvaluateSource(ctx, r.Session.Current(), state, src)
	r.Console.ReportValue(value)
	r.Console.Fail(err)
	switch {
	case r.JSON:
		r.Console.Fail(render.WriteJSON(r.Console.Out, valueRecord(text, value, err)))
	case err == nil:
		console.WriteValue(r.Console.Out, value)
	}
}

func valueRecord(text string, value explore.Value, err error) render.ValueRecord {
	record := render.ValueRecord{Expr: text, TrueNumber: value.TrueNumber}
	for _, overflow := range value.Overflows {
		record.Overflows = append(record.Overflows, overflow.Describe(value.Instance.Bitwidth, value.Overflow).Message)
	}
	switch {
	case err != nil:
		record.Error = console.Describe(err)
	case value.Undefined:
		record.Error = "undefined" + console.OverflowRemark(value)
	case value.Sort == core.Formula:
		record.Value = render.Encoded(value.Holds)
	default:
		record.Value = render.Encoded(value.Rows())
	}
	return record
}
