package kodkod

import (
	"fmt"
	"slices"

	"assay/kodkod/sat"
	"assay/lang/core"
)

// A Limit is one bound of a search, in words.
type Limit struct{ Subject, Bound, Reason string }

// Reasons for a Limit.
const (
	stated    = "set for this command"
	byDefault = "by default"
	overall   = "the command's overall number"
)

// Limits gives every bound that a search for command uses, and where it comes from.
// Those of a growing scope are of its first size.
func Limits(model *core.Model, command *core.Command) ([]Limit, error) {
	s, err := newSearch(model, withSize(command, 0), Options{}, &sat.Recorder{}, false)
	if err != nil {
		return nil, err
	}
	var limits []Limit
	for _, sig := range model.Sigs {
		if sig.IsSubset() || sig.IsHidden() {
			continue
		}
		limit := s.sigLimit(sig)
		if entry, isGrowing := growingEntry(command, sig); isGrowing {
			limit.Reason += "; the first of the sizes " + sizesUpTo(entry, lastSize(command))
		}
		limits = append(limits, limit)
	}
	return append(limits, s.builtinLimits()...), nil
}

func (s *sizedSearch) sigLimit(sig *core.Sig) Limit {
	b := s.bounds
	reason := s.reasonForSize(sig)
	if !b.Exact[sig] {
		return Limit{sig.Name, fmt.Sprint("up to ", min(b.Count[sig], len(b.Upper[sig]))), reason}
	}
	entry, _ := s.statedEntry(sig)
	switch {
	case entry.Exact || sig.Enum || sig.Mult == core.OneOf:
	case s.isOrdered(sig):
		reason += "; exact because it is ordered"
	default:
		reason += "; exact because a module that it is passed to says so"
	}
	return Limit{sig.Name, fmt.Sprint("exactly ", len(b.Upper[sig])), reason}
}

func (s *sizedSearch) builtinLimits() []Limit {
	b := s.bounds
	written := s.command.Scope
	statedOr := func(number int, otherwise string) string {
		if number != core.Unset {
			return stated
		}
		return otherwise
	}
	integers := "none"
	if !b.NoInts {
		integers = integerRange(b.Bitwidth)
	}
	limits := []Limit{{"Int", integers, statedOr(written.Bitwidth, fmt.Sprintf("%d bits by default", b.Bitwidth))}}
	if s.hasSequences() {
		reason := byDefault
		if written.Default != core.Unset {
			reason = overall + ", as far as Int goes"
		}
		limits = append(limits, Limit{"seq", fmt.Sprintf("up to %d long", b.MaxSeq), statedOr(written.Seq, reason)})
	}
	if len(b.Texts) > 0 {
		reason := "the literals in the facts and the command"
		if b.Strings == len(b.Texts) {
			reason = stated
		}
		limits = append(limits, Limit{"String", fmt.Sprint("exactly ", len(b.Texts)), reason})
	}
	if b.Temporal {
		limits = append(limits, Limit{"steps", s.steps(), statedOr(written.MinSteps, byDefault)})
	}
	return limits
}

// statedEntry is the item of the command's scope that names sig, if there is one.
func (s *sizedSearch) statedEntry(sig *core.Sig) (core.SigScope, bool) {
	for _, entry := range s.command.Scope.Sigs {
		if entry.Sig == sig {
			return entry, true
		}
	}
	return core.SigScope{}, false
}

func (s *sizedSearch) isOrdered(sig *core.Sig) bool {
	return slices.ContainsFunc(s.model.Orders, func(order core.Order) bool { return order.Elements == sig })
}

func (s *sizedSearch) reasonForSize(sig *core.Sig) string {
	b := s.bounds
	const raised = "room for the atoms that its extensions must have"
	entry, isStated := s.statedEntry(sig)
	asked := s.command.Scope.Default
	reason := overall
	switch {
	case sig.Enum:
		return "the members of the enum"
	case sig.Mult == core.OneOf && !sig.Var:
		return "a `one sig`"
	case isStated:
		asked = entry.Count
		reason = stated
	case sig.Mult == core.LoneOf && !sig.Var:
		return "a `lone sig`"
	case s.isSumOfExtensions(sig):
		return "the sum of its extensions"
	case !sig.IsTop() && len(b.Upper[sig]) >= b.Count[sig.Parent]:
		return "as many as " + sig.Parent.Name + ", whose atoms it shares"
	case !sig.IsTop():
		return "what " + sig.Parent.Name + " leaves for it"
	case asked == core.Unset && len(sig.Children) > 0 && len(b.Lower[sig]) == b.Count[sig] && !b.Exact[sig]:
		return raised
	case asked == core.Unset:
		return byDefault
	}
	switch {
	case asked < b.Count[sig]:
		return raised
	case len(b.Upper[sig]) < asked:
		return fmt.Sprintf("%s leaves no room for the %d stated", sig.Parent.Name, asked)
	}
	return reason
}

func (s *sizedSearch) isSumOfExtensions(sig *core.Sig) bool {
	if !sig.Abstract || len(sig.Children) == 0 || slices.ContainsFunc(sig.Children, s.inherits) {
		return false
	}
	sum := 0
	for _, child := range sig.Children {
		sum += s.bounds.Count[child]
	}
	return sum == s.bounds.Count[sig]
}

// inherits reports whether the scope of sig comes from above.
func (s *sizedSearch) inherits(sig *core.Sig) bool {
	fixed := s.bounds.Stated[sig] || !sig.Var && (sig.Mult == core.OneOf || sig.Mult == core.LoneOf)
	return !fixed && (!sig.Abstract || len(sig.Children) == 0 || slices.ContainsFunc(sig.Children, s.inherits))
}
