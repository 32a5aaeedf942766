package theme

import "cmp"

// A Switch is a setting that is on, off, or left to be inherited.
type Switch string

const (
	Inherit Switch = ""
	Yes     Switch = "yes"
	No      Switch = "no"
)

// A Color is one of the Analyzer's named colours. The empty Color is inherited.
type Color string

const (
	Automatic Color = "Magic" // each signature or relation gets a colour of its own
	Yellow    Color = "Yellow"
	Green     Color = "Green"
	Blue      Color = "Blue"
	Red       Color = "Red"
	Gray      Color = "Gray"
	White     Color = "White"
	Black     Color = "Black"
)

var colors = []Color{Automatic, Yellow, Green, Blue, Red, Gray, White, Black}

// A Stroke is how a line is drawn. The empty Stroke is inherited.
type Stroke string

const (
	Solid  Stroke = "Solid"
	Dashed Stroke = "Dashed"
	Dotted Stroke = "Dotted"
	Bold   Stroke = "Bold"
)

var strokes = []Stroke{Solid, Dashed, Dotted, Bold}

// A Shape is the outline of a node. The empty Shape is inherited.
type Shape string

const (
	Box               Shape = "Box"
	Ellipse           Shape = "Ellipse"
	Circle            Shape = "Circle"
	Egg               Shape = "Egg"
	Triangle          Shape = "Triangle"
	Diamond           Shape = "Diamond"
	Trapezoid         Shape = "Trapezoid"
	Parallelogram     Shape = "Parallelogram"
	House             Shape = "House"
	Hexagon           Shape = "Hexagon"
	Octagon           Shape = "Octagon"
	DoubleCircle      Shape = "Dbl Circle"
	DoubleOctagon     Shape = "Dbl Octagon"
	TripleOctagon     Shape = "Tpl Octagon"
	InvertedTriangle  Shape = "Inv Triangle"
	InvertedHouse     Shape = "Inv House"
	InvertedTrapezoid Shape = "Inv Trapezoid"
	LinedDiamond      Shape = "Lined Diamond"
	LinedSquare       Shape = "Lined Square"
	LinedCircle       Shape = "Lined Circle"
)

var shapes = []Shape{
	Box, Ellipse, Circle, Egg, Triangle, Diamond, Trapezoid, Parallelogram, House, Hexagon, Octagon,
	DoubleCircle, DoubleOctagon, TripleOctagon, InvertedTriangle, InvertedHouse, InvertedTrapezoid,
	LinedDiamond, LinedSquare, LinedCircle,
}

// A Label replaces a name. It may be set to the empty text.
type Label struct {
	Text  string
	IsSet bool
}

// Or is the label's text if it is set, and otherwise name.
func (l Label) Or(name string) string {
	if l.IsSet {
		return l.Text
	}
	return name
}

// A Look is the appearance of a node.
type Look struct {
	Shape  Shape
	Color  Color
	Stroke Stroke
}

// A Node holds the settings of the atoms of a signature or a set.
type Node struct {
	Look
	Label           Label
	Visible         Switch
	HideUnconnected Switch
	Numbered        Switch // of a signature: whether its atoms' labels end in their numbers
	ShowLabel       Switch // of a set: whether its atoms are marked with its label
	InAttributes    Switch // of a set: whether they are marked in the attributes of other atoms too
}

// Over gives n, with the settings of base where n has none.
func (n Node) Over(base Node) Node {
	return Node{
		Look: Look{
			Shape:  cmp.Or(n.Shape, base.Shape),
			Color:  cmp.Or(n.Color, base.Color),
			Stroke: cmp.Or(n.Stroke, base.Stroke),
		},
		Label:           cmp.Or(n.Label, base.Label),
		Visible:         cmp.Or(n.Visible, base.Visible),
		HideUnconnected: cmp.Or(n.HideUnconnected, base.HideUnconnected),
		Numbered:        cmp.Or(n.Numbered, base.Numbered),
		ShowLabel:       cmp.Or(n.ShowLabel, base.ShowLabel),
		InAttributes:    cmp.Or(n.InAttributes, base.InAttributes),
	}
}

// An Edge holds the settings of a relation of two or more columns.
type Edge struct {
	Label      Label
	Color      Color
	Stroke     Stroke
	Visible    Switch // as arrows
	Attribute  Switch // as text in the node of each tuple's first atom
	Merge      Switch // whether a pair and its reverse share an arrow
	Backward   Switch // whether the layout puts an arrow's head above its tail
	Constrains Switch // whether the arrows bear on the layout
	Weight     int    // the higher, the shorter and straighter the arrows
}

// Over gives e, with the settings of base where e has none.
func (e Edge) Over(base Edge) Edge {
	return Edge{
		Label:      cmp.Or(e.Label, base.Label),
		Color:      cmp.Or(e.Color, base.Color),
		Stroke:     cmp.Or(e.Stroke, base.Stroke),
		Visible:    cmp.Or(e.Visible, base.Visible),
		Attribute:  cmp.Or(e.Attribute, base.Attribute),
		Merge:      cmp.Or(e.Merge, base.Merge),
		Backward:   cmp.Or(e.Backward, base.Backward),
		Constrains: cmp.Or(e.Constrains, base.Constrains),
		Weight:     cmp.Or(e.Weight, base.Weight),
	}
}

// A Style holds the settings of a relation for either form that projection can give it: a set, or arrows.
type Style struct {
	Node Node
	Edge Edge
}

func (s Style) over(base Style) Style {
	return Style{Node: s.Node.Over(base.Node), Edge: s.Edge.Over(base.Edge)}
}
