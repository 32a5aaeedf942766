package kodkod

import (
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/kodkod/sat"
	"assay/lang/core"
)

// A Limit is one bound of a search, in words.
type Limit struct{ Subject, Bound, Reason string }

// Limits gives every bound that a search for command uses, and where it comes from.
func Limits(model *core.Model, command *core.Command) ([]Limit, error) {
	s, err := newSearch(model, command, Options{}, &sat.Recorder{}, false)
	if err != nil {
		return nil, err
	}
	return s.limits(), nil
}

func (s *Search) limits() []Limit {
	b, written := s.tr.Bounds, s.command.Scope
	var limits []Limit
	for _, sig := range s.model.Sigs {
		if sig.IsSubset() || sig.IsHidden() {
			continue
		}
		bound := fmt.Sprint("up to ", min(b.Count[sig], len(b.Upper[sig])))
		if b.Exact[sig] {
			bound = fmt.Sprint("exactly ", len(b.Upper[sig]))
		}
		limits = append(limits, Limit{sig.Name, bound, s.whySized(sig)})
	}
	statedOr := func(number int, otherwise string) string {
		if number != core.Unset {
			return stated
		}
		return otherwise
	}
	integers := "none"
	if least, greatest := rel.IntRange(b.Bitwidth); !b.NoInts {
		integers = fmt.Sprintf("%d..%d", least, greatest)
	}
	limits = append(limits, Limit{"Int", integers, statedOr(written.Bitwidth, fmt.Sprintf("%d bits by default", b.Bitwidth))})
	if s.hasSequences() {
		reason := "by default"
		if written.Default != core.Unset {
			reason = "the command's overall number, as far as Int goes"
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
		limits = append(limits, Limit{"steps", s.steps(), statedOr(written.MinSteps, "by default")})
	}
	return limits
}

const stated = "set for this command"

func (s *Search) whySized(sig *core.Sig) string {
	b, written := s.tr.Bounds, s.command.Scope
	i := slices.IndexFunc(written.Sigs, func(entry core.SigScope) bool { return entry.Sig == sig })
	asked, reason := written.Default, "the command's overall number"
	if asked == core.Unset {
		reason = "by default"
	}
	extensions := 0
	for _, child := range sig.Children {
		extensions += b.Count[child]
	}
	switch {
	case sig.Enum:
		return "the members of the enum"
	case sig.Mult == core.OneOf && !sig.Var:
		return "a `one sig`"
	case i >= 0:
		asked, reason = written.Sigs[i].Count, stated
	case sig.Mult == core.LoneOf && !sig.Var:
		return "a `lone sig`"
	case sig.Abstract && len(sig.Children) > 0 && extensions == b.Count[sig] && !slices.ContainsFunc(sig.Children, s.inherits):
		asked, reason = core.Unset, "the sum of its extensions"
	case !sig.IsTop() && len(b.Upper[sig]) >= b.Count[sig.Parent]:
		asked, reason = core.Unset, "as many as "+sig.Parent.Name+", whose atoms it shares"
	case !sig.IsTop():
		asked, reason = core.Unset, "what "+sig.Parent.Name+" leaves for it"
	}
	switch {
	case asked != core.Unset && asked < b.Count[sig] || reason == "by default" && len(sig.Children) > 0 && len(b.Lower[sig]) == b.Count[sig] && !b.Exact[sig]:
		reason = "room for the atoms that its extensions must have"
	case asked != core.Unset && len(b.Upper[sig]) < asked:
		reason = fmt.Sprintf("%s leaves no room for the %d stated", sig.Parent.Name, asked)
	}
	if b.Exact[sig] && (i < 0 || !written.Sigs[i].Exact) {
		if slices.ContainsFunc(s.model.Orders, func(order core.Order) bool { return order.Elements == sig }) {
			return reason + "; exact because it is ordered"
		}
		return reason + "; exact because a module that it is passed to says so"
	}
	return reason
}

// inherits reports whether the scope of sig comes from above.
func (s *Search) inherits(sig *core.Sig) bool {
	fixed := s.tr.Bounds.Stated[sig] || !sig.Var && (sig.Mult == core.OneOf || sig.Mult == core.LoneOf)
	return !fixed && (!sig.Abstract || len(sig.Children) == 0 || slices.ContainsFunc(sig.Children, s.inherits))
}
