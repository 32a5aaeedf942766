package view

import (
	"slices"
	"strings"

	"assay/lang/core"
	"assay/repl/internal/display"
	"assay/repl/internal/scene"
	"assay/repl/internal/theme"
)

// A picture is an instance as the page takes it: all of its frames, and its tables.
// page/types.js describes the fields of the types in this file.
type picture struct {
	ID       int       `json:"id"`
	Frames   []frame   `json:"frames"`
	Tables   []table   `json:"tables"`
	Controls []control `json:"controls"`
}

type frame struct {
	Title     string   `json:"title"`
	State     int      `json:"state"`
	Viewpoint []string `json:"viewpoint"`
	Events    []string `json:"events"`
	Loop      *loop    `json:"loop"`
	Nodes     []node   `json:"nodes"`
	Edges     []edge   `json:"edges"`
}

type loop struct {
	To     int      `json:"to"`
	Events []string `json:"events"`
}

type node struct {
	ID     string      `json:"id"`
	Shape  theme.Shape `json:"shape,omitempty"`
	Change string      `json:"change,omitempty"`
	Label  label       `json:"label"`
	paint
}

type edge struct {
	ID     string  `json:"id"`
	From   string  `json:"from"`
	To     string  `json:"to"`
	Mutual bool    `json:"mutual,omitempty"`
	Change string  `json:"change,omitempty"`
	Label  label   `json:"label"`
	Tuples []tuple `json:"tuples"`
	paint

	style   theme.Edge
	isPlain bool // its label is only the name of its relation, which its colour tells too
}

type paint struct {
	Group  int          `json:"group"`
	Color  theme.Color  `json:"color,omitempty"`
	Stroke theme.Stroke `json:"stroke,omitempty"`
}

type tuple struct {
	Relation string   `json:"relation"`
	Atoms    []string `json:"atoms"`
	Source   []string `json:"source,omitempty"`
	Change   string   `json:"change,omitempty"`
}

type table struct {
	Name   string     `json:"name"`
	Kind   scene.Kind `json:"kind"`
	Type   string     `json:"type"`
	Frames [][]tuple  `json:"frames"`
}

type control struct {
	Name         string     `json:"name"`
	Kind         scene.Kind `json:"kind"`
	Hidden       bool       `json:"hidden"`
	Attribute    bool       `json:"attribute"`
	Projected    bool       `json:"projected"`
	CanAttribute bool       `json:"canAttribute"`
	CanProject   bool       `json:"canProject"`
	Paint        *paint     `json:"paint"`
}

// notesID is that of the node for the tuples that belong to no atom. No atom has such a name.
const notesID = "(notes)"

func changeName(c scene.Change) string {
	switch c {
	case scene.Added:
		return "added"
	case scene.Removed:
		return "removed"
	}
	return ""
}

// A painter converts the frames of one sequence.
type painter struct {
	scene.Sequence
	legend map[string]*paint // by the ID of a relation
}

func pictureOf(s *subject, id int) *picture {
	p := painter{Sequence: s.sequence, legend: map[string]*paint{}}
	result := &picture{ID: id, Tables: p.tables()}
	for _, f := range p.Scene().Frames {
		result.Frames = append(result.Frames, p.frame(f))
	}
	for _, c := range s.controls {
		result.Controls = append(result.Controls, p.control(c))
	}
	return result
}

func (p painter) frame(f scene.Frame) frame {
	result := frame{Title: f.Title, State: f.State, Viewpoint: p.Names(f.Atoms), Events: f.Events}
	if f.Loop != nil {
		result.Loop = &loop{To: f.Loop.To, Events: f.Loop.Events}
	}
	for _, n := range f.Nodes {
		result.Nodes = append(result.Nodes, p.node(n))
	}
	if len(f.Notes)+len(f.Grids) > 0 {
		result.Nodes = append(result.Nodes, node{ID: notesID, Label: p.notesLabel(f)})
	}
	for _, e := range f.Edges {
		result.Edges = append(result.Edges, p.edge(e))
	}
	return result
}

func (p painter) node(n scene.Node) node {
	look := paint{Group: n.Group, Color: n.Color, Stroke: n.Stroke}
	sig := (&scene.Relation{Kind: scene.TypeSig, Name: p.SigOf(n.Atom).Name}).ID()
	if len(n.Marks) == 0 || p.legend[sig] == nil { // a set may have given the node another colour
		p.legend[sig] = &look
	}
	return node{ID: n.ID, Shape: n.Shape, Change: changeName(n.Change), Label: p.nodeLabel(n), paint: look}
}

func (p painter) edge(e scene.Edge) edge {
	result := edge{
		ID:      e.ID,
		From:    p.Name(e.From),
		To:      p.Name(e.To),
		Mutual:  e.Mutual,
		Change:  changeName(e.Change()),
		Label:   p.edgeLabel(e),
		paint:   paint{Group: e.Group, Color: e.Style.Color, Stroke: e.Style.Stroke},
		style:   e.Style,
		isPlain: len(e.Items[0].Atoms) == 2,
	}
	for _, item := range e.Items {
		result.Tuples = append(result.Tuples, p.tuple(item.Relation, item.Tuple))
	}
	p.legend[e.Relation.ID()] = &result.paint
	return result
}

func (p painter) tuple(r *scene.Relation, t scene.Tuple) tuple {
	result := tuple{Relation: r.ID(), Atoms: p.Names(t.Atoms), Change: changeName(t.Change)}
	if !slices.Equal(t.Source, t.Atoms) {
		result.Source = p.Names(t.Source)
	}
	return result
}

// tables has the tuples of a relation that does not vary only once.
func (p painter) tables() (tables []table) {
	for i, content := range p.Snapshots[0].Contents {
		if content.IsMachinery() {
			continue
		}
		t := table{Name: p.TypedName(content.Relation), Kind: content.Kind, Type: typeText(content.Relation)}
		for _, snapshot := range p.Snapshots {
			rows := []tuple{}
			for _, row := range snapshot.Contents[i].Tuples {
				rows = append(rows, p.tuple(content.Relation, row))
			}
			t.Frames = append(t.Frames, rows)
			if !content.Varies {
				break
			}
		}
		tables = append(tables, t)
	}
	return tables
}

func typeText(r *scene.Relation) string {
	switch r.Kind {
	case scene.TypeSig, scene.Watch:
		return ""
	case scene.Record:
		return strings.Join(r.Columns, ", ")
	}
	return r.Type.String()
}

func (p painter) control(c display.Control) control {
	isTop := c.Kind == scene.TypeSig && c.Sig.IsTop()
	return control{
		Name:         c.TypedName,
		Kind:         c.Kind,
		Hidden:       c.Hidden,
		Attribute:    c.Attribute,
		Projected:    isTop && p.IsOver(c.Sig),
		CanAttribute: c.Type.Arity() > 1,
		CanProject:   isTop && c.Sig.Mult != core.OneOf,
		Paint:        p.legend[c.ID()],
	}
}
