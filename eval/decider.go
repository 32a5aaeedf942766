package eval

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A Decider answers for the quantifiers over more sets than the interpreter will try. It remembers which
// those were, so that later evaluations turn to it sooner. It is not safe for concurrent use.
type Decider struct {
	decide func(context.Context, rel.Question) (rel.Answer, error)
	asked  map[*core.Expr]bool
}

// NewDecider makes a Decider. If an error of decide is a *source.Diagnostic, the interpreter goes on by itself.
func NewDecider(decide func(context.Context, rel.Question) (rel.Answer, error)) *Decider {
	return &Decider{decide: decide, asked: map[*core.Expr]bool{}}
}

type deciderKey struct{}

// WithDecider gives a context under which Evaluate, Explain and Verify turn to decider. They
// check each witness that it gives, and report where they have to take its word that there is none.
func WithDecider(ctx context.Context, decider *Decider) context.Context {
	return context.WithValue(ctx, deciderKey{}, decider)
}

// The steps that the search for one quantifier may take, with those within it, before a Decider is asked.
const (
	firstSearchSteps = 1 << 23
	laterSearchSteps = 1 << 17 // for one that it was asked about, whose search is unlikely to end this time
)

// delegation is the state of an interpreter's use of a Decider.
type delegation struct {
	decider   *Decider // nil if there is none, or it has refused
	deadline  int      // in steps, of the outermost search through sets; 0 outside any
	unchecked source.Diagnostics
}

// startSearch sets the deadline for the quantifier e, unless an enclosing search has. end undoes that.
func (in *interpreter) startSearch(e *core.Expr) (end func()) {
	if in.deadline != 0 {
		return func() {}
	}
	in.deadline = in.steps + firstSearchSteps
	if in.decider != nil && in.decider.asked[e] {
		in.deadline = in.steps + laterSearchSteps
	}
	return func() { in.deadline = 0 }
}

func (in *interpreter) isPastDeadline() bool {
	return in.decider != nil && in.effort == fullSearch && in.deadline != 0 && in.steps > in.deadline
}

// delegate has the Decider settle the quantifier e. If it cannot, it is not asked again.
func (in *interpreter) delegate(e *core.Expr, env *environment, time int) (s settlement, ok bool) {
	question, ok := in.question(e, env, time)
	if !ok {
		in.decider = nil
		return s, false
	}
	in.decider.asked[e] = true
	answer, err := in.decider.decide(in.ctx, question)
	var refusal *source.Diagnostic
	if errors.As(err, &refusal) {
		in.decider = nil
		return s, false
	}
	if err != nil {
		panic(abort{err})
	}
	s, isSettled := in.settleByHints(e, answer.Bindings, env, time)
	value := truthBetween(answer.Holds, answer.Undefined)
	switch {
	case isSettled && s.value == value:
		return s, true
	case isSettled, len(answer.Bindings) > 0 && len(s.deciding) == 0:
		panic("eval: the interpreter and the finder disagree on `" + e.Span.Text() + "`")
	}
	s.value = value
	s.unchecked = true
	isNoted := func(note *source.Diagnostic) bool { return note.Span == e.Span }
	if !slices.ContainsFunc(in.unchecked, isNoted) {
		const message = "this ranges over too many sets for the interpreter, " +
			"so the solver decided it, and this part was not checked independently"
		in.unchecked = append(in.unchecked, e.Span.Note(source.HigherOrder, message))
	}
	return s, true
}

// question closes e over env. That is not possible within a recursive call, whose value may rest on an estimate.
func (in *interpreter) question(e *core.Expr, env *environment, time int) (q rel.Question, ok bool) {
	if in.recursion.depth > 0 || callsItself(e) {
		return q, false
	}
	instance := *in.instance
	instance.Witnesses = slices.Clone(instance.Witnesses)
	values := map[*environment]*core.Expr{}
	var closed func(e *core.Expr, env *environment) *core.Expr
	closed = func(e *core.Expr, env *environment) *core.Expr {
		for _, v := range in.freeVars(e) {
			binding := env.find(v)
			switch {
			case values[binding] != nil:
			case binding.expr != nil:
				values[binding] = closed(binding.expr, binding.exprEnv)
			default:
				name := "variable " + strconv.Itoa(len(instance.Witnesses)) // no user can write this
				tuples := in.variable(binding, time).relation.certain
				instance.Witnesses = append(instance.Witnesses, rel.Witness{Name: name, Type: v.Type, Tuples: tuples})
				values[binding] = &core.Expr{Op: core.OpNamed, Sort: core.Relation, Arity: v.Type.Arity(), Text: name}
			}
			args := []*core.Expr{values[binding], e}
			e = &core.Expr{Op: core.OpLet, Sort: e.Sort, Arity: e.Arity, Var: v, Args: args, Span: e.Span}
		}
		return e
	}
	q = rel.Question{Formula: closed(e, env), Time: time, Overflow: rel.Wrap}
	q.Instance = withStrings(&instance, q.Formula)
	if in.forbid {
		q.Overflow = rel.Forbid
	}
	return q, true
}

// callsItself reports whether e is part of a recursive function that it calls.
func callsItself(e *core.Expr) bool {
	var called []*core.Expr
	core.Walk(func(part *core.Expr) {
		if part.Op == core.OpCall && part.Func.Cycle != nil {
			called = append(called, part.Func.Body)
		}
	}, e)
	found := false
	core.Walk(func(part *core.Expr) { found = found || part == e }, called...)
	return found
}
