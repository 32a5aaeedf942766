package kodkod

import (
	"context"
	"errors"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// Core explains why a command has no instance. It gives parts of the facts, the declarations and
// the goal that together allow none, and from which no part can be dropped.
func Core(ctx context.Context, model *core.Model, command *core.Command, options Options) ([]*core.Fact, error) {
	split := *model
	split.Facts = nil
	for _, fact := range model.Facts {
		split.Facts = appendConjuncts(split.Facts, fact, fact.Formula)
	}
	split.Facts = appendConjuncts(split.Facts, &core.Fact{Span: command.Span, Origin: "the " + string(command.Kind) + " command"}, command.Goal)
	trivial := *command
	trivial.Goal = &core.Expr{Op: core.OpAnd}
	s, err := newSearch(&split, &trivial, options, sat.New(), true)
	if err != nil {
		return nil, err
	}
	if s.tr.Bounds.MaxSteps == core.Unset {
		return nil, command.Span.Error(source.Scope, "a command with no limit on its steps has no core")
	}
	var suspects []circuit.Lit
	facts := map[circuit.Lit]*core.Fact{}
	err = s.tr.Do(ctx, func() {
		s.tr.Declare()
		s.tr.LimitSizes()
		for i, t := range s.tr.Terms()[:len(split.Facts)] {
			guard := circuit.True
			if split.Facts[i].Origin != "" {
				guard = s.tr.Input()
				suspects, facts[guard] = append(suspects, guard), split.Facts[i]
			}
			s.tr.Encoder.AssertIf(guard, s.tr.Holds(t))
		}
		s.layOutRow()
		s.tr.BreakSwaps(s.row, circuit.True, 1, swapLimit)
	})
	if err != nil {
		return nil, err
	}
	needed, err := s.minimalFailing(ctx, suspects)
	var culprits []*core.Fact
	for _, guard := range needed {
		culprits = append(culprits, facts[guard])
	}
	return culprits, err
}

// appendConjuncts splits a block that the user wrote into its lines.
func appendConjuncts(facts []*core.Fact, whole *core.Fact, e *core.Expr) []*core.Fact {
	splits := e.Op == core.OpAnd && whole.Origin != "" && !slices.ContainsFunc(e.Args, func(arg *core.Expr) bool { return arg.Span == e.Span })
	if !splits {
		return append(facts, &core.Fact{Formula: e, Span: e.Span, Origin: whole.Origin})
	}
	for _, arg := range e.Args {
		facts = appendConjuncts(facts, whole, arg)
	}
	return facts
}

// minimalFailing tries to do without each guard in turn.
func (s *Search) minimalFailing(ctx context.Context, guards []circuit.Lit) ([]circuit.Lit, error) {
	for drop := -1; drop < len(guards); drop++ {
		trial := slices.Clone(guards)
		if drop >= 0 {
			trial = slices.Delete(trial, drop, drop+1)
		}
		switch found, err := s.satisfiable(ctx, s.tr.Bounds.MaxSteps, slices.Clone(trial)...); {
		case err != nil:
			return nil, err
		case found && drop < 0:
			return nil, errors.New("the command has an instance, so it has no core")
		case !found:
			failed := s.solver.Failed()
			guards = slices.DeleteFunc(trial, func(guard circuit.Lit) bool { return !slices.Contains(failed, s.tr.Encoder.Variable(guard)) })
			drop = max(drop-1, -1) // those before it were needed, so they are all still there
		}
	}
	return guards, nil
}
