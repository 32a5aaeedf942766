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
	s, err := newSearch(model, command, Options{}, &sat.Recorder{}, false)
	if err == nil {
		err = s.tr.Do(ctx, func() { s.terms = s.tr.Terms() })
	}
	if problem := (*source.Diagnostic)(nil); errors.As(err, &problem) {
		return source.Diagnostics{problem.Span.Warning(problem.Code, problem.Message)}, nil
	} else if err != nil {
		return nil, err
	}
	return s.Advice(), nil
}

// Advice is the function of that name, for a command that is already translated.
func (s *Search) Advice() source.Diagnostics {
	b := s.tr.Bounds
	found := crowdedOut(s.model, s.command, b)
	if !b.Temporal && s.command.Scope.MinSteps != core.Unset {
		found = append(found, s.command.Span.Warning(source.Scope, "nothing in this model changes, so `steps` has no effect"))
	}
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

// MayOverflow reports whether forbidding overflow may have ruled instances out.
func (s *Search) MayOverflow() bool { return s.tr.MayOverflow }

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
