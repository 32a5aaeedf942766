package explore

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// A Value is that of an expression or formula, in one state of an instance.
type Value struct {
	eval.Value
	Expr        *core.Expr
	Overflow    rel.Overflow       // the rule under which it was computed
	Diagnostics source.Diagnostics // on its text, and on the integers that overflowed
}

// Rows gives the tuples of a relation as the names of their atoms. An integer is the set that holds it.
func (v Value) Rows() [][]string { return v.Instance.Rows(v.Tuples) }

// Int gives a value that is one integer.
func (v Value) Int() (n int64, ok bool) {
	if v.Undefined || v.Tuples.Len() != 1 || v.Tuples.Arity() != 1 {
		return 0, false
	}
	return v.Tuples.Tuple(0)[0].Int()
}

// String is such as `true`, `3` or `{A$0->B$1, A$1->B$1}`.
func (v Value) String() string {
	n, isInt := v.Int()
	switch {
	case v.Undefined:
		return "undefined"
	case v.Sort == core.Formula:
		return strconv.FormatBool(v.Holds)
	case isInt:
		return strconv.FormatInt(n, 10)
	}
	var tuples []string
	for _, row := range v.Rows() {
		tuples = append(tuples, strings.Join(row, "->"))
	}
	return "{" + strings.Join(tuples, ", ") + "}"
}

// Evaluate gives the value of an expression or formula in the current instance and state. Constants need no instance.
// After an error, the Value holds only Diagnostics.
func (s *Session) Evaluate(ctx context.Context, text string) (Value, error) {
	return s.EvaluateSource(ctx, s.Current(), s.State(), entrySource(text))
}

// EvaluateIn is like [Session.Evaluate] for the first state of any instance of the present model.
func (s *Session) EvaluateIn(ctx context.Context, instance *Instance, text string) (Value, error) {
	return s.EvaluateSource(ctx, instance, 0, entrySource(text))
}

// EvaluateSource is like [Session.EvaluateIn] for any state, and for text whose diagnostics name a file of its own.
func (s *Session) EvaluateSource(ctx context.Context, instance *Instance, state int, src *source.File) (Value, error) {
	e, diagnostics, err := s.readExpression(ctx, src, instance)
	if err != nil {
		return Value{Diagnostics: diagnostics}, err
	}
	value, err := s.evaluate(ctx, e, instance, state)
	value.Diagnostics = append(diagnostics, value.Diagnostics...)
	return value, err
}

func (s *Session) evaluate(ctx context.Context, e *core.Expr, instance *Instance, state int) (Value, error) {
	if state < 0 {
		return Value{}, fmt.Errorf("there is no state %d", state)
	}
	overflow := s.Overflow()
	result, err := interpret(ctx, s, e, instance, func(ctx context.Context, in *rel.Instance) (eval.Value, error) {
		return eval.Evaluate(ctx, e, in, state, overflow)
	})
	if err != nil {
		return Value{}, err
	}
	value := Value{Value: result, Expr: e, Overflow: overflow, Diagnostics: slices.Clone(result.Unchecked)}
	for _, event := range result.Overflows {
		value.Diagnostics = append(value.Diagnostics, event.Describe(result.Instance.Bitwidth, overflow))
	}
	return value, nil
}

// interpret runs work, which computes something of e, within the time limit.
// It gives it instance or, if that is nil, one that serves for constants.
func interpret[T any](
	ctx context.Context, s *Session, e *core.Expr, instance *Instance,
	work func(context.Context, *rel.Instance) (T, error),
) (result T, err error) {
	var subject *rel.Instance
	switch {
	case instance != nil && instance.Model != s.Model().Model:
		return result, errors.New("this instance is of another model, or of an earlier version of this one")
	case instance != nil:
		subject = instance.Instance
	case !isConstant(e, s.Model().Model):
		message := "this needs an instance, and there is none yet; in the shell, `run {}` finds one"
		return result, noInstanceError{e.Span.Error(source.UnknownName, message)}
	default:
		subject = emptyInstance()
	}
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	ctx = eval.WithDecider(ctx, enumerate.NewDecider(s.Model().Model, s.options.forFinder()))
	return task.Run(ctx, s.options.ticker(newTracker(Evaluating, nil)), func() (T, error) { return work(ctx, subject) })
}

// A noInstanceError is ErrNoInstance with a place.
type noInstanceError struct{ *source.Diagnostic }

func (e noInstanceError) Unwrap() []error { return []error{e.Diagnostic, ErrNoInstance} }

// isConstant reports whether e has the same value in every instance of model that has the default integers.
func isConstant(e *core.Expr, model *core.Model) bool {
	constant := true
	core.Walk(func(part *core.Expr) {
		declared := part.Op == core.OpField || part.Op == core.OpSig && !part.Sig.Builtin
		coversAllAtoms := part.Op == core.OpIden || part.Sig == core.Univ
		if declared || coversAllAtoms && len(model.Sigs) > 0 {
			constant = false
		}
	}, e)
	return constant
}

func emptyInstance() *rel.Instance {
	const defaultMaxSeq = 4
	state := rel.State{Sigs: map[*core.Sig]rel.TupleSet{core.String: rel.NewTupleSet(1)}}
	return &rel.Instance{Bitwidth: core.DefaultBitwidth, MaxSeq: defaultMaxSeq, States: []rel.State{state}}
}

func (s *Session) readExpression(
	ctx context.Context, src *source.File, instance *Instance,
) (*core.Expr, source.Diagnostics, error) {
	entry, diagnostics, err := s.read(ctx, src, instance)
	if err == nil && entry.Expr == nil {
		whole := source.Span{File: src, End: len(src.Text)}
		diagnostics = append(diagnostics, whole.Error(source.Syntax, "an expression or formula is needed here"))
		err = firstError(diagnostics)
	}
	return entry.Expr, diagnostics, err
}

// ErrNotAFormula is the error of text that should be true or false, and is something else.
var ErrNotAFormula = errors.New("a formula is needed, which is true or false")

func (s *Session) readFormula(ctx context.Context, text string) (*core.Expr, source.Diagnostics, error) {
	entry, diagnostics, err := s.Check(ctx, strings.TrimSpace(text))
	if err == nil && (entry.Expr == nil || entry.Expr.Sort != core.Formula) {
		err = ErrNotAFormula
	}
	return entry.Expr, diagnostics, err
}

// Watches lists the expressions whose values should be shown with each instance and state.
func (s *Session) Watches() []string { return s.watches }

// Watch adds to [Session.Watches]. They stay until another file is loaded.
func (s *Session) Watch(ctx context.Context, text string) (source.Diagnostics, error) {
	_, diagnostics, err := s.readExpression(ctx, entrySource(text), s.Current())
	if err == nil && !slices.Contains(s.watches, text) {
		s.watches = append(s.watches, text)
	}
	return diagnostics, err
}

// Unwatch takes one expression from [Session.Watches], or all if text is empty. It reports whether there was any.
func (s *Session) Unwatch(text string) bool {
	before := len(s.watches)
	s.watches = slices.DeleteFunc(slices.Clone(s.watches), func(watched string) bool {
		return text == "" || slices.Equal(strings.Fields(watched), strings.Fields(text))
	})
	return len(s.watches) < before
}
