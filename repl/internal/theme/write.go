package theme

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Encode gives the text of a .thm file.
func (t Theme) Encode() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "<?xml version=\"1.0\"?>\n<alloy>\n<view%s>\n", t.viewAttributes())
	if len(t.projection) > 0 {
		fmt.Fprintf(&out, "  <projection>%s</projection>\n", typeElements(t.projection...))
	}
	fmt.Fprintf(&out, "  <defaultnode%s/>\n", t.defaultNode.attributes())
	fmt.Fprintf(&out, "  <defaultedge%s/>\n", t.defaultEdge.attributes())
	writeEntry := func(tag, settings, subject string) {
		if settings != "" {
			fmt.Fprintf(&out, "  <%s%s>%s</%[1]s>\n", tag, settings, subject)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(t.types)) {
		writeEntry("node", t.types[name].attributes(), typeElements(name))
	}
	for _, e := range t.entries {
		name := attribute("name", e.name)
		switch {
		case len(e.columns) == 1:
			writeEntry("node", e.Node.attributes(), "<set"+name+attribute("type", e.columns[0])+"/>")
		case len(e.columns) > 1:
			writeEntry("edge", e.Edge.attributes(), "<relation"+name+">"+typeElements(e.columns...)+"</relation>")
		}
	}
	out.WriteString("</view>\n</alloy>\n")
	return out.Bytes()
}

func (t Theme) viewAttributes() string {
	text := optional("nodetheme", t.nodePalette) + optional("edgetheme", t.edgePalette)
	text += optional("fontsize", t.fontSize)
	if t.OriginalNames {
		text += attribute("useOriginalAtomNames", Yes)
	}
	if t.ShowPrivate {
		text += attribute("hidePrivate", No)
	}
	if t.ShowMeta {
		text += attribute("hideMeta", No)
	}
	if t.HideWitnesses {
		text += attribute("hideSkolem", Yes)
	}
	return text
}

func (n Node) attributes() string {
	return optional("visible", n.Visible) +
		optional("hideunconnected", n.HideUnconnected) +
		optional("showlabel", n.ShowLabel) +
		optional("showinattr", n.InAttributes) +
		optional("numberatoms", n.Numbered) +
		optional("shape", n.Shape) +
		optional("color", n.Color) +
		optional("style", n.Stroke) +
		n.Label.attribute()
}

func (e Edge) attributes() string {
	text := optional("visible", e.Visible) +
		optional("attribute", e.Attribute) +
		optional("merge", e.Merge) +
		optional("layout", e.Backward) +
		optional("constraint", e.Constrains) +
		optional("color", e.Color) +
		optional("style", e.Stroke)
	if e.Weight > 0 {
		text += attribute("weight", strconv.Itoa(e.Weight))
	}
	return text + e.Label.attribute()
}

func (l Label) attribute() string {
	if !l.IsSet {
		return ""
	}
	return attribute("label", l.Text)
}

func typeElements(names ...string) string {
	var text string
	for _, name := range names {
		text += "<type" + attribute("name", name) + "/>"
	}
	return text
}

func optional[T ~string](name string, value T) string {
	if value == "" {
		return ""
	}
	return attribute(name, value)
}

func attribute[T ~string](name string, value T) string {
	var escaped strings.Builder
	xml.EscapeText(&escaped, []byte(value)) // a strings.Builder cannot fail
	return " " + name + `="` + escaped.String() + `"`
}
