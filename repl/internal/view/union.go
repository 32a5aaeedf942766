package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"assay/repl/internal/theme"
)

// A union is the nodes and edges of all frames, each with the most room that its label needs in any.
// Graphviz knows them by their positions here, and sees no text of the model.
type union struct {
	places    []place
	edges     []edge
	positions map[string]int // in places or in edges, by ID
	degrees   map[string]int // by the ID of a node
}

// A place is the room for one node. Nodes that have no edges, and are never in a frame together, share one.
type place struct {
	nodes       []node
	frames      []int // in which it is taken
	isConnected bool
}

func unionOf(frames []frame) union {
	g := union{positions: map[string]int{}, degrees: map[string]int{}}
	var nodes []place
	for i, f := range frames {
		for _, n := range f.Nodes {
			if _, isKnown := g.positions[n.ID]; !isKnown {
				g.positions[n.ID] = len(nodes)
				nodes = append(nodes, place{nodes: []node{n}})
			}
			own := &nodes[g.positions[n.ID]]
			own.nodes[0].Label.makeRoomFor(n.Label)
			own.frames = append(own.frames, i)
		}
		for _, e := range f.Edges {
			g.addEdge(e)
		}
	}
	for _, own := range nodes {
		own.isConnected = g.degrees[own.nodes[0].ID] > 0
		g.addPlace(own, len(frames))
	}
	return g
}

func (g *union) addEdge(e edge) {
	if _, isKnown := g.positions[e.ID]; !isKnown {
		g.positions[e.ID] = len(g.edges)
		g.edges = append(g.edges, e)
		g.degrees[e.From]++
		g.degrees[e.To]++
	}
	g.edges[g.positions[e.ID]].Label.makeRoomFor(e.Label)
}

// addPlace takes that of a single node.
func (g *union) addPlace(own place, frameCount int) {
	shared := -1
	if !own.isConnected && len(own.frames) < frameCount {
		isTaken := func(frame int) bool { return slices.Contains(own.frames, frame) }
		shared = slices.IndexFunc(g.places, func(p place) bool {
			return !p.isConnected && !slices.ContainsFunc(p.frames, isTaken)
		})
	}
	if shared < 0 {
		shared = len(g.places)
		g.places = append(g.places, place{isConnected: own.isConnected})
	}
	g.positions[own.nodes[0].ID] = shared
	p := &g.places[shared]
	p.nodes = append(p.nodes, own.nodes...)
	p.frames = append(p.frames, own.frames...)
}

func (l *label) makeRoomFor(other label) {
	l.Width = max(l.Width, other.Width)
	l.Height = max(l.Height, other.Height)
}

func (p place) outline() (shape string, width, height float64) {
	for _, n := range p.nodes {
		ownShape, ownWidth, ownHeight := outlineOf(n)
		shape = ownShape
		width = max(width, ownWidth)
		height = max(height, ownHeight)
	}
	return shape, width, height
}

func (g union) size() int { return len(g.places) + len(g.edges) }

// pixelsPerInch converts the sizes of nodes. Graphviz gives all else in points, which we take as pixels.
const pixelsPerInch = 72

func (g union) dot() []byte {
	out := []byte("digraph {\n")
	if g.size() > maxLayered {
		out = append(out, "graph [layout=neato, overlap=false, sep=\"+8\", maxiter=200, pack=16]\n"...)
	}
	out = append(out, "graph [nodesep=0.4, ranksep=0.45]\nnode [fixedsize=true, label=\"\"]\nedge [arrowsize=0.8]\n"...)
	for i, p := range g.places {
		shape, width, height := p.outline()
		const format = "%d [shape=%s, width=%.3f, height=%.3f]\n"
		out = fmt.Appendf(out, format, i, shape, width/pixelsPerInch, height/pixelsPerInch)
	}
	for i, e := range g.edges {
		tail, head := g.positions[e.From], g.positions[e.To]
		if e.style.Backward == theme.Yes {
			tail, head = head, tail
		}
		out = fmt.Appendf(out, "%d -> %d [id=%d%s]\n", tail, head, i, g.edgeAttributes(e))
	}
	if g.size() <= maxLayered {
		out = append(out, g.stacks()...)
	}
	return append(out, "}\n"...)
}

// outlineOf gives the Graphviz shape at which the node's edges end, and a size at which its label fits inside.
// page/shapes.js draws the same outlines.
func outlineOf(n node) (shape string, width, height float64) {
	width = n.Label.Width + 24
	height = n.Label.Height + 14
	side := max(width, height)
	switch n.Shape {
	case theme.Ellipse, theme.Egg:
		return "ellipse", width * 1.2, height * 1.25
	case theme.Circle, theme.DoubleCircle, theme.LinedCircle:
		return "ellipse", math.Hypot(width, height) * 0.95, math.Hypot(width, height) * 0.95
	case theme.LinedSquare:
		return "box", side, side
	case theme.Diamond, theme.LinedDiamond:
		return "diamond", width * 1.6, height * 1.7
	case theme.Triangle:
		return "triangle", width * 2, height * 2.4
	case theme.InvertedTriangle:
		return "invtriangle", width * 2, height * 2.4
	case "", theme.Box:
		return "box", width, height
	}
	return "box", width * 1.3, height * 1.2
}

func (g union) edgeAttributes(e edge) (attributes string) {
	if e.Label.Height > 0 && (g.size() <= maxLabelled || !e.isPlain) {
		const room = `, label=<<table border="0" cellpadding="0" cellspacing="0"><tr>` +
			`<td fixedsize="true" width="%.0f" height="%.0f"></td></tr></table>>`
		attributes += fmt.Sprintf(room, e.Label.Width+10, e.Label.Height)
	}
	if g.size() > maxLayered { // the more neighbours a node has, the more room they need round it
		attributes += fmt.Sprintf(", len=%.1f", 0.8+0.6*math.Sqrt(float64(max(g.degrees[e.From], g.degrees[e.To]))))
	}
	switch {
	case e.Mutual:
		attributes += ", dir=both"
	case e.style.Backward == theme.Yes:
		attributes += ", dir=back"
	}
	if e.style.Constrains == theme.No {
		attributes += ", constraint=false"
	}
	if e.style.Weight > 0 {
		attributes += fmt.Sprint(", weight=", 1+min(e.style.Weight, 100))
	}
	return attributes
}

// stacks chains the nodes that have no edges into columns, since Graphviz would put them in one long row.
func (g union) stacks() (chains string) {
	var alone []string
	for i, p := range g.places {
		if !p.isConnected {
			alone = append(alone, strconv.Itoa(i))
		}
	}
	for column := range slices.Chunk(alone, max(3, int(math.Sqrt(float64(len(alone)))))) {
		chains += strings.Join(column, " -> ") + "\n"
	}
	return chains
}
