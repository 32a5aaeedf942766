package kodkod

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// Scope puts the scope of the search into words.
func (s *Search) Scope() string {
	b := s.tr.Bounds
	var parts []string
	for _, sig := range s.model.Sigs {
		fixed := sig.Mult == core.OneOf && !sig.Var || sig.Enum || sig.Meta || sig.IsSubset()
		inherited := !sig.IsTop() && !b.Stated[sig] && !b.Exact[sig]
		if fixed || inherited || len(sig.Children) > 0 && len(b.Lower[sig]) == b.Count[sig] && sig.Abstract && !b.Exact[sig] {
			continue
		}
		extent := "up to"
		if b.Exact[sig] {
			extent = "exactly"
		}
		parts = append(parts, fmt.Sprintf("%s %d %s", extent, b.Count[sig], sig.Name))
	}
	if least, greatest := rel.IntRange(b.Bitwidth); !b.NoInts {
		parts = append(parts, fmt.Sprintf("integers %d..%d", least, greatest))
	} else {
		parts = append(parts, "no integers")
	}
	if s.hasSequences() {
		parts = append(parts, fmt.Sprintf("sequences up to %d long", b.MaxSeq))
	}
	if b.Temporal {
		parts = append(parts, s.steps()+" steps")
	}
	return strings.Join(parts, ", ")
}

func (s *Search) hasSequences() bool {
	return slices.ContainsFunc(s.model.Fields, func(f *core.Field) bool { return slices.Contains(f.Type[0], core.SeqInt) })
}

func (s *Search) steps() string {
	b := s.tr.Bounds
	switch b.MaxSteps {
	case core.Unset:
		return fmt.Sprint(b.MinSteps, " or more")
	case b.MinSteps:
		return fmt.Sprint("exactly ", b.MinSteps)
	}
	return fmt.Sprintf("%d..%d", b.MinSteps, b.MaxSteps)
}
