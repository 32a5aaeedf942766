package render

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"assay/lang/core"
)

const (
	quietInk   = "#555555"
	comingInk  = "#11772d"
	goingInk   = "#c62828"
	frameColor = "#f6f6f6"
)

// Graphviz reads backslashes and entities in both kinds of label.
var (
	stringEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
	markupEscapes = strings.NewReplacer(`\`, `\\`, `"`, "&quot;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "]", "&#93;")
)

func quoted(text string) string { return `"` + stringEscapes.Replace(text) + `"` }

// smallPrint is a further line in a label of markup.
func smallPrint(text, ink string) string {
	return fmt.Sprintf(`<br/><font point-size="10" color="%s">%s</font>`, ink, markupEscapes.Replace(text))
}

func (p Page) startDigraph(name string) {
	p.Line("digraph ", name, " {")
	p.Line(`  graph [fontname=Helvetica, fontsize=12, nodesep=0.35, ranksep=0.35, pad=0.15]`)
	p.Line(`  node [fontname=Helvetica, fontsize=12, shape=box, height=0.35, margin="0.14,0.06", color="`, quietInk, `"]`)
	p.Line(`  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7, color="`, quietInk, `"]`)
}

// hue steps round the colour wheel by the golden angle, so that no two are the same and neighbours are far apart.
func hue(i int) float64 { return math.Mod(0.13+0.381966*float64(i), 1) }

// fill is a signature's colour, the same in every picture of the model.
func fill(model *core.Model, sig *core.Sig) string {
	return fmt.Sprintf(`"%.3f 0.22 1"`, hue(slices.Index(model.Sigs, sig)))
}
