package render

import (
	"fmt"
	"math"
	"strings"

	"assay/repl/internal/theme"
)

const (
	textColor    = "black"
	quietColor   = "#555555"
	staticColor  = "#8c8c8c"
	addedColor   = "#11772d"
	removedColor = "#c62828"
	frameColor   = "#f5f5f5"
	eventColor   = "#1f5fa8"
)

// A theme's colours are tints when they fill a node, so that text stays readable, and strong when they draw a line.
var (
	fillColors = map[theme.Color]string{
		theme.Yellow: "#ffe680", theme.Green: "#b5e6b0", theme.Blue: "#b3d1f5", theme.Red: "#f7b0aa",
		theme.Gray: "#dcdcdc", theme.White: "#ffffff", theme.Black: "#262626",
	}
	lineColors = map[theme.Color]string{
		theme.Yellow: "#b58900", theme.Green: "#2e8b57", theme.Blue: "#1f5fa8", theme.Red: "#d1495b",
		theme.Gray: "#8a8a8a", theme.White: "#ffffff", theme.Black: "#000000",
	}
)

var graphvizShapes = map[theme.Shape]string{
	theme.Box: "box", theme.Ellipse: "ellipse", theme.Circle: "circle", theme.Egg: "egg",
	theme.Triangle: "triangle", theme.Diamond: "diamond", theme.Trapezoid: "trapezium",
	theme.Parallelogram: "parallelogram", theme.House: "house", theme.Hexagon: "hexagon", theme.Octagon: "octagon",
	theme.DoubleCircle: "doublecircle", theme.DoubleOctagon: "doubleoctagon", theme.TripleOctagon: "tripleoctagon",
	theme.InvertedTriangle: "invtriangle", theme.InvertedHouse: "invhouse", theme.InvertedTrapezoid: "invtrapezium",
	theme.LinedDiamond: "Mdiamond", theme.LinedSquare: "Msquare", theme.LinedCircle: "Mcircle",
}

// Graphviz reads backslashes and entities in both kinds of label.
var (
	stringEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
	markupEscapes = strings.NewReplacer(`\`, `\\`, `"`, "&quot;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "]", "&#93;")
)

func quoted(text string) string { return `"` + stringEscapes.Replace(text) + `"` }

func (p Page) startDigraph(name string) {
	p.Line("digraph ", name, " {")
	p.Line(`  graph [fontname=Helvetica, fontsize=12, nodesep=0.35, ranksep=0.35, pad=0.15, bgcolor=white]`)
	p.Line(`  node [fontname=Helvetica, fontsize=12, shape=box, height=0.35, margin="0.14,0.06", `,
		`color="`, quietColor, `"]`)
	p.Line(`  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7, color="`, quietColor, `"]`)
}

// hue steps round the colour wheel by the golden angle, so that no two are the same and neighbours are far apart.
func hue(i int) float64 { return math.Mod(0.13+0.381966*float64(i), 1) }

// tint is the colour that fills the nodes of a group.
func tint(group int) string { return fmt.Sprintf("%.3f 0.18 1", hue(group)) }
