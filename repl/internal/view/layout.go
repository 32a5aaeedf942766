package view

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"assay/repl/internal/graphviz"
	"assay/repl/internal/theme"
)

// A layout has a place for every node and edge of any frame of a picture, so that nothing moves from frame to frame.
// page/types.js describes the fields.
type layout struct {
	Picture int              `json:"picture"`
	Problem string           `json:"problem,omitempty"`
	Width   float64          `json:"width"`
	Height  float64          `json:"height"`
	Nodes   map[string]box   `json:"nodes"`
	Edges   map[string]route `json:"edges"`
}

type point [2]float64

type box struct {
	Centre point   `json:"centre"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

type route struct {
	Curve []point `json:"curve"`
	Head  *point  `json:"head,omitempty"`
	Tail  *point  `json:"tail,omitempty"`
	Label *point  `json:"label,omitempty"`
}

// Limits on a graph, as numbers of its nodes and edges together.
const (
	maxLabelled = 120  // above this, edges are told apart by colour alone
	maxLayered  = 200  // above this, layers get too wide to read and too slow to compute
	maxParts    = 6000 // above this, there are only tables
)

const layoutTimeout = 30 * time.Second

// layOut gives a layout that has only a Problem if it fails.
func layOut(ctx context.Context, p *picture) layout {
	const advice = "hide some of it, or project it"
	g := unionOf(p.Frames)
	if g.size() > maxParts {
		return layout{Picture: p.ID, Problem: fmt.Sprintf("the graph has %d boxes and arrows; %s", g.size(), advice)}
	}
	ctx, cancel := context.WithTimeout(ctx, layoutTimeout)
	defer cancel()
	var placed layout
	output, err := graphviz.Run(ctx, g.dot(), "json0")
	if err == nil {
		placed, err = g.read(output)
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		placed.Problem = "laying out the graph takes too long; " + advice
	case err != nil:
		placed.Problem = err.Error()
	}
	placed.Picture = p.ID
	return placed
}

// A union is the nodes and edges of all frames, each with the most room that its label needs in any.
// Graphviz knows them by their positions here, and sees no text of the model.
type union struct {
	nodes     []node
	edges     []edge
	positions map[string]int // in nodes or in edges, by ID
}

func unionOf(frames []frame) union {
	g := union{positions: map[string]int{}}
	for _, f := range frames {
		for _, n := range f.Nodes {
			if _, isKnown := g.positions[n.ID]; !isKnown {
				g.positions[n.ID] = len(g.nodes)
				g.nodes = append(g.nodes, n)
			}
			g.nodes[g.positions[n.ID]].Label.makeRoomFor(n.Label)
		}
		for _, e := range f.Edges {
			if _, isKnown := g.positions[e.ID]; !isKnown {
				g.positions[e.ID] = len(g.edges)
				g.edges = append(g.edges, e)
			}
			g.edges[g.positions[e.ID]].Label.makeRoomFor(e.Label)
		}
	}
	return g
}

func (l *label) makeRoomFor(other label) {
	l.Width = max(l.Width, other.Width)
	l.Height = max(l.Height, other.Height)
}

func (g union) size() int { return len(g.nodes) + len(g.edges) }

// pixelsPerInch converts the sizes of nodes. Graphviz gives all else in points, which we take as pixels.
const pixelsPerInch = 72

func (g union) dot() []byte {
	out := []byte("digraph {\n")
	if g.size() > maxLayered {
		out = append(out, "graph [layout=neato, overlap=vpsc, sep=\"+8\", maxiter=200, pack=16]\nedge [len=1.6]\n"...)
	}
	out = append(out, "graph [nodesep=0.4, ranksep=0.45]\nnode [fixedsize=true, label=\"\"]\nedge [arrowsize=0.8]\n"...)
	for i, n := range g.nodes {
		shape, width, height := outlineOf(n)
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
	connected := map[string]bool{}
	for _, e := range g.edges {
		connected[e.From] = true
		connected[e.To] = true
	}
	var alone []string
	for i, n := range g.nodes {
		if !connected[n.ID] {
			alone = append(alone, strconv.Itoa(i))
		}
	}
	for column := range slices.Chunk(alone, max(3, int(math.Sqrt(float64(len(alone)))))) {
		chains += strings.Join(column, " -> ") + "\n"
	}
	return chains
}

// graphvizOutput is the part that we use of Graphviz's JSON.
type graphvizOutput struct {
	Bounds string `json:"bb"`
	Nodes  []struct {
		Name     int    `json:"name,string"`
		Position string `json:"pos"`
	} `json:"objects"`
	Edges []struct {
		ID       string `json:"id"` // empty for one that only stacks nodes
		Position string `json:"pos"`
		Label    string `json:"lp"`
	} `json:"edges"`
}

func (g union) read(text []byte) (layout, error) {
	var output graphvizOutput
	if err := json.Unmarshal(text, &output); err != nil {
		return layout{}, fmt.Errorf("cannot read the layout that Graphviz gave: %w", err)
	}
	var area bounds
	fmt.Sscanf(output.Bounds, "%g,%g,%g,%g", &area.left, &area.bottom, &area.right, &area.top) // none if it is empty
	placed := layout{
		Width:  area.right - area.left,
		Height: area.top - area.bottom,
		Nodes:  map[string]box{},
		Edges:  map[string]route{},
	}
	for _, n := range output.Nodes {
		if n.Name >= 0 && n.Name < len(g.nodes) {
			_, width, height := outlineOf(g.nodes[n.Name])
			placed.Nodes[g.nodes[n.Name].ID] = box{Centre: area.point(n.Position), Width: width, Height: height}
		}
	}
	for _, e := range output.Edges {
		if i, err := strconv.Atoi(e.ID); err == nil && i >= 0 && i < len(g.edges) {
			placed.Edges[g.edges[i].ID] = area.route(e.Position, e.Label)
		}
	}
	if len(placed.Nodes) != len(g.nodes) || len(placed.Edges) != len(g.edges) {
		return layout{}, errors.New("the layout that Graphviz gave lacks part of the graph")
	}
	return placed, nil
}

// bounds are those of a graph in Graphviz's coordinates, in which y grows upward.
type bounds struct{ left, bottom, right, top float64 }

// point converts "x,y" to the page's coordinates.
func (b bounds) point(text string) point {
	var x, y float64
	fmt.Sscanf(text, "%g,%g", &x, &y)
	return point{math.Round(10*(x-b.left)) / 10, math.Round(10*(b.top-y)) / 10}
}

// route reads a spline, which may start with the tips of its arrowheads: "s,x,y e,x,y x,y x,y ...".
func (b bounds) route(spline, label string) (r route) {
	for word := range strings.FieldsSeq(spline) {
		if tip, isTail := strings.CutPrefix(word, "s,"); isTail {
			r.Tail = new(b.point(tip))
		} else if tip, isHead := strings.CutPrefix(word, "e,"); isHead {
			r.Head = new(b.point(tip))
		} else {
			r.Curve = append(r.Curve, b.point(word))
		}
	}
	if label != "" {
		r.Label = new(b.point(label))
	}
	return r
}
