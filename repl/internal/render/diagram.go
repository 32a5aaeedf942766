package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/core"
	"assay/repl/internal/scene"
)

// The notation is that of section 4 of Jackson's "Alloy: A Lightweight Object Modelling
// Notation", with dashes for what is var in place of its stripes and hatches for what is not.

const fieldColor = "#1f5fa8"

var multiplicityWords = map[core.Mult]string{core.OneOf: "one", core.LoneOf: "lone", core.SomeOf: "some"}

// multiplicityMarks fit at the ends of arrows, where words would collide.
var multiplicityMarks = map[core.Mult]string{core.OneOf: "!", core.LoneOf: "?", core.SomeOf: "+"}

// wordIf is word and a blank, or nothing.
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
	multiplicity := wordIf(sig.Mult != core.SetOf, multiplicityWords[sig.Mult])
	return wordIf(sig.Var, "var") + wordIf(sig.Abstract, "abstract") + multiplicity
}

func subsetWord(sig *core.Sig) string {
	if sig.Equal {
		return "="
	}
	return "in"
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
	for _, sig := range sigs {
		if !slices.Contains(sigs, sigAbove(sig)) {
			p.tree(sigBranch(m, sig, sigs), "", "")
		}
	}
}

// sigAbove is the signature under which sig is listed.
func sigAbove(sig *core.Sig) *core.Sig {
	if sig.IsSubset() {
		return sig.Supersets[0]
	}
	return sig.Parent
}

func sigBranch(m *lang.Model, sig *core.Sig, all []*core.Sig) branch {
	b := branch{style: Heading, label: qualifiers(sig) + wordIf(!sig.Enum, "sig") + sig.Name}
	switch {
	case sig.Enum:
		b.words = strings.Fields("{" + sigNames(sig.Children, ", ") + "}")
	case sig.IsSubset():
		b.words = strings.Fields(subsetWord(sig) + " " + sigNames(sig.Supersets, " + "))
	case !sig.IsTop():
		b.words = []string{"extends " + sig.Parent.Name}
	}
	if len(b.words) > 0 {
		b.label += " "
	}
	for _, f := range sig.Fields {
		bound := strings.Fields(Escaped(m.Bound(f).Text))
		b.below = append(b.below, branch{style: Aside, label: wordIf(f.Var, "var") + f.Name + " → ", words: bound})
	}
	for _, other := range all {
		if sigAbove(other) == sig {
			b.below = append(b.below, sigBranch(m, other, all))
		}
	}
	return b
}

// DiagramDot writes the signatures and fields for Graphviz.
func (p Page) DiagramDot(m *lang.Model) {
	p.startDigraph("model")
	p.Line("  graph [nodesep=0.6, ranksep=0.45]; node [style=filled, fillcolor=white]")
	p.Line(`  graph [label="\n! one     ? lone     + some", fontsize=10, fontcolor="`, quietColor, `"]`)
	sigs := boxedSigs(m)
	if len(sigs) == 0 {
		p.Line("  ", quoted(nothingToDraw))
	}
	groups := scene.SigGroups(m.Model)
	hasNoBox := func(sig *core.Sig) bool { return !slices.Contains(sigs, sig) }
	for _, sig := range sigs {
		var lines []string
		if sig.Enum {
			lines = wrapped(strings.Fields(sigNames(sig.Children, ", ")), 30)
		}
		var arrows []*core.Field
		for _, f := range sig.Fields {
			bound := m.Bound(f)
			if slices.ContainsFunc(bound.Targets, hasNoBox) {
				lines = append(lines, wordIf(f.Var, "var")+f.Name+": "+bound.Text)
			} else {
				arrows = append(arrows, f)
			}
		}
		markup := markupEscapes.Replace(qualifiers(sig)) + "<b>" + markupEscapes.Replace(sig.Name) + "</b>"
		for _, line := range lines {
			markup += "<br/>" + smallFont(quietColor).label(line).markup()
		}
		p.Line(fmt.Sprintf(`  %s [label=<%s>, fillcolor="%s"%s]`,
			quoted(sig.Name), markup, tint(groups[sig]), wordIf(sig.Var, `, style="filled,dashed"`)))
		p.hierarchyDot(sig)
		p.fieldsDot(m, arrows)
	}
	p.Line("}")
}

// hierarchyDot joins the arrows of extensions, which are disjoint, in one head. It is filled if they leave no atom out.
func (p Page) hierarchyDot(sig *core.Sig) {
	const upward = "dir=back, arrowsize=1.4, weight=4, arrowtail="
	name := quoted(sig.Name)
	for _, superset := range shownSigs(sig.Supersets) {
		p.Line(fmt.Sprintf(`  %s -> %s [%sempty, label=" %s"]`, quoted(superset.Name), name, upward, subsetWord(sig)))
	}
	head := "empty"
	if sig.Abstract {
		head = "normal"
	}
	children := shownSigs(sig.Children)
	switch {
	case sig.Enum:
	case len(children) == 1:
		p.Line(fmt.Sprintf("  %s -> %s [%s%s]", name, quoted(children[0].Name), upward, head))
	case len(children) > 1:
		fork := quoted("under " + sig.Name)
		p.Line(fmt.Sprintf("  %s [shape=point, width=0.02]; %s -> %s [%s%s]", fork, name, fork, upward, head))
		for _, child := range children {
			p.Line(fmt.Sprintf("  %s -> %s [dir=none, weight=4]", fork, quoted(child.Name)))
		}
	}
}

// fieldsDot gives fields with the same declaration one arrow.
func (p Page) fieldsDot(m *lang.Model, fields []*core.Field) {
	const look = `labelfontsize=13, labelfontcolor=black, labeldistance=1.3, labelangle=35, arrowhead=vee, ` +
		`color="` + fieldColor + `", fontcolor="` + fieldColor + `"`
	for len(fields) > 0 {
		first := fields[0]
		bound := m.Bound(first)
		middle := ""
		if len(bound.Between) > 0 {
			middle = "[" + strings.Join(bound.Between, ", ") + "]"
		}
		var names []string
		var others []*core.Field
		for _, f := range fields {
			if f.Var == first.Var && m.Bound(f).Text == bound.Text {
				names = append(names, f.Name+middle)
			} else {
				others = append(others, f)
			}
		}
		text := strings.Join(wrapped(withCommas(names), 24), "\n ")
		for _, target := range bound.Targets {
			p.Line(fmt.Sprintf(`  %s -> %s [label=%s, taillabel=%s, headlabel=%s, %s%s]`,
				quoted(first.Owner.Name), quoted(target.Name), quoted(" "+text+" "),
				quoted(multiplicityMarks[bound.Source]), quoted(multiplicityMarks[bound.Target]),
				look, wordIf(first.Var, ", style=dashed")))
		}
		fields = others
	}
}
