// Package theme holds the settings that say how an instance looks, and reads and writes them as the Alloy
// Analyzer's .thm files.
//
// A theme refers to a model only by names, so it outlives a reload, and an entry that matches nothing does no harm.
// As in the Analyzer, a relation is known by its name and by the types of the columns that the theme's projection
// leaves. It is a set, and has the settings of a node, if one column is left.
package theme

import (
	"slices"
	"strings"

	"assay/lang/core"
)

// A Theme is a value: its methods never change it. The zero Theme has no settings.
type Theme struct {
	ShowPrivate, ShowMeta, HideWitnesses bool
	// OriginalNames names atoms as the tables do, whatever the labels of their signatures.
	OriginalNames bool

	projection  []string
	defaultNode Node
	defaultEdge Edge
	types       map[string]Node
	entries     []entry // a later one overrides an earlier one

	// These are only kept, to be saved again.
	fontSize, nodePalette, edgePalette string
}

// An entry holds the settings of a set or a relation.
type entry struct {
	name    string
	columns []string
	Style
}

// A Relation identifies a subset signature, a field, a function or a witness.
type Relation struct {
	Name  string // a function's starts with $, like a witness's
	Type  core.Type
	IsSig bool
}

// mainModule starts the name of a subset signature in the themes of the Analyzer 6.2, but not of other versions.
const mainModule = "this/"

// Projection lists the signatures that instances are projected over.
func (t Theme) Projection() []string { return slices.Clone(t.projection) }

// Projects reports whether the theme's projection removes a column of type sig.
func (t Theme) Projects(sig *core.Sig) bool {
	for ; sig != nil; sig = sig.Parent {
		if slices.Contains(t.projection, sig.Name) {
			return true
		}
	}
	return false
}

// Sig gives the settings of the atoms of a type signature, with those that it inherits. A label is not inherited.
func (t Theme) Sig(sig *core.Sig) Node {
	node := t.Declared(sig).Over(t.types[core.Univ.Name]).Over(t.defaultNode)
	node.Label = t.types[sig.Name].Label
	return node
}

// Declared is like Sig, but leaves out the settings that apply to all atoms.
func (t Theme) Declared(sig *core.Sig) Node {
	var node Node
	for ; sig != nil && sig != core.Univ; sig = sig.Parent {
		node = node.Over(t.types[sig.Name])
	}
	return node
}

// Style gives the settings of a relation. Those of its Node inherit only what cannot come from an atom's signature.
func (t Theme) Style(r Relation) Style {
	style := t.ownStyle(r)
	style.Edge = style.Edge.Over(t.defaultEdge)
	style.Node = style.Node.Over(Node{ShowLabel: t.defaultNode.ShowLabel, InAttributes: t.defaultNode.InAttributes})
	return style
}

func (t Theme) ownStyle(r Relation) Style {
	var style Style
	for _, e := range t.entries {
		if t.matches(e, r) {
			style = e.Style.over(style)
		}
	}
	return style
}

// matches lets a column name any signature on the same line of descent as the relation's own, because the Analyzer
// replaces a union of all the extensions of an abstract signature by that signature.
func (t Theme) matches(e entry, r Relation) bool {
	if strings.Replace(e.name, mainModule, "", 1) != r.Name {
		return false
	}
	return slices.ContainsFunc(r.Type, func(product core.Product) bool {
		return slices.EqualFunc(t.unprojected(product), e.columns, func(sig *core.Sig, name string) bool {
			return hasAncestor(sig, name) || hasDescendant(sig, name)
		})
	})
}

// unprojected gives the columns that the projection leaves.
func (t Theme) unprojected(product core.Product) core.Product {
	return slices.DeleteFunc(slices.Clone(product), t.Projects)
}

func hasAncestor(sig *core.Sig, name string) bool {
	return sig != nil && (sig.Name == name || hasAncestor(sig.Parent, name))
}

func hasDescendant(sig *core.Sig, name string) bool {
	return slices.ContainsFunc(sig.Children, func(child *core.Sig) bool {
		return child.Name == name || hasDescendant(child, name)
	})
}
