package kodkod

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/kodkod/internal/bounds"
	"assay/lang/core"
	"assay/lang/source"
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
