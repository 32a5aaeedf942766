package repl

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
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

// factPatience bounds Eval's look at the facts, which can cost far more than what was asked.
const factPatience = time.Second / 2

// Eval evaluates expressions on a saved instance.
func (s *Session) Eval(ctx context.Context, request EvalRequest) Status {
	return s.guarded(ctx, func() {
		if !s.report(s.load(ctx, request.Path)...) || request.Instance != "" && !s.readInstance(ctx, request.Instance) {
			return
		}
		if request.Instance != "" {
			brief, cancel := context.WithTimeoutCause(ctx, factPatience, errors.New("that takes too long here; :open in the shell waits for it"))
			defer cancel()
			s.warnOfBrokenFact(brief, request.Instance)
		}
		s.time = request.State
		for _, text := range request.Exprs {
			s.answer(ctx, &source.File{Name: "expression", Text: strings.TrimSpace(text)})
		}
		if len(request.Exprs) == 0 {
			s.check(eachLine(ctx, request.Input, func(line string) bool {
				if line = strings.TrimSpace(line); line != "" {
					s.answer(ctx, &source.File{Name: "expression", Text: line})
				}
				return true
			}))
		}
	})
}

func (s *Session) answer(ctx context.Context, src *source.File) {
	e, found := s.readExpression(ctx, src)
	record := render.ValueRecord{Expr: src.Text}
	if !s.report(found...) {
		record.Error = firstError(found).Error()
	} else if value, err := s.evaluate(ctx, e); err != nil {
		s.fail(err)
		record.Error = s.describe(err)
	} else if s.config.JSON {
		s.fill(&record, value)
	} else {
		s.showValue(s.out, e, value)
	}
	if s.config.JSON {
		s.check(render.WriteJSON(s.out, record))
	}
}

// noInstance is where constants are evaluated before there is an instance.
func noInstance() *rel.Instance {
	return &rel.Instance{Bitwidth: core.DefaultBitwidth, MaxSeq: 4, States: []rel.State{{Sigs: map[*core.Sig]rel.TupleSet{core.String: rel.NewTupleSet(1)}}}}
}

// instanceFor is the current instance or, if there is none, one that serves for a constant e.
func (s *Session) instanceFor(e *core.Expr) (instance *rel.Instance, err error) {
	if found := s.instance(); found != nil {
		return found.Instance, nil
	}
	hasAtoms := len(s.model.Sigs) > 0
	core.Walk(func(part *core.Expr) {
		if part.Op == core.OpField || part.Op == core.OpSig && !part.Sig.Builtin || hasAtoms && (part.Op == core.OpIden || part.Sig == core.Univ) {
			err = e.Span.Error(source.UnknownName, "this needs an instance, and there is none yet; in the shell, `run {}` finds one")
		}
	}, e)
	return noInstance(), err
}

func (s *Session) evaluate(ctx context.Context, e *core.Expr) (value eval.Value, err error) {
	instance, err := s.instanceFor(e)
	if err != nil {
		return value, err
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	defer s.progress.stop()
	s.progress.show("evaluating")
	time, overflow := s.time, s.overflow()
	if value, err = promptlyUnlessQuick(ctx, func(ctx context.Context) (eval.Value, error) { return eval.Evaluate(ctx, e, instance, time, overflow) }); err == nil {
		for _, event := range value.Overflows {
			s.report(event.Describe(instance.Bitwidth, overflow))
		}
		if value.Undefined {
			s.earn(Failed)
		}
	}
	return value, err
}
