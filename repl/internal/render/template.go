package render

import (
	"cmp"
	"slices"

	"assay/eval/rel"
	"assay/repl/internal/scene"
)

// A template has every node and edge of a scene, and the most room that each takes in any frame. A frame draws what
// it lacks invisibly, so that Graphviz gives all frames the same layout.
type template struct {
	places []place
	edges  []scene.Edge
	sizes  map[string]size // by ID
	// isSequence is set if there are several frames, in which case colour is kept for the changes.
	isSequence bool
}

// A place is the room for one node. Nodes that have no edges, and are never in a frame together, share one.
type place struct {
	nodes       []scene.Node
	isConnected bool
	hasGrid     bool // and so is too tall to be stacked
}

// IDs of the parts of a frame that are not in the scene.
const (
	notesID   = "(notes)"
	headingID = "(heading)"
)

func templateOf(s scene.Scene) template {
	t := template{sizes: map[string]size{}, isSequence: len(s.Frames) > 1}
	var nodes []scene.Node
	framesWith := map[rel.Atom][]int{}
	hasGrid := map[rel.Atom]bool{}
	for i, f := range s.Frames {
		for _, node := range f.Nodes {
			if len(framesWith[node.Atom]) == 0 {
				nodes = append(nodes, node)
			}
			framesWith[node.Atom] = append(framesWith[node.Atom], i)
			hasGrid[node.Atom] = hasGrid[node.Atom] || len(node.Grids) > 0
			t.makeRoom(node.ID, nodeLines(node))
		}
		for _, edge := range f.Edges {
			if _, isKnown := t.sizes[edge.ID]; !isKnown {
				t.edges = append(t.edges, edge)
			}
			t.makeRoom(edge.ID, edgeLines(edge, quietColor))
		}
		t.makeRoom(notesID, noteLines(f))
		t.makeRoom(headingID, headingLines(f))
	}
	slices.SortFunc(nodes, func(a, b scene.Node) int { return cmp.Compare(a.Atom, b.Atom) })
	connected := scene.Frame{Edges: t.edges}.Connected()
	for _, node := range nodes {
		meetsNode := func(other scene.Node) bool {
			return slices.ContainsFunc(framesWith[other.Atom], func(i int) bool {
				return slices.Contains(framesWith[node.Atom], i)
			})
		}
		shared := -1
		if !connected[node.Atom] && len(framesWith[node.Atom]) < len(s.Frames) {
			shared = slices.IndexFunc(t.places, func(p place) bool {
				return !p.isConnected && p.nodes[0].Shape == node.Shape && !slices.ContainsFunc(p.nodes, meetsNode)
			})
		}
		if shared < 0 {
			own := place{nodes: []scene.Node{node}, isConnected: connected[node.Atom], hasGrid: hasGrid[node.Atom]}
			t.places = append(t.places, own)
		} else {
			t.places[shared].nodes = append(t.places[shared].nodes, node)
		}
	}
	return t
}

func (t template) makeRoom(id string, lines []label) {
	t.sizes[id] = t.sizes[id].atLeast(stackedSize(lines))
}

// room is the least size of a label. A lone frame needs none.
func (t template) room(id string) size {
	if !t.isSequence {
		return size{}
	}
	return t.sizes[id]
}

func (t template) roomOf(p place) size {
	var room size
	for _, node := range p.nodes {
		room = room.atLeast(t.room(node.ID))
	}
	return room
}

// in gives the node that a frame has in the place, or else a placeholder.
func (p place) in(f scene.Frame) (node scene.Node, isPresent bool) {
	for _, candidate := range p.nodes {
		if node, isPresent := f.Node(candidate.Atom); isPresent {
			return node, true
		}
	}
	return p.nodes[0], false
}

// framesInRow estimates a frame's width, and spreads the frames evenly over as few rows as they fit in.
func (t template) framesInRow(frames int) int {
	const (
		maxRowWidth = 1500 // in points, like the rest
		spacing     = 40
	)
	widest := t.sizes[headingID].width
	total := 0
	unconnected := 0
	for _, p := range t.places {
		widest = max(widest, t.roomOf(p).width)
		total += t.roomOf(p).width + spacing
		if !p.isConnected {
			unconnected++
		}
	}
	for _, edge := range t.edges {
		total += t.sizes[edge.ID].width / 2
	}
	ranks := max(t.longestPath(), min(unconnected, columnHeight(unconnected)), 1)
	frameWidth := max(widest+spacing, total*4/3/ranks) + spacing // ranks are never evenly filled
	fitting := min(max(maxRowWidth/frameWidth, 2), 7)
	rows := (frames + fitting - 1) / fitting
	return (frames + rows - 1) / rows
}

// longestPath counts the nodes on it, once cycles are broken in depth-first order, as Graphviz breaks them.
func (t template) longestPath() int {
	heads := map[rel.Atom][]rel.Atom{}
	for _, edge := range t.edges {
		heads[edge.From] = append(heads[edge.From], edge.To)
	}
	lengths := map[rel.Atom]int{}
	var lengthFrom func(rel.Atom) int
	lengthFrom = func(atom rel.Atom) int {
		if _, isVisited := lengths[atom]; !isVisited {
			lengths[atom] = 0
			below := 0
			for _, head := range heads[atom] {
				below = max(below, lengthFrom(head))
			}
			lengths[atom] = below + 1
		}
		return lengths[atom]
	}
	longest := 0
	for _, edge := range t.edges {
		longest = max(longest, lengthFrom(edge.From))
	}
	return longest
}
