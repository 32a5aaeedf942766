package scene

import (
	"cmp"
	"slices"

	"assay/eval/rel"
	"assay/repl/internal/theme"
)

// A Scene is what a picture shows. A node or an edge has the same ID in every frame that has it, and in every
// instance that has its atoms, so a layout of all the frames together keeps each in one place.
//
// Its texts come from models and themes as they are: a format must escape them.
type Scene struct {
	Frames []Frame
}

// A Frame is the picture of one moment.
type Frame struct {
	Moment
	Nodes []Node // in the order of their atoms
	Edges []Edge
	// Notes and Grids hold the tuples that belong to no node.
	Notes []Attribute
	Grids []Grid
}

// A Node is an atom.
type Node struct {
	ID    string
	Atom  rel.Atom
	Label string
	theme.Look
	// Group numbers the node's signature, or a changing set that holds it, to choose a colour by if the Look has none.
	Group      int
	Change     Change
	Marks      []Item // the sets that hold the atom
	Attributes []Attribute
	Grids      []Grid
}

// An Edge is the tuples of one relation that have the same first and last atoms.
type Edge struct {
	ID       string
	From, To rel.Atom
	Relation *Relation
	Style    theme.Edge
	// Group numbers the relation, to choose a colour by if the Style has none.
	Group int
	Items []Item
	// Mutual is set if, in every frame, the edge stands for the reverse of its pair too.
	Mutual bool
}

// An Item is the text for one tuple.
type Item struct {
	Text string
	// Unlabelled is set if the theme leaves the text out of pictures, which have colours and shapes to go by.
	Unlabelled bool
	Relation   *Relation // nil for a Reading
	Tuple
}

// An Attribute is tuples of one relation written as text, such as `keys: Key$0, Key$1`.
type Attribute struct {
	Label string // may be empty
	Items []Item
}

// A Grid is triples written as a table.
type Grid struct {
	Label         string
	Relation      *Relation
	Rows, Columns []string
	Cells         [][]Item // by row and column; an empty cell has no Relation
}

// Change is that of all the edge's tuples, or Unchanged if they differ.
func (e Edge) Change() Change {
	change := e.Items[0].Change
	if slices.ContainsFunc(e.Items, func(item Item) bool { return item.Change != change }) {
		return Unchanged
	}
	return change
}

// Items lists what is written in the node.
func (n Node) Items() []Item { return slices.Concat(n.Marks, itemsOf(n.Attributes, n.Grids)) }

func itemsOf(attributes []Attribute, grids []Grid) []Item {
	var items []Item
	for _, attribute := range attributes {
		items = append(items, attribute.Items...)
	}
	for _, grid := range grids {
		for _, cell := range slices.Concat(grid.Cells...) {
			if cell.Relation != nil {
				items = append(items, cell)
			}
		}
	}
	return items
}

// Items lists the tuples of all that the frame shows.
func (f Frame) Items() []Item {
	items := itemsOf(f.Notes, f.Grids)
	for _, node := range f.Nodes {
		items = append(items, node.Items()...)
	}
	for _, edge := range f.Edges {
		items = append(items, edge.Items...)
	}
	return items
}

// Node finds the node of an atom.
func (f Frame) Node(atom rel.Atom) (node Node, found bool) {
	i, found := slices.BinarySearchFunc(f.Nodes, atom, func(n Node, atom rel.Atom) int {
		return cmp.Compare(n.Atom, atom)
	})
	if !found {
		return Node{}, false
	}
	return f.Nodes[i], true
}

// IsEmpty reports whether the frame shows nothing.
func (f Frame) IsEmpty() bool { return len(f.Nodes)+len(f.Notes)+len(f.Grids) == 0 }

// Split separates the relations and atoms that are the same in all frames from the rest, to be shown once.
func (s Scene) Split() (static Frame, changing []Frame) {
	frames := map[rel.Atom]int{}
	varies := map[*Relation]bool{nil: true}
	for i, f := range s.Frames {
		for _, node := range f.Nodes {
			if node.Change == Unchanged {
				frames[node.Atom]++
			}
		}
		for _, item := range f.Items() {
			r := item.Relation
			// No change is marked for a witness, or where a frame starts a trace afresh.
			mayChangeUnmarked := r != nil && r.Varies && (r.Kind == Witness || i > 0 && !f.Follows)
			if item.Change != Unchanged || mayChangeUnmarked {
				varies[r] = true
			}
		}
	}
	isAlwaysThere := func(atom rel.Atom) bool { return frames[atom] == len(s.Frames) }
	isStatic := func(r *Relation, atoms ...rel.Atom) bool {
		return !varies[r] && len(where(atoms, isAlwaysThere)) == len(atoms)
	}
	for _, f := range s.Frames {
		part := f.filtered(func(r *Relation, atoms ...rel.Atom) bool { return !isStatic(r, atoms...) })
		connected := part.Connected()
		part.Nodes = where(part.Nodes, func(node Node) bool {
			return connected[node.Atom] || len(node.Items()) > 0 || !isAlwaysThere(node.Atom)
		})
		changing = append(changing, part)
	}
	static = s.Frames[0].filtered(isStatic)
	static.Moment = Moment{}
	static.Nodes = where(static.Nodes, func(node Node) bool { return isAlwaysThere(node.Atom) })
	return static, changing
}

// filtered keeps all nodes, and what keep accepts of the rest, given its relation and the nodes that it is on.
func (f Frame) filtered(keep func(*Relation, ...rel.Atom) bool) Frame {
	attributes := func(all []Attribute, atoms ...rel.Atom) []Attribute {
		return where(all, func(a Attribute) bool { return keep(a.Items[0].Relation, atoms...) })
	}
	grids := func(all []Grid, atoms ...rel.Atom) []Grid {
		return where(all, func(g Grid) bool { return keep(g.Relation, atoms...) })
	}
	part := Frame{Moment: f.Moment, Notes: attributes(f.Notes), Grids: grids(f.Grids)}
	part.Edges = where(f.Edges, func(e Edge) bool { return keep(e.Relation, e.From, e.To) })
	for _, node := range f.Nodes {
		node.Marks = where(node.Marks, func(mark Item) bool { return keep(mark.Relation, node.Atom) })
		node.Attributes = attributes(node.Attributes, node.Atom)
		node.Grids = grids(node.Grids, node.Atom)
		part.Nodes = append(part.Nodes, node)
	}
	return part
}

// Connected gives the atoms at the ends of the frame's edges.
func (f Frame) Connected() map[rel.Atom]bool {
	connected := map[rel.Atom]bool{}
	for _, edge := range f.Edges {
		connected[edge.From] = true
		connected[edge.To] = true
	}
	return connected
}

func where[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}
