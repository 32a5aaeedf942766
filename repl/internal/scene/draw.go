package scene

import (
	"maps"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/theme"
)

// Scene draws each snapshot.
func (s Sequence) Scene() Scene {
	p := s.plan()
	var scene Scene
	for _, snapshot := range s.Snapshots {
		scene.Frames = append(scene.Frames, p.draw(snapshot))
	}
	scene.mergeMutualEdges()
	return scene
}

// A drawing is a frame in the making.
type drawing struct {
	plan
	frame Frame
	// existing holds the atoms of the moment and those that have just gone, with their change.
	existing map[rel.Atom]Change
	sets     map[rel.Atom][]*Relation
	nodes    map[rel.Atom]*Node // nil for an atom that has none
	// used holds the atoms that are not unconnected, in the sense of the theme.
	used  map[rel.Atom]bool
	edges map[string]int // positions in Edges, by ID
}

func (p plan) draw(snapshot Snapshot) Frame {
	d := drawing{
		plan:     p,
		frame:    Frame{Moment: snapshot.Moment},
		existing: map[rel.Atom]Change{},
		sets:     map[rel.Atom][]*Relation{},
		nodes:    map[rel.Atom]*Node{},
		used:     map[rel.Atom]bool{},
		edges:    map[string]int{},
	}
	for _, content := range snapshot.Contents {
		for _, t := range content.Tuples {
			switch {
			case len(t.Atoms) != 1:
			case content.Kind == TypeSig && content.Sig.IsTop():
				d.existing[t.Atoms[0]] = t.Change
			case content.Kind != TypeSig && t.Change != Removed:
				d.sets[t.Atoms[0]] = append(d.sets[t.Atoms[0]], content.Relation)
			}
		}
	}
	for atom := range d.existing {
		d.node(atom)
	}
	for atom := range d.sets {
		d.node(atom)
	}
	for _, content := range snapshot.Contents {
		d.relation(content)
	}
	for _, reading := range snapshot.Readings {
		d.frame.Notes = append(d.frame.Notes, Attribute{Label: reading.Name, Items: []Item{{Text: reading.Text}}})
	}
	for _, atom := range slices.Sorted(maps.Keys(d.nodes)) {
		node := d.nodes[atom]
		if node != nil && (d.used[atom] || d.settingsOf(atom).HideUnconnected != theme.Yes) {
			d.frame.Nodes = append(d.frame.Nodes, *node)
		}
	}
	return d.frame
}

// settingsOf lets the sets that hold an atom override its signature. One set that shows the atom is enough.
func (d *drawing) settingsOf(atom rel.Atom) theme.Node {
	var settings theme.Node
	for _, set := range d.sets[atom] {
		own := set.style.Node
		settings = settings.Over(own)
		if own.Visible == theme.Yes {
			settings.Visible = theme.Yes
		}
		if own.HideUnconnected == theme.No {
			settings.HideUnconnected = theme.No
		}
	}
	return settings.Over(d.settings[d.SigOf(atom)])
}

// isText reports whether atom is shown without a node. A set with a look of its own gives its atoms nodes.
func (d *drawing) isText(atom rel.Atom) bool {
	if d.projection.covers(atom) {
		return true
	}
	sig := d.SigOf(atom)
	hasLook := func(set *Relation) bool { return set.style.Node.Look != theme.Look{} }
	return d.asText[sig] && d.settings[sig].Visible != theme.No && !slices.ContainsFunc(d.sets[atom], hasLook)
}

// node is nil if atom is hidden, or is written as text.
func (d *drawing) node(atom rel.Atom) *Node {
	node, decided := d.nodes[atom]
	if decided {
		return node
	}
	settings := d.settingsOf(atom)
	if settings.Visible != theme.No && !d.isText(atom) && !d.isOutOfDate(atom, d.frame.Moment) {
		node = &Node{
			ID:     d.Name(atom),
			Atom:   atom,
			Label:  d.label(atom),
			Look:   settings.Look,
			Group:  d.group(atom),
			Change: d.existing[atom],
		}
	}
	d.nodes[atom] = node
	return node
}

// group goes by the last changing set that holds the atom, so that its colour follows its state, or else by its
// signature.
func (d *drawing) group(atom rel.Atom) int {
	for _, set := range slices.Backward(d.sets[atom]) {
		if group, hasColor := d.setGroups[set]; hasColor {
			return group
		}
	}
	return d.sigGroups[d.SigOf(atom)]
}

// label is the atom's name, unless the theme renames its signature or drops its number.
func (p plan) label(atom rel.Atom) string {
	name := p.Name(atom)
	sig := p.SigOf(atom)
	settings := p.settings[sig]
	if p.Theme.OriginalNames || sig.Builtin || !settings.Label.IsSet && settings.Numbered != theme.No {
		return name
	}
	label := settings.Label.Or(sig.Name)
	if settings.Numbered == theme.No || sig.Mult == core.OneOf {
		return label
	}
	return label + name[strings.LastIndex(name, "$")+1:]
}

func (p plan) labels(atoms []rel.Atom) []string {
	labels := make([]string, len(atoms))
	for i, atom := range atoms {
		labels[i] = p.label(atom)
	}
	return labels
}

func (d *drawing) relation(content Content) {
	// An atom's name tells its signature, unless it can move to another.
	if content.Kind == TypeSig && (!content.Sig.Var || content.Sig.IsTop()) {
		return
	}
	if content.Kind == Field && d.dates[content.Field.Owner] == content.Field {
		return // only the atoms of this date are drawn
	}
	if grids, isGrid := d.grids[content.Relation]; isGrid {
		d.addGrids(content, grids)
		return
	}
	for _, t := range content.Tuples {
		item := Item{Relation: content.Relation, Tuple: t}
		if len(t.Atoms) < 2 {
			d.addMember(item)
		} else {
			d.addTuple(item)
		}
	}
}

// addMember draws that an atom is in a set, or that a set holds the atom that is projected over.
func (d *drawing) addMember(item Item) {
	set := item.Relation.style.Node
	item.Text = item.Relation.Name
	if showsLabel(set) {
		item.Text = set.Label.Or(item.Text)
	} else if set.Look == (theme.Look{}) {
		return
	}
	if len(item.Atoms) == 0 {
		item.Text = "(" + item.Text + ")"
		d.frame.Notes = withItem(d.frame.Notes, "", item)
		return
	}
	atom := item.Atoms[0]
	if node := d.node(atom); node != nil {
		item.Unlabelled = !showsLabel(set)
		node.Marks = append(node.Marks, item)
	} else if d.isText(atom) {
		label := item.Text
		item.Text = d.label(atom)
		d.frame.Notes = withItem(d.frame.Notes, label, item)
	}
}

// addTuple draws a tuple of two or more atoms, in the form that suits which of its ends have nodes.
func (d *drawing) addTuple(item Item) {
	style := item.Relation.style.Edge
	label := style.Label.Or(item.Relation.Name)
	first, last := item.Atoms[0], item.Last()
	from, to := d.node(first), d.node(last)
	isArrow := style.Visible != theme.No
	// A dated atom is in one frame only, so its arrows would take room in the others for nothing.
	isInlined := d.isText(last) || to != nil && d.isDated(first) && style.Visible != theme.Yes
	isAttribute := style.Attribute == theme.Yes || isArrow && isInlined
	if from != nil && to != nil && isArrow && !isInlined {
		d.addEdge(item, from, to)
	}
	switch {
	case from != nil && isAttribute:
		item.Text = d.attributeText(item.Atoms[1:])
		from.Attributes = withItem(from.Attributes, label, item)
		d.used[first] = d.used[first] || isArrow
	case !d.isText(first):
	case isAttribute:
		item.Text = d.attributeText(item.Atoms)
		d.frame.Notes = withItem(d.frame.Notes, label, item)
	case to != nil && isArrow:
		item.Text = label + d.bracketed(item.Atoms[:len(item.Atoms)-1])
		to.Marks = append(to.Marks, item)
		d.used[last] = true
	}
}

func (d *drawing) addEdge(item Item, from, to *Node) {
	r := item.Relation
	label := r.style.Edge.Label.Or(r.Name)
	if label == "" {
		item.Unlabelled = true
		label = r.Name
	}
	item.Text = label + d.bracketed(item.Atoms[1:len(item.Atoms)-1])
	id := r.ID() + " " + from.ID + " " + to.ID
	i, exists := d.edges[id]
	if !exists {
		i = len(d.frame.Edges)
		d.edges[id] = i
		edge := Edge{ID: id, From: from.Atom, To: to.Atom, Relation: r, Style: r.style.Edge, Group: d.edgeGroup(r)}
		d.frame.Edges = append(d.frame.Edges, edge)
	}
	d.frame.Edges[i].Items = append(d.frame.Edges[i].Items, item)
	d.used[from.Atom] = true
	d.used[to.Atom] = true
}

// edgeGroup is the same for a field in every picture of the model.
func (p plan) edgeGroup(r *Relation) int {
	if r.Kind == Field {
		return slices.Index(p.Model.Fields, r.Field)
	}
	return len(p.Model.Fields) + slices.IndexFunc(p.Whole.Contents, func(c Content) bool { return c.Relation == r })
}

func (p plan) bracketed(atoms []rel.Atom) string {
	if len(atoms) == 0 {
		return ""
	}
	return "[" + strings.Join(p.labels(atoms), ", ") + "]"
}

func (d *drawing) attributeText(atoms []rel.Atom) string {
	labels := d.labels(atoms)
	for i, atom := range atoms {
		for _, set := range d.sets[atom] {
			label := set.style.Node.Label.Or(set.Name)
			if set.style.Node.InAttributes == theme.Yes && label != "" {
				labels[i] += " (" + label + ")"
			}
		}
	}
	return strings.Join(labels, "->")
}

// withItem adds an item to the last attribute, if that is of the same relation, or else to a new one.
func withItem(attributes []Attribute, label string, item Item) []Attribute {
	last := len(attributes) - 1
	if last < 0 || attributes[last].Items[0].Relation != item.Relation {
		return append(attributes, Attribute{Label: label, Items: []Item{item}})
	}
	attributes[last].Items = append(attributes[last].Items, item)
	return attributes
}

func (d *drawing) addGrids(content Content, grids gridPlan) {
	axes := grids.Axes
	label := content.style.Edge.Label.Or(content.Name)
	if !grids.hasOwners {
		d.frame.Grids = append(d.frame.Grids, d.grid(label, content.Relation, axes, content.Tuples))
		return
	}
	for _, tuples := range ByFirstAtom(content.Tuples) {
		owner := tuples[0].Atoms[0]
		if node := d.node(owner); node != nil {
			node.Grids = append(node.Grids, d.grid(label, content.Relation, axes, tuples))
			d.used[owner] = true
		} else if d.isText(owner) {
			d.frame.Grids = append(d.frame.Grids, d.grid(d.label(owner)+"."+label, content.Relation, axes, tuples))
		}
	}
}

func (p plan) grid(label string, r *Relation, axes Axes, tuples []Tuple) Grid {
	grid := Grid{Label: label, Relation: r, Rows: p.gridLabels(axes.Rows...), Columns: p.gridLabels(axes.Columns...)}
	for range axes.Rows {
		grid.Cells = append(grid.Cells, make([]Item, len(axes.Columns)))
	}
	for _, t := range tuples {
		cell := &grid.Cells[slices.Index(axes.Rows, t.Cell()[0])][slices.Index(axes.Columns, t.Cell()[1])]
		if cell.Relation == nil { // a removed value does not replace the present one
			*cell = Item{Text: p.gridLabels(t.Last())[0], Relation: r, Tuple: t}
		}
	}
	return grid
}

func (p plan) gridLabels(atoms ...rel.Atom) []string {
	labels := p.labels(atoms)
	for i, atom := range atoms {
		if labels[i] == p.Name(atom) {
			labels[i] = NameInGrid(p.Instance, atom)
		}
	}
	return labels
}

// mergeMutualEdges joins the edge of a pair with that of its reverse, where the two come and go together.
func (s Scene) mergeMutualEdges() {
	type pair struct {
		relation *Relation
		from, to rel.Atom
	}
	type appearance struct {
		frame  int
		change Change
	}
	appearances := map[pair][]appearance{}
	items := map[pair][]Item{}
	for i, f := range s.Frames {
		for _, e := range f.Edges {
			if len(e.Items) == 1 && len(e.Items[0].Atoms) == 2 && e.From != e.To && e.Style.Merge != theme.No {
				own := pair{e.Relation, e.From, e.To}
				appearances[own] = append(appearances[own], appearance{i, e.Change()})
				items[own] = append(items[own], e.Items[0])
			}
		}
	}
	for i, f := range s.Frames {
		var edges []Edge
		for _, e := range f.Edges {
			own, reverse := pair{e.Relation, e.From, e.To}, pair{e.Relation, e.To, e.From}
			nth := slices.Index(appearances[own], appearance{i, e.Change()})
			e.Mutual = nth >= 0 && slices.Equal(appearances[own], appearances[reverse])
			if e.Mutual && e.From > e.To {
				continue
			}
			if e.Mutual {
				e.Items = append(e.Items, items[reverse][nth])
			}
			edges = append(edges, e)
		}
		s.Frames[i].Edges = edges
	}
}
