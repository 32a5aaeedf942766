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
	goal := &core.Fact{Formula: command.Goal, Span: command.Span, Origin: "the " + string(command.Kind) + " command"}
	options.guessCutoffs = true // or a core could leave out the facts that make a recursion end
	t := trial{ctx, model, command, options, append(slices.Clone(model.Facts), goal)}
	var parts []*core.Fact
	for _, fact := range t.whole {
		parts = appendConjuncts(parts, fact, fact.Formula)
	}
	s, guards, err := t.translate(parts)
	if err != nil {
		return nil, err
	}
	needed, err := s.minimalFailing(ctx, slices.DeleteFunc(slices.Clone(guards), circuit.Lit.IsConstant))
	if err != nil {
		return nil, err
	}
	var conflict []*core.Fact
	for i, guard := range guards {
		if _, isNeeded := slices.BinarySearch(needed, guard); guard == circuit.True || isNeeded { // guards are made in rising order
			conflict = append(conflict, parts[i])
		}
	}
	return t.narrow(conflict)
}

// A trial solves parts of a command within the bounds of the whole.
type trial struct {
	ctx     context.Context
	model   *core.Model
	command *core.Command
	options Options
	whole   []*core.Fact // the goal too
}

// translate gives a guard for each of parts. It is True for those that the user did not write.
func (t trial) translate(parts []*core.Fact) (s *Search, guards []circuit.Lit, err error) {
	model, command := *t.model, *t.command
	model.Facts, command.Goal, command.Arguments = t.whole, &core.Expr{Op: core.OpAnd}, nil
	if s, err = newSearch(&model, &command, t.options, sat.New(), true); err != nil {
		return nil, nil, err
	}
	if s.tr.Bounds.MaxSteps == core.Unset {
		return nil, nil, command.Span.Error(source.Scope, "a command with no limit on its steps has no core")
	}
	model.Facts = parts // only now, since the strings of all the facts are atoms
	err = s.tr.Do(t.ctx, func() {
		s.tr.Declare()
		s.tr.LimitSizes()
		for i, formula := range s.tr.Terms()[:len(parts)] {
			guard := circuit.True
			if parts[i].Origin != "" {
				guard = s.tr.Input()
			}
			s.tr.Encoder.AssertIf(guard, s.tr.Holds(formula))
			guards = append(guards, guard)
		}
		s.layOutRow()
		s.tr.BreakSwaps(s.row, circuit.True, 1, swapLimit)
	})
	return s, guards, err
}

// maxNarrowed bounds the conjuncts within one part of a core that are tried singly, since each takes a translation.
const maxNarrowed = 64

// narrow lists what the user wrote of conflict, with each part cut down to the inner conjuncts that are needed.
func (t trial) narrow(conflict []*core.Fact) (culprits []*core.Fact, err error) {
	for i, part := range conflict {
		if part.Origin == "" {
			continue
		}
		dropped := map[*core.Expr]bool{}
		_, conjuncts := pruned(part.Formula, dropped)
		if len(conjuncts) < 2 || len(conjuncts) > maxNarrowed {
			culprits = append(culprits, part)
			continue
		}
		for _, conjunct := range conjuncts {
			before, weaker := conflict[i], *part
			dropped[conjunct] = true
			weaker.Formula, _ = pruned(part.Formula, dropped)
			conflict[i] = &weaker
			s, guards, err := t.translate(conflict)
			if err != nil {
				return nil, err
			}
			if needed, err := s.satisfiable(t.ctx, s.tr.Bounds.MaxSteps, guards...); err != nil {
				return nil, err
			} else if needed {
				dropped[conjunct], conflict[i] = false, before
				culprits = append(culprits, &core.Fact{Formula: conjunct, Span: conjunct.Span, Origin: "within " + part.Origin})
			}
		}
		if _, left := pruned(part.Formula, dropped); len(left) == 0 { // its declarations alone conflict
			culprits = append(culprits, part)
		}
	}
	return culprits, nil
}

// appendConjuncts splits a block that the user wrote into its lines.
func appendConjuncts(facts []*core.Fact, whole *core.Fact, e *core.Expr) []*core.Fact {
	if whole.Origin == "" || !isWrittenAnd(e) {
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
		rest := slices.Clone(guards)
		if drop >= 0 {
			rest = slices.Delete(rest, drop, drop+1)
		}
		switch found, err := s.satisfiable(ctx, s.tr.Bounds.MaxSteps, slices.Clone(rest)...); {
		case err != nil:
			return nil, err
		case found && drop < 0 && s.tr.Cutoff != nil:
			warning := cutoffWarning(s.tr.Cutoff)
			return nil, warning.Span.Error(warning.Code, "there is no core, since "+warning.Message)
		case found && drop < 0:
			return nil, errors.New("the command has an instance, so it has no core")
		case !found:
			failed := s.solver.Failed()
			guards = slices.DeleteFunc(rest, func(guard circuit.Lit) bool { return !slices.Contains(failed, s.tr.Encoder.Variable(guard)) })
			drop = max(drop-1, -1) // those before it were needed, so they are all still there
		}
	}
	return guards, nil
}
