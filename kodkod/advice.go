package kodkod

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"assay/eval/rel"
	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/extent"
	"assay/kodkod/internal/term"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// Advice warns, without solving, of what the scope of a command may do to its verdict. Its error is that of ctx.
func Advice(ctx context.Context, model *core.Model, command *core.Command) (source.Diagnostics, error) {
	s, err := newSearch(model, withSize(command, 0), Options{}, &sat.Recorder{}, false)
	if err == nil {
		err = s.tr.Do(ctx, func() { s.terms = s.tr.Terms() })
	}
	var problem *source.Diagnostic
	if errors.As(err, &problem) {
		return source.Diagnostics{problem.Span.Warning(problem.Code, problem.Message)}, nil
	}
	if err != nil {
		return nil, err
	}
	return s.advice(command), nil
}

// Advice gives the same warnings as the package's Advice, without translating the command again.
func (s *Search) Advice() source.Diagnostics { return s.reported.Load().advice(s.command) }

// advice is for all the sizes of command, of which s is one.
func (s *sizedSearch) advice(command *core.Command) source.Diagnostics {
	b := s.bounds
	found := crowdedOut(s.model, command, b)
	if last := lastSize(command); last > 0 {
		largest, problem := bounds.New(s.model, withSize(command, last))
		if problem != nil {
			return append(found, problem.Span.Warning(problem.Code, problem.Message))
		}
		b = largest
		if len(crowdedOut(s.model, command, b)) == 0 {
			found = nil
		}
	}
	found = append(found, rangesCutShort(command)...)
	if !b.Temporal && command.Scope.MinSteps != core.Unset {
		message := "nothing in this model changes, so `steps` has no effect"
		found = append(found, command.Span.Warning(source.Scope, message))
	}
	return append(found, s.overflowAdvice(b)...)
}

// rangesCutShort warns of each growing scope that does not reach its end, because another ends first.
func rangesCutShort(command *core.Command) (found source.Diagnostics) {
	last := lastSize(command)
	for _, entry := range command.Scope.Sigs {
		if grows(entry) && entry.Further != last {
			found = append(found, entry.Span.Warning(source.Scope, fmt.Sprintf(
				"growing scopes advance together until one ends, so `%s` stops at %d",
				entry.Sig.Name, countAt(entry, last))))
		}
	}
	return found
}

// overflowAdvice warns of numbers and counts that need not fit the bit width.
func (s *sizedSearch) overflowAdvice(b *bounds.Bounds) (found source.Diagnostics) {
	least, greatest := rel.IntRange(b.Bitwidth)
	cure := func(n int64) string {
		return fmt.Sprintf("%d..%d, the integers of `%s`; `but %d Int` makes room", least, greatest, s.command.Label, bits.Len64(uint64(max(n, ^n)))+1)
	}
	estimator, warned := extent.NewEstimator(b), map[source.Span]bool{}
	term.Walk(func(t *term.Term) {
		message := ""
		switch {
		case t.Span.File == nil || t.Span.File.Library || warned[t.Span]:
		case t.Op == core.OpNumber && (t.Number < least || t.Number > greatest):
			message = fmt.Sprintf("%d does not fit %s", t.Number, cure(t.Number))
		case t.Op == core.OpCount:
			if most := estimator.MostTuples(t.Args[0]); most > greatest {
				if message = fmt.Sprintf("this count can be as high as %d, which exceeds %s", most, cure(most)); estimator.GrowsWithInt(t.Args[0]) {
					message = fmt.Sprintf("this count takes in integers, and can be as high as %d, which exceeds %d..%d; "+
						"`but %d Int` would hold that, but brings more integers to count, so leave Int out",
						most, least, greatest, bits.Len64(uint64(most))+1)
				}
			}
		}
		if message != "" {
			found, warned[t.Span] = append(found, t.Span.Warning(source.Overflow, message)), true
		}
	}, s.terms...)
	return found
}

// crowdedOut warns where an ordering, by making a signature exact, leaves too few atoms for one beside it.
func crowdedOut(model *core.Model, command *core.Command, b *bounds.Bounds) (found source.Diagnostics) {
	for _, ordered := range model.Sigs {
		if ordered.IsSubset() && b.Exact[ordered] {
			found = append(found, ordered.Span.Warning(source.OrderedScope, "ordering the subset signature `"+ordered.Name+"` makes it hold every atom that it can"))
		}
		if !ordered.Exact || ordered.IsSubset() || ordered.Mult == core.OneOf {
			continue
		}
		for branch := ordered; !branch.IsTop(); branch = branch.Parent {
			for _, sibling := range branch.Parent.Children {
				room := len(b.Upper[sibling])
				if sibling != branch && room < b.Count[sibling] && (room == len(b.Lower[sibling]) || b.Stated[sibling]) {
					found = append(found, command.Span.Warning(source.OrderedScope, fmt.Sprintf(
						"ordering `%s` makes its scope of %d exact, which leaves room for %d `%s`; give `%s` a smaller scope than `%s`",
						ordered.Name, b.Count[ordered], room, sibling.Name, ordered.Name, branch.Parent.Name)))
				}
			}
		}
	}
	return found
}
