package kodkod

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"sync"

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
	isOfOverflow := func(d *source.Diagnostic) bool { return d.Code == source.Overflow }
	found := s.advice(command)
	if !slices.ContainsFunc(found, isOfOverflow) {
		return found, nil
	}
	// The facts may show that a count is small after all. A command too large for that keeps its warnings.
	err = s.tr.Do(ctx, func() {
		s.tr.Declare(s.terms)
		s.tighten()
	})
	if err != nil {
		return found, ctx.Err()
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
	integers := integerRange(b.Bitwidth)
	remedy := func(n int64) string {
		return fmt.Sprintf("%s, the integers of `%s`; `but %d Int` makes room", integers, s.command.Label, bitsFor(n))
	}
	estimator := sync.OnceValue(func() *extent.Estimator { return s.estimator(b) })
	describe := func(t *term.Term) string {
		if t.Op == core.OpNumber && (t.Number < least || t.Number > greatest) {
			return fmt.Sprintf("%d does not fit %s", t.Number, remedy(t.Number))
		}
		if t.Op != core.OpCount {
			return ""
		}
		most := estimator().MostTuples(t.Args[0])
		switch {
		case most <= greatest:
			return ""
		case estimator().GrowsWithInt(t.Args[0]):
			return fmt.Sprintf("this count takes in integers, and can be as high as %d, which exceeds %s; "+
				"`but %d Int` would hold that, but brings more integers to count, so leave Int out",
				most, integers, bitsFor(most))
		}
		return fmt.Sprintf("this count can be as high as %d, which exceeds %s", most, remedy(most))
	}
	warned := map[source.Span]bool{}
	term.Walk(func(t *term.Term) {
		if t.Span.File == nil || t.Span.File.Library || warned[t.Span] {
			return
		}
		if message := describe(t); message != "" {
			found = append(found, t.Span.Warning(source.Overflow, message))
			warned[t.Span] = true
		}
	}, s.terms...)
	return found
}

// bitsFor is the least bit width that holds n.
func bitsFor(n int64) int { return bits.Len64(uint64(max(n, ^n))) + 1 }

func (s *sizedSearch) estimator(b *bounds.Bounds) *extent.Estimator {
	estimator := extent.NewEstimator(b, s.terms)
	if b == s.bounds && s.tightened {
		estimator.FieldSize = s.tr.MostTuples
	}
	return estimator
}

// mayOverflow reports whether the circuit has a forbidden overflow, other than in counts that the facts keep small.
func (s *sizedSearch) mayOverflow() bool {
	if !s.tr.MayOverflow {
		return false
	}
	_, greatest := rel.IntRange(s.bounds.Bitwidth)
	estimator := s.estimator(s.bounds)
	possible := false
	term.Walk(func(t *term.Term) {
		if t.Op == core.OpCount {
			possible = possible || estimator.MostTuples(t.Args[0]) > greatest
		} else {
			possible = possible || s.tr.CanOverflow(t)
		}
	}, s.terms...)
	return possible
}
