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
	maxLineWidth  = 230  // of the text in a node
	maxTitleWidth = 300  // of the events over a frame
	maxRowWidth   = 1500 // of a row of frames
)

// SceneDot writes a scene for Graphviz. Several frames go in rows, from left to right.
func (p Page) SceneDot(s scene.Scene) {
	t := templateOf(s)
	p.startDigraph("instance")
	if len(s.Frames) > 1 {
		// Graphviz lays out each frame by itself, so frames with the same template come out alike.
		p.Line(fmt.Sprintf(`  graph [pack=14, packmode="array_it%d"]`, t.framesInRow(len(s.Frames))))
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

// A template has every node and edge of a scene, and the most room that each takes in any frame. A frame draws what
// it lacks invisibly, so that all frames get the same layout.
type template struct {
	nodes []scene.Node
	edges []scene.Edge
	sizes map[string]size // by ID
	// isSequence is set if there are several frames, in which case colour is kept for the changes.
	isSequence bool
}

// IDs of the parts of a frame that are not in the scene.
const (
	notesID = "(notes)"
	titleID = "(title)"
)

func templateOf(s scene.Scene) template {
	t := template{sizes: map[string]size{}, isSequence: len(s.Frames) > 1}
	isNew := func(id string, lines []label) bool {
		known, isKnown := t.sizes[id]
		t.sizes[id] = known.atLeast(stackedSize(lines))
		return !isKnown
	}
	for _, f := range s.Frames {
		for _, node := range f.Nodes {
			if isNew(node.ID, nodeLines(node)) {
				t.nodes = append(t.nodes, node)
			}
		}
		for _, edge := range f.Edges {
			if isNew(edge.ID, edgeLines(edge, quietColor)) {
				t.edges = append(t.edges, edge)
			}
		}
		isNew(notesID, noteLines(f))
		isNew(titleID, titleLines(f))
	}
	slices.SortFunc(t.nodes, func(a, b scene.Node) int { return cmp.Compare(a.Atom, b.Atom) })
	return t
}

// room is the least size of a label. A lone frame needs none.
func (t template) room(id string) size {
	if !t.isSequence {
		return size{}
	}
	return t.sizes[id]
}

// framesInRow estimates a frame's width from the area of its parts, and spreads the frames evenly over the rows.
func (t template) framesInRow(frames int) int {
	area := 0
	widest := 0
	for _, s := range t.sizes {
		area += (s.width + 50) * (s.height + 45)
		widest = max(widest, s.width+50)
	}
	frameWidth := max(widest, int(1.15*math.Sqrt(float64(area))))
	fitting := min(max(maxRowWidth/frameWidth, 2), 6)
	rows := (frames + fitting - 1) / fitting
	return (frames + rows - 1) / rows
}

// frameDot starts the name of each node with prefix, which tells the frames of one graph apart.
func (p Page) frameDot(t template, f scene.Frame, prefix string) {
	if f.Title != "" {
		p.Line("  subgraph ", quoted("cluster "+prefix), " {")
		p.Line(fmt.Sprintf(`  graph [label=%s, style="rounded,filled", color="%s", margin=12]`,
			stacked(titleLines(f), t.room(titleID)), frameColor))
		defer p.Line("  }")
	}
	names := map[rel.Atom]string{}
	nodes := map[string]scene.Node{}
	for _, node := range f.Nodes {
		nodes[node.ID] = node
	}
	for _, placeholder := range t.nodes {
		names[placeholder.Atom] = quoted(prefix + plain(placeholder.ID))
		node, isPresent := nodes[placeholder.ID]
		if !isPresent {
			node = placeholder
		}
		attributes := nodeAttributes(node, t.room(node.ID), isPresent)
		p.Line("  ", names[node.Atom], " [", attributes, ", id=", names[node.Atom], "]")
	}
	unconnected := t.unconnected(names)
	if notes := noteLines(f); t.sizes[notesID] != (size{}) || len(t.nodes) == 0 {
		style := "filled"
		if len(t.nodes) == 0 && len(notes) == 0 {
			notes = []label{smallFont(quietColor).label(nothingToDraw)}
		} else if len(notes) == 0 {
			style = "invis"
		}
		name := quoted(prefix + notesID)
		p.Line("  ", name, " [label=", stacked(notes, t.room(notesID)), ", shape=note, fillcolor=white, style=", style, "]")
		unconnected = append(unconnected, name)
	}
	edges := map[string]scene.Edge{}
	for _, edge := range f.Edges {
		edges[edge.ID] = edge
	}
	for _, placeholder := range t.edges {
		edge, isPresent := edges[placeholder.ID]
		if !isPresent {
			edge = placeholder
		}
		tail, head := names[edge.From], names[edge.To]
		if edge.Style.Backward == theme.Yes {
			tail, head = head, tail
		}
		id := quoted(prefix + plain(edge.ID))
		p.Line("  ", tail, " -> ", head, " [", t.edgeAttributes(edge, isPresent), ", id=", id, "]")
	}
	p.stackInColumns(unconnected)
}

// unconnected gives the names of the nodes that have no edge in any frame.
func (t template) unconnected(names map[rel.Atom]string) []string {
	connected := scene.Frame{Edges: t.edges}.Connected()
	var unconnected []string
	for _, node := range t.nodes {
		if !connected[node.Atom] {
			unconnected = append(unconnected, names[node.Atom])
		}
	}
	return unconnected
}

// stackInColumns chains nodes with invisible edges, since Graphviz would put them all in one long row.
func (p Page) stackInColumns(names []string) {
	height := max(3, int(math.Ceil(math.Sqrt(2*float64(len(names))))))
	for column := range slices.Chunk(names, height) {
		if len(column) > 1 {
			p.Line("  ", strings.Join(column, " -> "), " [style=invis]")
		}
	}
}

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
	color := quietColor
	if !t.isSequence {
		color = fmt.Sprintf("%.3f 0.8 0.55", hue(1+edge.Group))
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

func titleLines(f scene.Frame) []label {
	events := func(lead label, texts []string) []label {
		words := []label{lead}
		for _, word := range withCommas(texts) {
			words = append(words, normalFont(eventColor).label(" "+word))
		}
		return filled(words, maxTitleWidth)
	}
	lines := events(normalFont(textColor).bold().label(f.Title+" "), f.Events)
	if f.Loop != nil {
		lines = append(lines, events(smallFont(quietColor).label(loopText(f.Loop)+" "), f.Loop.Events)...)
	}
	return lines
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
	return slices.Concat(lines, filled(marks, maxLineWidth), textLines(node.Attributes, node.Grids, quiet))
}

func noteLines(f scene.Frame) []label { return textLines(f.Notes, f.Grids, textColor) }

func textLines(attributes []scene.Attribute, grids []scene.Grid, color string) []label {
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
		lines = append(lines, filled(words, maxLineWidth)...)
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
			addCell(changed(sign(cell.Change)+cell.Text, cell.Change, textColor), `width="18" bgcolor="`+background+`"`)
		}
	}
	markup.WriteString("</tr></table>")
	return label{
		table: markup.String(),
		size:  size{width: (columns + 1) * max(cellWidth+padding, 18), height: (rows + 1) * (smallPrint + 3 + padding)},
	}
}
