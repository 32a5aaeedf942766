package repl

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang"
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
	return s.guarded(func() {
		if !s.report(s.load(ctx, request.Path)...) || request.Instance != "" && !s.readInstance(request.Instance) {
			return
		}
		if request.Instance != "" {
			brief, cancel := context.WithTimeout(ctx, factPatience)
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
	entry, found := s.readEntry(ctx, src)
	found = needExpression(src, entry, found)
	record := render.ValueRecord{Expr: src.Text}
	if !s.report(found...) {
		record.Error = firstError(found)
	} else if value, err := s.evaluate(ctx, entry.Expr); err != nil {
		s.fail(err)
		record.Error = s.describe(err)
	} else if s.config.JSON {
		s.fill(&record, value)
	} else {
		s.showValue(s.out, entry.Expr, value)
	}
	if s.config.JSON {
		s.check(render.WriteJSON(s.out, record))
	}
}

func needExpression(src *source.File, entry lang.Entry, found source.Diagnostics) source.Diagnostics {
	if !found.Failed() && entry.Expr == nil {
		found = append(found, source.Span{File: src, End: len(src.Text)}.Error(source.Syntax, "an expression or formula is needed here"))
	}
	return found
}

// noInstance is where constants are evaluated before there is an instance.
func noInstance() *rel.Instance {
	return &rel.Instance{Bitwidth: 4, MaxSeq: 4, States: []rel.State{{Sigs: map[*core.Sig]rel.TupleSet{core.String: rel.NewTupleSet(1)}}}}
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
	if value, err = eval.Evaluate(ctx, e, instance, s.time, s.overflow()); err == nil {
		for _, overflow := range value.Overflows {
			s.report(overflow.Describe(instance.Bitwidth, s.overflow()))
		}
		if value.Undefined {
			s.earn(Failed)
		}
	}
	return value, err
}

func (s *Session) fill(record *render.ValueRecord, value eval.Value) {
	record.TrueNumber = value.TrueNumber
	for _, overflow := range value.Overflows {
		record.Overflows = append(record.Overflows, overflow.Describe(value.Instance.Bitwidth, s.overflow()).Message)
	}
	switch {
	case value.Undefined:
		record.Error = "undefined" + s.overflowRemark(value)
	case value.Sort == core.Formula:
		record.Value = render.Encoded(value.Holds)
	default:
		record.Value = render.Encoded(value.Instance.Rows(value.Tuples))
	}
}

// overflowRemark goes beside a value, so that a wrong figure never stands bare.
func (s *Session) overflowRemark(value eval.Value) string {
	switch {
	case value.TrueNumber != nil:
		return fmt.Sprintf(" (overflow: the true number is %d)", *value.TrueNumber)
	case len(value.Overflows) == 0 || !value.Undefined && s.overflow() == rel.Forbid:
		return ""
	case value.Overflows[0].DivisionByZero:
		return " (division by zero)"
	}
	return fmt.Sprintf(" (overflow: %d does not fit)", value.Overflows[0].True)
}

func (s *Session) showValue(page render.Page, e *core.Expr, value eval.Value) {
	if word := s.scalar(e, value); word != "" {
		page.Line(word)
		return
	}
	page.Relation(value.Instance.Rows(value.Tuples))
	if remark := s.overflowRemark(value); remark != "" {
		page.Line(page.Styled(render.Caution, remark))
	}
}

// scalar puts a value into a word, unless it is a set of tuples.
func (s *Session) scalar(e *core.Expr, value eval.Value) string {
	remark := s.out.Styled(render.Caution, s.overflowRemark(value))
	switch {
	case value.Undefined:
		return "undefined" + remark
	case value.Sort == core.Formula && value.Holds:
		return s.out.Styled(render.Good, "true") + remark
	case value.Sort == core.Formula:
		return s.out.Styled(render.Bad, "false") + remark
	case isNumber(e, value.Tuples):
		return value.Instance.Name(value.Tuples.Tuple(0)[0]) + remark
	}
	return ""
}

// isNumber shows one integer without braces, unless set operators made it: 3 + 3 is {3}.
func isNumber(e *core.Expr, tuples rel.TupleSet) bool {
	if tuples.Len() != 1 || tuples.Arity() != 1 {
		return false
	}
	_, isInt := tuples.Tuple(0)[0].Int()
	return isInt && e.Op != core.OpUnion && e.Op != core.OpDifference && e.Op != core.OpIntersect && e.Op != core.OpComprehension
}
