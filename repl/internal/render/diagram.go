package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/core"
)

// The notation is that of section 4 of Jackson's "Alloy: A Lightweight Object Modelling
// Notation", with dashes for what is var in place of its stripes and hatches for what is not.

var multiplicityWords = map[core.Mult]string{core.OneOf: "one", core.LoneOf: "lone", core.SomeOf: "some"}

// multiplicityMarks fit at the ends of arrows, where words would collide.
var multiplicityMarks = map[core.Mult]string{core.OneOf: "!", core.LoneOf: "?", core.SomeOf: "+"}

func wordIf(holds bool, word string) string {
	if holds {
		return word + " "
	}
	return ""
}

func qualifiers(sig *core.Sig) string {
	if sig.Enum {
		return "enum "
	}
	return wordIf(sig.Var, "var") + wordIf(sig.Abstract, "abstract") + wordIf(sig.Mult != core.SetOf, multiplicityWords[sig.Mult])
}

func sigNames(sigs []*core.Sig, separator string) string {
	names := make([]string, len(sigs))
	for i, sig := range sigs {
		names[i] = sig.Name
	}
	return strings.Join(names, separator)
}

func shownSigs(sigs []*core.Sig) []*core.Sig {
	return slices.DeleteFunc(slices.Clone(sigs), (*core.Sig).IsHidden)
}

// boxedSigs leaves out the members of enums, which are listed with their enum.
func boxedSigs(m *lang.Model) []*core.Sig {
	return slices.DeleteFunc(shownSigs(m.Sigs), func(s *core.Sig) bool { return s.Parent != nil && s.Parent.Enum })
}

// DiagramOutline draws the signatures as trees, each with its fields and then its extensions and subsets.
func (p Page) DiagramOutline(m *lang.Model) {
	sigs := boxedSigs(m)
	if len(sigs) == 0 {
		p.Line(nothingToDraw)
	}
	above := func(sig *core.Sig) *core.Sig {
		if sig.IsSubset() {
			return sig.Supersets[0]
		}
		return sig.Parent
	}
	var outline func(sig *core.Sig) branch
	outline = func(sig *core.Sig) branch {
		b := branch{style: Heading, label: qualifiers(sig) + wordIf(!sig.Enum, "sig") + sig.Name}
		switch {
		case sig.Enum:
			b.label, b.words = b.label+" ", strings.Fields("{"+sigNames(sig.Children, ", ")+"}")
		case sig.IsSubset():
			b.label, b.words = b.label+" ", strings.Fields(subsetWord(sig)+" "+sigNames(sig.Supersets, " + "))
		case !sig.IsTop():
			b.label, b.words = b.label+" ", []string{"extends " + sig.Parent.Name}
		}
		for _, f := range sig.Fields {
			b.below = append(b.below, branch{style: Aside, label: wordIf(f.Var, "var") + f.Name + " → ", words: strings.Fields(plain(m.Bound(f).Text))})
		}
		for _, other := range sigs {
			if above(other) == sig {
				b.below = append(b.below, outline(other))
			}
		}
		return b
	}
	for _, sig := range sigs {
		if !slices.Contains(sigs, above(sig)) {
			p.tree(outline(sig), "", "")
		}
	}
}

func subsetWord(sig *core.Sig) string {
	if sig.Equal {
		return "="
	}
	return "in"
}

// DiagramDot writes the signatures and fields for Graphviz.
func (p Page) DiagramDot(m *lang.Model) {
	p.startDigraph("model")
	p.Line("  graph [nodesep=0.6, ranksep=0.45]; node [style=filled, fillcolor=white]")
	p.Line(`  graph [label="\n! one     ? lone     + some", fontsize=10, fontcolor="`, quietInk, `"]`)
	sigs := boxedSigs(m)
	if len(sigs) == 0 {
		p.Line("  ", quoted(nothingToDraw))
	}
	for _, sig := range sigs {
		label := markupEscapes.Replace(qualifiers(sig)) + "<b>" + markupEscapes.Replace(sig.Name) + "</b>"
		if sig.Enum {
			for _, line := range wrapped(strings.Fields(sigNames(sig.Children, ", ")), 30) {
				label += smallPrint(line, quietInk)
			}
		}
		var arrows []*core.Field
		for _, f := range sig.Fields {
			if bound := m.Bound(f); slices.ContainsFunc(bound.Targets, func(s *core.Sig) bool { return !slices.Contains(sigs, s) }) {
				label += smallPrint(wordIf(f.Var, "var")+f.Name+": "+plain(bound.Text), quietInk)
			} else {
				arrows = append(arrows, f)
			}
		}
		p.Line(fmt.Sprintf(`  %s [label=<%s>, fillcolor=%s%s]`, quoted(sig.Name), label, fill(m.Model, sig), wordIf(sig.Var, `, style="filled,dashed"`)))
		p.hierarchyDot(sig)
		p.fieldsDot(m, arrows)
	}
	p.Line("}")
}

// hierarchyDot joins the arrows of extensions, which are disjoint, in one head. It is filled if they leave no atom out.
func (p Page) hierarchyDot(sig *core.Sig) {
	const upward = "dir=back, arrowsize=1.4, weight=4, arrowtail="
	for _, superset := range shownSigs(sig.Supersets) {
		p.Line(fmt.Sprintf(`  %s -> %s [%sempty, label=" %s"]`, quoted(superset.Name), quoted(sig.Name), upward, subsetWord(sig)))
	}
	children, head := shownSigs(sig.Children), "empty"
	if sig.Abstract {
		head = "normal"
	}
	switch fork := quoted("under " + sig.Name); {
	case sig.Enum:
	case len(children) == 1:
		p.Line(fmt.Sprintf("  %s -> %s [%s%s]", quoted(sig.Name), quoted(children[0].Name), upward, head))
	case len(children) > 1:
		p.Line(fmt.Sprintf("  %s [shape=point, width=0.02]; %s -> %s [%s%s]", fork, quoted(sig.Name), fork, upward, head))
		for _, child := range children {
			p.Line(fmt.Sprintf("  %s -> %s [dir=none, weight=4]", fork, quoted(child.Name)))
		}
	}
}

const fieldInk = "#1f5fa8"

// fieldsDot gives fields with the same declaration one arrow.
func (p Page) fieldsDot(m *lang.Model, fields []*core.Field) {
	for len(fields) > 0 {
		first, bound := fields[0], m.Bound(fields[0])
		var names []string
		index := strings.TrimSpace(wordIf(len(bound.Between) > 0, "["+strings.Join(bound.Between, ", ")+"]"))
		fields = slices.DeleteFunc(fields, func(f *core.Field) bool {
			alike := f.Var == first.Var && m.Bound(f).Text == bound.Text
			if alike {
				names = append(names, f.Name+index)
			}
			return alike
		})
		label := strings.Join(wrapped(strings.Fields(strings.Join(names, ", ")), 24), "\n ")
		for _, target := range bound.Targets {
			p.Line(fmt.Sprintf(`  %s -> %s [label=%s, taillabel=%s, headlabel=%s, labelfontsize=13, labelfontcolor=black, labeldistance=1.3, labelangle=35, arrowhead=vee, color="%s", fontcolor="%[6]s"%s]`,
				quoted(first.Owner.Name), quoted(target.Name), quoted(" "+label+" "),
				quoted(multiplicityMarks[bound.Source]), quoted(multiplicityMarks[bound.Target]), fieldInk, wordIf(first.Var, ", style=dashed")))
		}
	}
}
