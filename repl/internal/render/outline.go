package render

import (
	"slices"
	"strings"

	"assay/eval/rel"
)

const nothingToDraw = "(nothing to draw)"

// A branch is a line of a tree on the terminal, with the lines under it.
type branch struct {
	style Style
	label string
	words []string
	below []branch
}

// tree writes b after lead, and what is under it after indent.
func (p Page) tree(b branch, lead, indent string) {
	rail := indent + "   "
	if len(b.below) > 0 {
		rail = indent + "│  "
	}
	lines := wrapped(b.words, p.Width()-max(width(lead+b.label), width(rail)))
	if len(lines) == 0 {
		lines = []string{""}
	}
	p.Line(p.Styled(Faint, lead), p.Styled(b.style, b.label), lines[0])
	for _, line := range lines[1:] {
		p.Line(p.Styled(Faint, padded(rail, width(lead+b.label))), line)
	}
	for i, child := range b.below {
		if i < len(b.below)-1 {
			p.tree(child, indent+"├─ ", indent+"│  ")
		} else {
			p.tree(child, indent+"└─ ", indent+"   ")
		}
	}
}

// Outline draws a scene as trees of text.
func (p Page) Outline(s Scene) {
	p.Whole = "" // a picture is never cut
	for i, f := range s.frames {
		if i > 0 {
			p.Line()
		}
		if f.title != "" {
			p.Line(p.Styled(Aside, f.title))
		}
		p.frameOutline(s.View, f)
		if again := s.loopAfter(i); again != "" {
			p.Line()
			p.Line(p.Styled(Aside, again))
		}
	}
}

// A forest unfolds each atom of a frame once, as near to a root as it can. Elsewhere the atom is only named.
type forest struct {
	View
	frame
	marks, fields map[rel.Atom][]detail
	placed        map[rel.Atom]bool
	unfolds       map[detail]bool // the arrows under which their targets are unfolded
}

func (p Page) frameOutline(v View, f frame) {
	if len(f.details) == 0 {
		p.Line(nothingToDraw)
	}
	t := forest{v, f, byAtom(f.details, asMark), byAtom(f.details, asAttribute, asArrow), map[rel.Atom]bool{}, map[detail]bool{}}
	pointedAt := map[rel.Atom]bool{}
	for _, d := range withRole(f.details, asArrow) {
		pointedAt[d.to] = pointedAt[d.to] || d.from != d.to
	}
	var sources, others, loose []rel.Atom
	for _, box := range withRole(f.details, asBox) {
		switch atom := box.from; {
		case len(t.fields[atom]) == 0:
			loose = append(loose, atom)
		case pointedAt[atom]:
			others = append(others, atom)
		default:
			sources = append(sources, atom)
		}
	}
	for _, root := range slices.Concat(sources, others) {
		if !t.placed[root] {
			t.grow(root, max(p.Width()/9, 1)) // which leaves two thirds of a line for text
			top := t.branch(root)
			top.style, top.label, top.words = Heading, top.words[0]+strings.Repeat(" ", min(len(top.words)-1, 1)), top.words[1:]
			p.tree(top, "", "")
		}
	}
	var rest [][]string
	for _, atom := range loose {
		if !t.placed[atom] {
			rest = append(rest, []string{strings.Join(t.name(atom), " ")})
		}
	}
	p.Hanging(Heading, "", p.listed(rest))
	for _, d := range withRole(f.details, asNote, asFlag) {
		p.Line(p.Styled(f.changes[d].style(), f.changes[d].sign()+v.caption(d)))
	}
}

// grow places what root reaches, breadth first.
func (t forest) grow(root rel.Atom, depth int) {
	t.placed[root] = true
	for level := []rel.Atom{root}; len(level) > 0 && depth > 0; depth-- {
		var next []rel.Atom
		for _, atom := range level {
			for _, d := range t.fields[atom] {
				// On the last level there is no room for fields, so an atom that has some starts a tree of its own.
				if d.role == asArrow && t.changes[d] != goes && !t.placed[d.to] && (depth > 1 || len(t.fields[d.to]) == 0) {
					t.placed[d.to], t.unfolds[d], next = true, true, append(next, d.to)
				}
			}
		}
		level = next
	}
}

func (c change) style() Style { return [...]Style{Aside, Good, Bad}[c] }

// name is an atom and its marks.
func (t forest) name(atom rel.Atom) []string {
	words := []string{t.changes[detail{role: asBox, from: atom}].sign() + plain(t.Name(atom))}
	for _, d := range t.marks[atom] {
		words = append(words, "("+t.changes[d].sign()+d.label()+")")
	}
	return words
}

func (t forest) branch(atom rel.Atom) branch {
	b := branch{words: t.name(atom)}
	for _, d := range t.fields[atom] {
		child := branch{words: []string{plain(t.Name(d.to))}}
		if t.unfolds[d] {
			child = t.branch(d.to)
		}
		child.style, child.label = t.changes[d].style(), t.changes[d].sign()+d.label()+" → "
		if d.role == asAttribute {
			child.label = t.changes[d].sign() + d.label() + ": "
		}
		if n := len(b.below) - 1; n >= 0 && b.below[n].label == child.label && len(b.below[n].below)+len(child.below) == 0 {
			last := &b.below[n]
			last.words[len(last.words)-1] += ","
			last.words = append(last.words, child.words...)
		} else {
			b.below = append(b.below, child)
		}
	}
	return b
}
