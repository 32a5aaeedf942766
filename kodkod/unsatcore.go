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
// the goal that together allow none at any size of the scope, and from which no part can be dropped.
func Core(ctx context.Context, model *core.Model, command *core.Command, options Options) ([]*core.Fact, error) {
	if lastSize(command) == core.Unset {
		return nil, command.Span.Error(source.Scope, "a command whose scope grows without end has no core")
	}
	goal := &core.Fact{Formula: command.Goal, Span: command.Span, Origin: "the " + string(command.Kind) + " command"}
	options.guessCutoffs = true // or a core could leave out the facts that make a recursion end
	c := coreSearch{model: model, command: command, options: options, whole: append(slices.Clone(model.Facts), goal)}
	var parts []*core.Fact
	for _, fact := range c.whole {
		parts = appendConjuncts(parts, fact, fact.Formula)
	}
	// Most conflicts show in short traces. If one is the reason for all lengths, it is minimal for them too.
	for steps := core.DefaultSteps; ; {
		short := c.limitedTo(steps)
		culprits, conflict, err := short.minimalCore(ctx, parts)
		if err != nil || short.command == command {
			return culprits, err
		}
		steps, err = c.lengthOfTrace(ctx, conflict, steps+1)
		switch {
		case err != nil:
			return nil, err
		case steps == 0:
			return culprits, nil
		}
	}
}

// minimalCore gives a core as it is shown, and the formulas that it stands for.
func (c coreSearch) minimalCore(ctx context.Context, parts []*core.Fact) (culprits, conflict []*core.Fact, err error) {
	guarded, err := c.translate(ctx, parts)
	if err != nil {
		return nil, nil, err
	}
	needed, err := guarded.minimalConflict(ctx, writtenByUser(parts))
	if err != nil {
		return nil, nil, err
	}
	conflict = slices.DeleteFunc(slices.Clone(parts), func(part *core.Fact) bool {
		return part.Origin != "" && !slices.Contains(needed, part)
	})
	culprits, err = c.narrow(ctx, conflict)
	return culprits, conflict, err
}

// limitedTo is c for traces of at most so many steps.
func (c coreSearch) limitedTo(steps int) coreSearch {
	if scope := c.command.Scope; scope.Unbounded || scope.MaxSteps > steps {
		limited := *c.command
		limited.Scope.Unbounded = false
		limited.Scope.MinSteps = 1
		limited.Scope.MaxSteps = steps
		c.command = &limited
	}
	return c
}

// lengthOfTrace gives that of a trace which meets all of parts and has least states or more, or 0 if there is none.
func (c coreSearch) lengthOfTrace(ctx context.Context, parts []*core.Fact, least int) (int, error) {
	c.options.Cleared = nil
	guarded, err := c.translate(ctx, parts)
	if err != nil {
		return 0, err
	}
	for size, sized := range guarded {
		s := sized.search
		for _, part := range parts {
			s.tr.Encoder.Assert(sized.guards[part])
		}
		s.length = least
		s.proof = &proof{translate: func(ctx context.Context) (*translation, error) {
			side, err := c.newSearch(parts, size)
			if err != nil {
				return nil, err
			}
			return side.translateSystem(ctx, func() {
				for _, part := range parts {
					side.assumeOrders(part, circuit.True)
				}
			})
		}}
		found, err := s.Next(ctx)
		if err != nil {
			return 0, err
		}
		if found != nil {
			return found.length, nil
		}
	}
	return 0, nil
}

// writtenByUser leaves out the facts that give the signature hierarchy its meaning, which always hold.
func writtenByUser(parts []*core.Fact) []*core.Fact {
	return slices.DeleteFunc(slices.Clone(parts), func(part *core.Fact) bool { return part.Origin == "" })
}

// A coreSearch solves parts of a command within the bounds of the whole.
type coreSearch struct {
	model   *core.Model
	command *core.Command
	options Options
	whole   []*core.Fact // the goal too
}

// guardedParts has the translation of some parts at each size of the scope.
type guardedParts []guardedSize

// A guardedSize asserts each part that the user wrote only where its guard holds.
type guardedSize struct {
	search *sizedSearch
	guards map[*core.Fact]circuit.Lit
}

func (c coreSearch) translate(ctx context.Context, parts []*core.Fact) (guardedParts, error) {
	var guarded guardedParts
	for size := range lastSize(c.command) + 1 {
		sized, err := c.translateSize(ctx, parts, size)
		if err != nil {
			return nil, err
		}
		guarded = append(guarded, sized)
	}
	return guarded, nil
}

// newSearch has parts for its facts, and the bounds of the whole command.
func (c coreSearch) newSearch(parts []*core.Fact, size int) (*sizedSearch, error) {
	model := *c.model
	model.Facts = c.whole
	command := withSize(c.command, size)
	command.Goal = &core.Expr{Op: core.OpAnd}
	command.Arguments = nil
	s, err := newSearch(&model, command, c.options, sat.New(), true)
	model.Facts = parts // only now, since the strings of all the facts are atoms
	return s, err
}

func (c coreSearch) translateSize(ctx context.Context, parts []*core.Fact, size int) (guardedSize, error) {
	s, err := c.newSearch(parts, size)
	if err != nil {
		return guardedSize{}, err
	}
	guards := map[*core.Fact]circuit.Lit{}
	err = s.tr.Do(ctx, func() {
		s.tr.Declare(nil)
		s.tr.LimitSizes()
		for i, formula := range s.tr.Terms()[:len(parts)] {
			guard := circuit.True
			if parts[i].Origin != "" {
				guard = s.tr.Input()
			}
			guards[parts[i]] = guard
			s.tr.Encoder.AssertIf(guard, s.tr.Holds(formula))
			s.assumeOrders(parts[i], guard)
		}
		s.row = s.laidOutRow()
		s.tr.BreakSwaps(s.row, circuit.True, 1, swapLimit)
	})
	return guardedSize{s, guards}, err
}

// assumeOrders fixes, where guard holds, the orders that part declares.
func (s *sizedSearch) assumeOrders(part *core.Fact, guard circuit.Lit) {
	for _, order := range s.model.Orders {
		if asserts(part.Formula, order.Formula) {
			s.tr.AssumeOrder(order, guard)
		}
	}
}

// asserts reports whether conjunct is one of those that formula asserts in the first state.
func asserts(formula, conjunct *core.Expr) bool {
	if formula == conjunct {
		return true
	}
	return (formula.Op == core.OpAnd || formula.Op == core.OpAlways) &&
		slices.ContainsFunc(formula.Args, func(arg *core.Expr) bool { return asserts(arg, conjunct) })
}

// solve reports whether parts can hold together at some size. If not, it gives those that the refutations used.
func (g guardedParts) solve(ctx context.Context, parts []*core.Fact) (possible bool, used []*core.Fact, err error) {
	isUsed := map[*core.Fact]bool{}
	for _, sized := range g {
		s := sized.search
		var guards []circuit.Lit
		for _, part := range parts {
			guards = append(guards, sized.guards[part])
		}
		possible, err = s.satisfiable(ctx, s.bounds.MaxSteps, guards...)
		if possible || err != nil {
			return possible, nil, err
		}
		failed := s.solver.Failed()
		for i, part := range parts {
			isUsed[part] = isUsed[part] || slices.Contains(failed, s.tr.Encoder.Variable(guards[i]))
		}
	}
	return false, slices.DeleteFunc(slices.Clone(parts), func(part *core.Fact) bool { return !isUsed[part] }), nil
}

// minimalConflict tries to do without each of parts in turn.
func (g guardedParts) minimalConflict(ctx context.Context, parts []*core.Fact) ([]*core.Fact, error) {
	possible, conflict, err := g.solve(ctx, parts)
	if err != nil {
		return nil, err
	}
	if possible {
		return nil, g.errNoConflict()
	}
	for drop := 0; drop < len(conflict); {
		possible, used, err := g.solve(ctx, slices.Delete(slices.Clone(conflict), drop, drop+1))
		switch {
		case err != nil:
			return nil, err
		case possible:
			drop++
		default:
			conflict = used // those before drop are needed, so they are all still there
		}
	}
	return conflict, nil
}

func (g guardedParts) errNoConflict() error {
	for _, sized := range g {
		if cutoff := sized.search.tr.Cutoff; cutoff != nil {
			warning := cutoffWarning(cutoff)
			return warning.Span.Error(warning.Code, "there is no core, since "+warning.Message)
		}
	}
	return errors.New("the command has an instance, so it has no core")
}

// maxNarrowed bounds the conjuncts within one part of a core that are tried singly, since each takes a translation.
const maxNarrowed = 64

// narrow cuts each part of conflict down to the inner conjuncts that are needed, and lists what the user wrote of them.
func (c coreSearch) narrow(ctx context.Context, conflict []*core.Fact) (culprits []*core.Fact, err error) {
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
			before := conflict[i]
			dropped[conjunct] = true
			weaker := *part
			weaker.Formula, _ = pruned(part.Formula, dropped)
			conflict[i] = &weaker
			isNeeded, err := c.canHold(ctx, conflict)
			if err != nil {
				return nil, err
			}
			if isNeeded {
				dropped[conjunct] = false
				conflict[i] = before
				inner := &core.Fact{Formula: conjunct, Span: conjunct.Span, Origin: "within " + part.Origin}
				culprits = append(culprits, inner)
			}
		}
		if _, left := pruned(part.Formula, dropped); len(left) == 0 { // its declarations alone conflict
			culprits = append(culprits, part)
		}
	}
	return culprits, nil
}

func (c coreSearch) canHold(ctx context.Context, parts []*core.Fact) (bool, error) {
	guarded, err := c.translate(ctx, parts)
	if err != nil {
		return false, err
	}
	possible, _, err := guarded.solve(ctx, writtenByUser(parts))
	return possible, err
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
