package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/repl/internal/scene"
	"assay/repl/internal/theme"
)

// Sizes in points.
const (
	maxLineWidth    = 230 // of the text in a box
	maxRoundedWidth = 130 // of the text in another shape, which grows faster
	maxHeadingWidth = 340
)

// SceneDot writes a scene for Graphviz. Several frames go in rows, from left to right.
func (p Page) SceneDot(s scene.Scene) {
	t := templateOf(s)
	p.startDigraph("instance")
	if len(s.Frames) > 1 {
		// Graphviz lays out each frame by itself, so frames with the same template come out alike.
		p.Line(fmt.Sprintf(`  graph [pack=14, packmode="array_it%d", ranksep=0.16]`, t.framesInRow(len(s.Frames))))
		// When it packs, Graphviz 2.43 leaves no rank between two nodes for the labels of their edges.
		p.Line("  edge [minlen=2]")
	}
	for i, f := range s.Frames {
		p.frameDot(t, f, fmt.Sprint(i, " "))
	}
	p.Line("}")
}

// FrameDot writes one frame of a scene for Graphviz, with everything in the place that it has in the other frames.
// In SVG, the elements of nodes and edges have the IDs that they have in the scene.
func (p Page) FrameDot(s scene.Scene, index int) {
	f := s.Frames[index]
	f.Title = ""
	p.startDigraph("instance")
	p.frameDot(templateOf(s), f, "")
	p.Line("}")
}

// frameDot starts the name of each node with prefix, which tells the frames of one graph apart.
func (p Page) frameDot(t template, f scene.Frame, prefix string) {
	name := func(id string) string { return quoted(prefix + Escaped(id)) }
	if f.Title != "" {
		// Graphviz takes anonymous subgraphs in the order of the file, and named ones in any order.
		p.Line("  { subgraph ", quoted("cluster "+prefix), " {")
		p.Line(fmt.Sprintf(`  graph [label=%s, style="rounded,filled", color="%s", margin=12]`,
			stacked(atTop(headingLines(f), t.room(headingID)), t.room(headingID)), frameColor))
		defer p.Line("  }}")
	}
	names := map[rel.Atom]string{}
	var unconnected []string
	for _, place := range t.places {
		node, isPresent := place.in(f)
		names[node.Atom] = name(node.ID)
		p.Line("  ", name(node.ID), " [", nodeAttributes(node, t.roomOf(place), isPresent), ", id=", name(node.ID), "]")
		if !place.isConnected && !place.hasGrid {
			unconnected = append(unconnected, name(node.ID))
		}
	}
	if notes := t.noteAttributes(f); notes != "" {
		p.Line("  ", name(notesID), " [", notes, "]")
		unconnected = append(unconnected, name(notesID))
	}
	edges := map[string]scene.Edge{}
	for _, edge := range f.Edges {
		edges[edge.ID] = edge
	}
	for _, placeholder := range t.edges {
		if p.isClosed() {
			return
		}
		edge, isPresent := edges[placeholder.ID]
		if !isPresent {
			edge = placeholder
		}
		tail, head := names[edge.From], names[edge.To]
		if edge.Style.Backward == theme.Yes {
			tail, head = head, tail
		}
		p.Line("  ", tail, " -> ", head, " [", t.edgeAttributes(edge, isPresent), ", id=", name(edge.ID), "]")
	}
	p.stackInColumns(unconnected)
}

// noteAttributes describes the node for the notes of a frame that has no heading to hold them. It is empty if the
// frame needs no such node.
func (t template) noteAttributes(f scene.Frame) string {
	notes := noteLines(f)
	switch {
	case f.Title != "" && len(t.places) == 0:
		return "shape=point, style=invis" // Graphviz leaves out an empty cluster
	case f.Title != "":
		return ""
	case len(t.places) == 0 && len(notes) == 0:
		notes = []label{smallFont(quietColor).label(nothingToDraw)}
	case t.sizes[notesID] == size{}:
		return ""
	}
	style := "filled"
	if len(notes) == 0 {
		style = "invis"
	}
	return "label=" + stacked(notes, t.room(notesID)) + ", shape=note, fillcolor=white, style=" + style
}

// stackInColumns chains nodes with invisible edges, since Graphviz would put them all in one long row.
func (p Page) stackInColumns(names []string) {
	for column := range slices.Chunk(names, columnHeight(len(names))) {
		if len(column) > 1 {
			p.Line("  ", strings.Join(column, " -> "), " [style=invis]")
		}
	}
}

func columnHeight(nodes int) int { return max(3, int(math.Ceil(math.Sqrt(2*float64(nodes))))) }

func nodeAttributes(node scene.Node, room size, isPresent bool) string {
	attributes := "label=" + stacked(nodeLines(node), room)
	styles := []string{"filled"}
	if node.Shape == "" {
		styles = append(styles, "rounded")
	} else {
		attributes += ", shape=" + graphvizShapes[node.Shape]
	}
	if node.Shape != "" && node.Shape != theme.Box {
		attributes += ", margin=0.02" // the shape leaves room round the text already
	}
	if !isPresent {
		return attributes + ", style=invis"
	}
	fill := cmp.Or(fillColors[node.Color], tint(node.Group))
	stroke := node.Stroke
	switch node.Change {
	case scene.Added:
		attributes += `, penwidth=2.2, color="` + addedColor + `"`
	case scene.Removed:
		attributes += `, color="` + removedColor + `"`
		stroke = theme.Dashed
		fill = frameColor
	}
	if stroke != "" {
		styles = append(styles, strings.ToLower(string(stroke)))
	}
	return fmt.Sprintf(`%s, style="%s", fillcolor="%s"`, attributes, strings.Join(styles, ","), fill)
}

func (t template) edgeAttributes(edge scene.Edge, isPresent bool) string {
	color := fmt.Sprintf("%.3f 0.8 0.55", hue(1+edge.Group))
	if t.isSequence && edge.Relation.Varies {
		color = textColor
	} else if t.isSequence {
		color = staticColor
	}
	color = cmp.Or(lineColors[edge.Style.Color], color)
	var attributes []string
	lines := edgeLines(edge, color)
	switch {
	case t.sizes[edge.ID] == size{}:
	case t.isSequence:
		attributes = append(attributes, "label="+stacked(lines, t.room(edge.ID)))
	default:
		var texts []string
		for _, line := range lines {
			texts = append(texts, line.spans[0].text)
		}
		attributes = append(attributes, "label="+quoted(strings.Join(texts, "\n")), `fontcolor="`+color+`"`)
	}
	switch {
	case edge.Mutual:
		attributes = append(attributes, "dir=both")
	case edge.Style.Backward == theme.Yes:
		attributes = append(attributes, "dir=back")
	}
	if edge.Style.Constrains == theme.No {
		attributes = append(attributes, "constraint=false")
	}
	if edge.Style.Weight > 0 {
		attributes = append(attributes, fmt.Sprint("weight=", 1+min(edge.Style.Weight, 100)))
	}
	style := strings.ToLower(string(cmp.Or(edge.Style.Stroke, theme.Solid)))
	switch {
	case !isPresent:
		style = "invis"
	case edge.Change() == scene.Added:
		color = addedColor
		attributes = append(attributes, "penwidth=2.2")
	case edge.Change() == scene.Removed:
		color = removedColor
		style = "dashed"
	}
	return strings.Join(append(attributes, `color="`+color+`"`, "style="+style), ", ")
}

func headingLines(f scene.Frame) []label {
	events := func(lead label, texts []string) []label {
		words := []label{lead}
		if len(texts) > 0 {
			words = append(words, smallFont(quietColor).label(" by"))
		}
		for _, word := range withCommas(texts) {
			words = append(words, normalFont(eventColor).label(" "+word))
		}
		return filled(words, maxHeadingWidth)
	}
	lines := events(normalFont(textColor).bold().label(f.Title), f.Events)
	if f.Loop != nil {
		lines = append(lines, events(smallFont(quietColor).label(loopText(f.Loop)), f.Loop.Events)...)
	}
	return append(lines, noteLines(f)...)
}

func nodeLines(node scene.Node) []label {
	strong, quiet := textColor, quietColor
	if node.Color == theme.Black {
		strong, quiet = "white", "white"
	}
	lines := []label{normalFont(strong).label(sign(node.Change) + node.Label)}
	var marks []label
	for _, mark := range node.Marks {
		if !mark.Unlabelled {
			marks = append(marks, changed("("+sign(mark.Change)+mark.Text+") ", mark.Change, quiet))
		}
	}
	width := maxLineWidth
	if node.Shape != "" && node.Shape != theme.Box {
		width = maxRoundedWidth
	}
	return slices.Concat(lines, filled(marks, maxRoundedWidth), textLines(node.Attributes, node.Grids, quiet, width))
}

func noteLines(f scene.Frame) []label { return textLines(f.Notes, f.Grids, textColor, maxHeadingWidth) }

func textLines(attributes []scene.Attribute, grids []scene.Grid, color string, width int) []label {
	var lines []label
	for _, attribute := range attributes {
		var words []label
		if attribute.Label != "" {
			words = append(words, smallFont(color).label(attribute.Label+":"))
		}
		for i, item := range attribute.Items {
			text := " " + sign(item.Change) + item.Text
			if i < len(attribute.Items)-1 {
				text += ","
			}
			words = append(words, changed(text, item.Change, color))
		}
		lines = append(lines, filled(words, width)...)
	}
	for _, grid := range grids {
		lines = append(lines, smallFont(color).label(grid.Label), gridLabel(grid))
	}
	return lines
}

func edgeLines(edge scene.Edge, color string) []label {
	items := edge.Items
	if edge.Mutual {
		items = items[:1]
	}
	var lines []label
	for _, item := range items {
		if !item.Unlabelled {
			lines = append(lines, changed(sign(item.Change)+item.Text, item.Change, color))
		}
	}
	return lines
}

// changed is small print in the colour of its change, or in the given colour if there is none.
func changed(text string, c scene.Change, color string) label {
	switch c {
	case scene.Added:
		return smallFont(addedColor).bold().label(text)
	case scene.Removed:
		return smallFont(removedColor).label(text)
	}
	return smallFont(color).label(text)
}

func gridLabel(grid scene.Grid) label {
	const padding = 7 // of a cell, with its border
	rows, columns := len(grid.Rows), len(grid.Columns)
	// band numbers the rules before a row or column, so that the boxes of a Sudoku can be shaded in turn.
	band := func(i int) int {
		if startsBand(3, rows, columns) {
			return i / 3
		}
		return 0
	}
	var markup strings.Builder
	cellWidth := 0
	addCell := func(content label, attributes string) {
		fmt.Fprintf(&markup, "<td %s>%s</td>", attributes, content.markup())
		cellWidth = max(cellWidth, content.width)
	}
	markup.WriteString(`<table border="0" cellborder="1" cellspacing="0" cellpadding="2" color="#b0b0b0"><tr>`)
	for _, heading := range slices.Concat([]string{""}, grid.Columns) {
		addCell(smallFont(quietColor).label(heading), `border="0"`)
	}
	for i, row := range grid.Cells {
		markup.WriteString("</tr><tr>")
		addCell(smallFont(quietColor).label(grid.Rows[i]), `border="0"`)
		for j, cell := range row {
			background := [2]string{"white", "#e8e8e8"}[(band(i)+band(j))%2]
			content := changed(sign(cell.Change)+cell.Text, cell.Change, textColor)
			addCell(content, `width="18" height="18" bgcolor="`+background+`"`)
		}
	}
	markup.WriteString("</tr></table>")
	return label{
		table: markup.String(),
		size:  size{width: (columns + 1) * max(cellWidth+padding, 18), height: (rows + 1) * (smallPrint + 3 + padding)},
	}
}
