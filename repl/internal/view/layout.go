package view

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"assay/repl/internal/graphviz"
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
		if n.Name < 0 || n.Name >= len(g.places) {
			continue
		}
		for _, occupant := range g.places[n.Name].nodes {
			_, width, height := outlineOf(occupant)
			placed.Nodes[occupant.ID] = box{Centre: area.point(n.Position), Width: width, Height: height}
		}
	}
	for _, e := range output.Edges {
		if i, err := strconv.Atoi(e.ID); err == nil && i >= 0 && i < len(g.edges) {
			placed.Edges[g.edges[i].ID] = area.route(e.Position, e.Label)
		}
	}
	if len(placed.Nodes)+len(placed.Edges) != len(g.positions) {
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
