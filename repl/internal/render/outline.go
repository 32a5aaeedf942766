package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/repl/internal/scene"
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
	if p.isClosed() {
		return
	}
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

// Outline draws a scene as trees of text. What all its frames have in common comes first, and once.
func (p Page) Outline(s scene.Scene) {
	p.Whole = "" // a picture is never cut
	frames := s.Frames
	nothing := nothingToDraw
	if len(frames) > 1 {
		var static scene.Frame
		static, frames = s.Split()
		if !static.IsEmpty() {
			p.Step("throughout", nil)
			p.frameOutline(static)
			p.Line()
			nothing = "(nothing more)"
		}
	}
	for i, f := range frames {
		if i > 0 {
			p.Line()
		}
		if f.Title != "" {
			p.Step(f.Title, f.Events)
		}
		if f.IsEmpty() {
			p.Line(nothing)
		}
		p.frameOutline(f)
		if f.Loop != nil {
			p.Line()
			p.Step(loopText(f.Loop), f.Loop.Events)
		}
	}
}

func loopText(loop *scene.Loop) string { return fmt.Sprint("then back to state ", loop.To) }

// A forest expands each node of a frame once, as near to a root as it can. Elsewhere the node is only named.
type forest struct {
	nodes  map[rel.Atom]scene.Node
	arrows map[rel.Atom][]*arrow
	placed map[rel.Atom]bool
}

// An arrow is one tuple of an edge.
type arrow struct {
	scene.Item
	expandsTarget bool
}

func (p Page) frameOutline(f scene.Frame) {
	t := forest{nodes: map[rel.Atom]scene.Node{}, arrows: map[rel.Atom][]*arrow{}, placed: map[rel.Atom]bool{}}
	for _, node := range f.Nodes {
		t.nodes[node.Atom] = node
	}
	isTarget := map[rel.Atom]bool{}
	for _, edge := range f.Edges {
		for _, item := range edge.Items {
			from, to := item.Atoms[0], item.Last()
			t.arrows[from] = append(t.arrows[from], &arrow{Item: item})
			isTarget[to] = isTarget[to] || from != to
		}
	}
	var sources, others, leaves []rel.Atom
	for _, node := range f.Nodes {
		switch {
		case t.isLeaf(node.Atom):
			leaves = append(leaves, node.Atom)
		case isTarget[node.Atom]:
			others = append(others, node.Atom)
		default:
			sources = append(sources, node.Atom)
		}
	}
	for _, root := range slices.Concat(sources, others) {
		if !t.placed[root] {
			t.place(root, max(p.Width()/9, 1)) // which leaves two thirds of a line for text
			p.tree(t.root(root), "", "")
		}
	}
	var unconnected [][]string
	for _, atom := range leaves {
		// The target of a removed arrow is named there, which is enough unless it has more to show.
		isNamed := isTarget[atom] && len(t.nodes[atom].Marks) == 0 && t.nodes[atom].Change == scene.Unchanged
		if !t.placed[atom] && !isNamed {
			unconnected = append(unconnected, []string{strings.Join(t.name(atom), " ")})
		}
	}
	p.Hanging(Heading, "", p.listed(unconnected))
	for _, note := range f.Notes {
		for _, b := range attributeBranches(note) {
			p.tree(b, "", "")
		}
	}
	for _, node := range f.Nodes {
		for _, grid := range node.Grids {
			p.sceneGrid(node.Label+"."+grid.Label, grid)
		}
	}
	for _, grid := range f.Grids {
		p.sceneGrid(grid.Label, grid)
	}
}

func (p Page) sceneGrid(title string, grid scene.Grid) {
	lines := [][]string{slices.Concat([]string{""}, grid.Columns)}
	for i, row := range grid.Cells {
		line := []string{grid.Rows[i]}
		for _, cell := range row {
			if cell.Relation == nil {
				line = append(line, emptyCell)
			} else {
				line = append(line, sign(cell.Change)+cell.Text)
			}
		}
		lines = append(lines, line)
	}
	for _, line := range lines {
		for i := range line {
			line[i] = Escaped(line[i])
		}
	}
	p.grid(titledGrid{title: title, lines: lines})
}

func (t forest) isLeaf(atom rel.Atom) bool {
	return len(t.arrows[atom])+len(t.nodes[atom].Attributes) == 0
}

// place decides, breadth first, under which arrow to expand each node that root reaches.
func (t forest) place(root rel.Atom, depth int) {
	t.placed[root] = true
	for level := []rel.Atom{root}; len(level) > 0 && depth > 0; depth-- {
		var next []rel.Atom
		for _, atom := range level {
			for _, a := range t.arrows[atom] {
				// On the last level there is no room for fields, so an atom that has some starts a tree of its own.
				hasRoom := depth > 1 || t.isLeaf(a.Last())
				if a.Change != scene.Removed && !t.placed[a.Last()] && hasRoom {
					t.placed[a.Last()] = true
					a.expandsTarget = true
					next = append(next, a.Last())
				}
			}
		}
		level = next
	}
}

func sign(c scene.Change) string { return [...]string{scene.Added: "+ ", scene.Removed: "- "}[c] }

func changeStyle(c scene.Change) Style {
	return [...]Style{scene.Unchanged: Aside, scene.Added: Good, scene.Removed: Bad}[c]
}

// name is a node's label and its marks.
func (t forest) name(atom rel.Atom) []string {
	node := t.nodes[atom]
	words := []string{sign(node.Change) + Escaped(node.Label)}
	for _, mark := range node.Marks {
		words = append(words, "("+sign(mark.Change)+Escaped(mark.Text)+")")
	}
	return words
}

func (t forest) root(atom rel.Atom) branch {
	b := t.branch(atom)
	b.style = Heading
	b.label = b.words[0]
	b.words = b.words[1:]
	if len(b.words) > 0 {
		b.label += " "
	}
	return b
}

func (t forest) branch(atom rel.Atom) branch {
	b := branch{words: t.name(atom)}
	for _, attribute := range t.nodes[atom].Attributes {
		// A theme can ask for both forms, which in text would say the same twice.
		attribute.Items = slices.DeleteFunc(slices.Clone(attribute.Items), func(item scene.Item) bool {
			return slices.ContainsFunc(t.arrows[atom], func(a *arrow) bool {
				return a.Relation == item.Relation && slices.Equal(a.Atoms, item.Atoms)
			})
		})
		b.below = append(b.below, attributeBranches(attribute)...)
	}
	for _, a := range t.arrows[atom] {
		child := branch{words: []string{Escaped(t.nodes[a.Last()].Label)}}
		if a.expandsTarget {
			child = t.branch(a.Last())
		}
		child.style = changeStyle(a.Change)
		child.label = sign(a.Change) + Escaped(a.Text) + " → "
		b.below = withBranch(b.below, child)
	}
	return b
}

// attributeBranches has a line for the values that stay, one for those that come, and one for those that go.
func attributeBranches(attribute scene.Attribute) []branch {
	var branches []branch
	for _, c := range []scene.Change{scene.Unchanged, scene.Added, scene.Removed} {
		label := sign(c)
		if attribute.Label != "" {
			label += Escaped(attribute.Label) + ": "
		}
		for _, item := range attribute.Items {
			if item.Change == c {
				line := branch{style: changeStyle(c), label: label, words: []string{Escaped(item.Text)}}
				branches = withBranch(branches, line)
			}
		}
	}
	return branches
}

// withBranch adds b to its siblings, on the line of the last if both are leaves with the same label.
func withBranch(siblings []branch, b branch) []branch {
	if len(siblings) == 0 {
		return []branch{b}
	}
	last := &siblings[len(siblings)-1]
	if last.label != b.label || len(last.below)+len(b.below) > 0 {
		return append(siblings, b)
	}
	last.words[len(last.words)-1] += ","
	last.words = append(last.words, b.words...)
	return siblings
}
