package theme

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"assay/lang/core"
)

// WithSigVisible sets whether the atoms of a type signature are drawn. Its extensions then inherit that.
func (t Theme) WithSigVisible(sig *core.Sig, visible Switch) Theme {
	types := map[string]Node{}
	maps.Copy(types, t.types)
	for name, node := range types {
		if hasDescendant(sig, name) {
			node.Visible = Inherit
			types[name] = node
		}
	}
	node := types[sig.Name]
	node.Visible = visible
	types[sig.Name] = node
	t.types = types
	return t
}

// WithHidden leaves a relation out. The atoms of a set stay, and lose only what the set gave them.
func (t Theme) WithHidden(r Relation) Theme {
	style := t.ownStyle(r)
	style.Node = Node{ShowLabel: No, Label: style.Node.Label}
	style.Edge.Visible = No
	style.Edge.Attribute = No
	return t.withStyle(r, style)
}

// WithShown draws a relation in the usual way: as arrows or, if it is a set, as a label.
func (t Theme) WithShown(r Relation) Theme { return t.withForm(r, Yes, No) }

// WithAttribute writes a relation in the nodes of its first atoms, in place of arrows.
func (t Theme) WithAttribute(r Relation) Theme { return t.withForm(r, No, Yes) }

func (t Theme) withForm(r Relation, arrows, attribute Switch) Theme {
	style := t.ownStyle(r)
	style.Node.ShowLabel = Yes
	if style.Node.Label.Text == "" {
		style.Node.Label = Label{}
	}
	style.Edge.Visible = arrows
	style.Edge.Attribute = attribute
	return t.withStyle(r, style)
}

// WithProjection changes the signatures that instances are projected over. A relation's entry names the columns that
// are left, so the entries of the known relations are rewritten to go on matching.
func (t Theme) WithProjection(sigs []string, known []Relation) Theme {
	changed := t
	changed.projection = slices.Clone(sigs)
	changed.entries = t.entriesWithout(known...)
	for _, r := range known {
		if style := t.ownStyle(r); style != (Style{}) {
			changed = changed.withStyle(r, style)
		}
	}
	return changed
}

// withStyle adds an entry for each way in which the Analyzer may know r. It skips those that match nothing.
func (t Theme) withStyle(r Relation, style Style) Theme {
	names := []string{r.Name}
	if r.IsSig && !strings.Contains(r.Name, "/") {
		names = append(names, mainModule+r.Name)
	}
	products := slices.Clone(r.Type)
	folded := commonProduct(r.Type)
	if len(r.Type) > 1 && !slices.Contains(folded, core.Univ) {
		products = append(products, folded)
	}
	t.entries = t.entriesWithout(r)
	for _, product := range products {
		var columns []string
		for _, sig := range t.unprojected(product) {
			columns = append(columns, sig.Name)
		}
		for _, name := range names {
			t.entries = append(t.entries, entry{name: name, columns: columns, Style: style})
		}
	}
	return t
}

// commonProduct has, for each column of a type, the nearest signature that holds all its atoms.
func commonProduct(t core.Type) core.Product {
	common := slices.Clone(t[0])
	for _, product := range t {
		for i, sig := range product {
			for !sig.Within(common[i]) {
				common[i] = cmp.Or(common[i].Parent, core.Univ)
			}
		}
	}
	return common
}

func (t Theme) entriesWithout(relations ...Relation) []entry {
	return slices.DeleteFunc(slices.Clone(t.entries), func(e entry) bool {
		return slices.ContainsFunc(relations, func(r Relation) bool { return t.matches(e, r) })
	})
}
