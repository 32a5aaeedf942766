package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// Dot writes an instance for Graphviz.
func (p Page) Dot(v View) { p.SceneDot(v.Scene()) }

// SceneDot writes a scene for Graphviz, with its frames in a row.
func (p Page) SceneDot(s Scene) {
	p.startDigraph("instance")
	p.Line(`  node [style="rounded,filled"]`)
	if only := s.frames[0]; only.title == "" {
		p.frameDot(s, 0, only.details)
	} else {
		p.rowDot(s)
	}
	p.Line("}")
}

// rowDot gives every frame all boxes and arrows, some invisible, so that an atom keeps its place along the row.
func (p Page) rowDot(s Scene) {
	var all []detail
	known := map[detail]bool{}
	for _, f := range s.frames {
		for _, d := range withRole(f.details, asBox, asArrow) {
			if !known[d] {
				known[d], all = true, append(all, d)
			}
		}
	}
	for i, f := range s.frames {
		label := "<b>" + markupEscapes.Replace(f.title) + "</b>"
		if again := s.loopAfter(i); again != "" {
			label += markupEscapes.Replace(", " + again)
		}
		p.Line(fmt.Sprintf(`  subgraph cluster_%d { label=<%s>; style="rounded,filled"; color="%s"; margin=12`, i, label, frameColor))
		p.frameDot(s, i, all)
		p.Line("  }")
	}
}

func (c change) ink() string { return [...]string{quietInk, comingInk, goingInk}[c] }

// outline is the attributes that mark a box or an arrow as changed.
func (c change) outline(style string) string {
	switch c {
	case comes:
		return fmt.Sprintf(`, color="%s", penwidth=2.2`, comingInk)
	case goes:
		return fmt.Sprintf(`, color="%s", style="%s"`, goingInk, style)
	}
	return ""
}

// frameDot draws the boxes and arrows of layout, invisibly if the frame lacks them.
func (p Page) frameDot(s Scene, index int, layout []detail) {
	f := s.frames[index]
	present := map[detail]bool{}
	for _, d := range f.details {
		present[d] = true
	}
	node := func(a rel.Atom) string { return quoted(fmt.Sprint(index, " ", plain(s.Name(a)))) }
	captions := func(details []detail) (markup string) {
		for _, d := range details {
			markup += smallPrint(f.changes[d].sign()+s.caption(d), f.changes[d].ink())
		}
		return markup
	}
	inside := byAtom(f.details, asMark, asAttribute)
	for _, box := range withRole(layout, asBox) {
		look := f.changes[box].outline("rounded,dashed")
		if !present[box] {
			look = ", style=invis"
		}
		label := markupEscapes.Replace(f.changes[box].sign()+plain(s.Name(box.from))) + captions(inside[box.from])
		p.Line(fmt.Sprintf("  %s [label=<%s>, fillcolor=%s%s]", node(box.from), label, fill(s.Model, s.Atoms[box.from].Sig), look))
	}
	notes := strings.TrimPrefix(captions(withRole(f.details, asNote, asFlag)), "<br/>")
	if notes == "" && len(layout) == 0 {
		notes = nothingToDraw
	}
	if notes != "" {
		p.Line(fmt.Sprintf(`  notes%d [label=<%s>, shape=note, style=filled, fillcolor=white]`, index, notes))
	}
	for _, b := range bundled(withRole(layout, asArrow), f, present) {
		ink := b.change.ink()
		if len(s.frames) == 1 { // otherwise colour is kept for the changes
			ink = fmt.Sprintf("%.3f 0.8 0.55", hue(1+slices.IndexFunc(s.Model.Fields, func(f *core.Field) bool { return f.Name == b.relation })))
		}
		look := b.change.outline("dashed")
		if !b.visible {
			look = ", style=invis"
		} else if look == "" {
			look = `, color="` + ink + `"`
		}
		if b.mutual {
			look += ", dir=both"
		}
		p.Line(fmt.Sprintf(`  %s -> %s [label=%s, fontcolor="%s"%s]`, node(b.from), node(b.to), quoted(strings.Join(b.labels, "\n")), ink, look))
	}
}

// A course is what the arrows that are drawn as one have in common.
type course struct {
	from, to        rel.Atom
	relation        string
	change          change
	visible, mutual bool
}

type bundle struct {
	course
	labels []string
}

// bundled joins the arrows of a relation that have the same ends, and each arrow with its reverse.
func bundled(arrows []detail, f frame, present map[detail]bool) []*bundle {
	var bundles []*bundle
	byCourse := map[course]*bundle{}
	for _, d := range arrows {
		reverse := d
		reverse.from, reverse.to = d.to, d.from
		c := course{d.from, d.to, d.relation, f.changes[d], present[d], false}
		if c.mutual = d != reverse && present[d] && present[reverse] && f.changes[reverse] == c.change; c.mutual && d.from > d.to {
			continue
		}
		if byCourse[c] == nil {
			byCourse[c] = &bundle{course: c}
			bundles = append(bundles, byCourse[c])
		}
		byCourse[c].labels = append(byCourse[c].labels, c.change.sign()+d.label())
	}
	return bundles
}
