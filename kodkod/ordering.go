package kodkod

import (
	"context"
	"fmt"
	"slices"

	"assay/kodkod/internal/bounds"
	"assay/lang/core"
	"assay/lang/source"
)

// OrderingWarning is for a command that has no instance. It names an ordering that is to blame: one that makes a
// signature exact, where fewer atoms would give an instance. That takes a search for each smaller size, so give ctx a
// deadline. The result is nil if none is found by then.
func OrderingWarning(
	ctx context.Context, model *core.Model, command *core.Command, options Options,
) *source.Diagnostic {
	last := lastSize(command)
	if len(model.Orders) == 0 || last == core.Unset {
		return nil
	}
	b, problem := bounds.New(model, withSize(command, last))
	if problem != nil {
		return nil
	}
	trial := orderingTrial{model, withSize(command, last), b, Options{
		Overflow: options.Overflow, Solver: options.Solver, Without: options.Without, Recursion: options.Recursion,
	}}
	for _, order := range model.Orders {
		if _, isGrowing := growingEntry(command, order.Elements); isGrowing || order.Formula == nil {
			continue
		}
		if message := trial.blame(ctx, order); message != "" {
			return command.Span.Warning(source.OrderedScope, message)
		}
	}
	return nil
}

// An orderingTrial solves a command again, with less than an ordering demands.
type orderingTrial struct {
	model   *core.Model
	command *core.Command
	bounds  *bounds.Bounds
	options Options
}

// blame says how order rules out every instance, or gives "" if it was not found to.
func (t orderingTrial) blame(ctx context.Context, order core.Order) string {
	sig := order.Elements
	size := len(t.bounds.Upper[sig])
	statesExact := func(entry core.SigScope) bool { return entry.Sig == sig && entry.Exact }
	switch {
	case size == 0 && order.Fills:
		return fmt.Sprintf("the ordering of `%s` needs a first atom, and this scope leaves it none", sig.Name)
	case t.bounds.Filled[sig]:
		if t.hasInstance(ctx, t.withoutFilling(sig), t.command) {
			return fmt.Sprintf("the ordering of `%s` gives it all %d atoms that it can hold, "+
				"and an instance needs it to have fewer", sig.Name, size)
		}
	case sig.Exact && !sig.IsSubset() && !sig.Enum && !slices.ContainsFunc(t.command.Scope.Sigs, statesExact):
		for fewer := size - 1; fewer > 0 && fewer >= t.requiredByExtensions(sig) && ctx.Err() == nil; fewer-- {
			if t.hasInstance(ctx, t.model, t.withCount(sig, fewer)) {
				return fmt.Sprintf("the ordering of `%s` makes its scope of %d exact, which leaves no instance; "+
					"there is one with `%d %s`", sig.Name, size, fewer, sig.Name)
			}
		}
	}
	return ""
}

func (t orderingTrial) requiredByExtensions(sig *core.Sig) (atoms int) {
	for _, child := range sig.Children {
		atoms += len(t.bounds.Lower[child])
	}
	return atoms
}

func (t orderingTrial) withoutFilling(sig *core.Sig) *core.Model {
	model := *t.model
	model.Orders = slices.DeleteFunc(slices.Clone(model.Orders), func(o core.Order) bool { return o.Elements == sig })
	return &model
}

// withCount changes the scope of one signature. It states those of all the others, which could be derived from it.
func (t orderingTrial) withCount(changed *core.Sig, count int) *core.Command {
	command := *t.command
	isReplaced := func(entry core.SigScope) bool { return entry.Sig == changed }
	command.Scope.Sigs = slices.DeleteFunc(slices.Clone(command.Scope.Sigs), isReplaced)
	for _, sig := range t.model.Sigs {
		switch {
		case sig == changed:
			command.Scope.Sigs = append(command.Scope.Sigs, core.SigScope{Sig: sig, Count: count})
		case !sig.IsSubset() && !sig.Enum && !t.bounds.Stated[sig] && (sig.Var || sig.Mult != core.OneOf):
			command.Scope.Sigs = append(command.Scope.Sigs, core.SigScope{Sig: sig, Count: t.bounds.Count[sig]})
		}
	}
	return &command
}

func (t orderingTrial) hasInstance(ctx context.Context, model *core.Model, command *core.Command) bool {
	search, err := Start(ctx, model, command, t.options)
	if err != nil {
		return false
	}
	solution, _ := search.Next(ctx)
	return solution != nil
}

// crowdedOut warns, without solving, where an ordering makes a signature exact at the cost of another.
func crowdedOut(model *core.Model, command *core.Command, b *bounds.Bounds) (found source.Diagnostics) {
	for _, ordered := range model.Sigs {
		if ordered.IsSubset() && b.Exact[ordered] {
			message := "ordering the subset signature `" + ordered.Name + "` makes it hold every atom that it can"
			found = append(found, ordered.Span.Warning(source.OrderedScope, message))
		}
		if !ordered.Exact || ordered.IsSubset() || ordered.Mult == core.OneOf {
			continue
		}
		for branch := ordered; !branch.IsTop(); branch = branch.Parent {
			for _, sibling := range branch.Parent.Children {
				room := len(b.Upper[sibling])
				isShort := room < b.Count[sibling] && (room == len(b.Lower[sibling]) || b.Stated[sibling])
				if sibling == branch || !isShort {
					continue
				}
				message := fmt.Sprintf("ordering `%s` makes its scope of %d exact, which leaves room for %d `%s`; "+
					"give `%s` a smaller scope than `%s`",
					ordered.Name, b.Count[ordered], room, sibling.Name, ordered.Name, branch.Parent.Name)
				found = append(found, command.Span.Warning(source.OrderedScope, message))
			}
		}
	}
	return found
}
