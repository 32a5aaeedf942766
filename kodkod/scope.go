package kodkod

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// Scope puts the scope of the search into words. For a growing scope it gives
// the size of the latest solution or, once it is known that there is none, the sizes that were tried.
func (s *Search) Scope() string {
	sized := s.reported.Load()
	b := sized.bounds
	var parts []string
	for _, sig := range append(slices.Clone(s.model.Sigs), core.String) {
		entry, isGrowing := growingEntry(s.command, sig)
		if !isGrowing && !sized.hasOwnSize(sig) {
			continue
		}
		part := fmt.Sprintf("up to %d %s", b.Count[sig], sig.Name)
		if b.Exact[sig] {
			part = fmt.Sprintf("exactly %d %s", b.Count[sig], sig.Name)
		}
		if isGrowing && s.refuted.Load() {
			part += " (tried " + sizesUpTo(entry, sized.size) + ")"
		} else if isGrowing {
			part += " (out of " + sizesUpTo(entry, lastSize(s.command)) + ")"
		}
		parts = append(parts, part)
	}
	if b.NoInts {
		parts = append(parts, "no integers")
	} else {
		parts = append(parts, "integers "+integerRange(b.Bitwidth))
	}
	if sized.hasSequences() {
		parts = append(parts, fmt.Sprintf("sequences up to %d long", b.MaxSeq))
	}
	if b.Temporal {
		parts = append(parts, sized.steps()+" steps")
	}
	return strings.Join(parts, ", ")
}

// hasOwnSize reports whether the scope of sig says more than its declaration, its parent and its extensions do.
func (s *sizedSearch) hasOwnSize(sig *core.Sig) bool {
	b := s.bounds
	if sig.Builtin || sig.Mult == core.OneOf && !sig.Var || sig.Enum || sig.Meta || sig.IsSubset() {
		return false
	}
	inherited := !sig.IsTop() && !b.Stated[sig]
	fullOfExtensions := sig.Abstract && len(sig.Children) > 0 && len(b.Lower[sig]) == b.Count[sig]
	return b.Exact[sig] || !inherited && !fullOfExtensions
}

func integerRange(bitwidth int) string {
	least, greatest := rel.IntRange(bitwidth)
	return fmt.Sprintf("%d..%d", least, greatest)
}

func (s *sizedSearch) hasSequences() bool {
	isSequence := func(f *core.Field) bool { return slices.Contains(f.Type[0], core.SeqInt) }
	return slices.ContainsFunc(s.model.Fields, isSequence)
}

func (s *sizedSearch) steps() string {
	b := s.bounds
	switch b.MaxSteps {
	case core.Unset:
		return fmt.Sprint(b.MinSteps, " or more")
	case b.MinSteps:
		return fmt.Sprint("exactly ", b.MinSteps)
	}
	return fmt.Sprintf("%d..%d", b.MinSteps, b.MaxSteps)
}
