package theme

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"assay/lang/source"
)

// Extension ends the name of a theme file.
const Extension = ".thm"

// Beside finds the theme that goes with a model: the one of the same name, or else the only one in its folder.
func Beside(modelPath string) (path string, found bool) {
	folder := filepath.Dir(modelPath)
	own := strings.TrimSuffix(filepath.Base(modelPath), filepath.Ext(modelPath)) + Extension
	files, _ := os.ReadDir(folder) // a folder that cannot be listed has no theme to offer
	var themes []string
	for _, file := range files {
		if filepath.Ext(file.Name()) != Extension || strings.HasPrefix(file.Name(), ".") {
			continue
		}
		path := filepath.Join(folder, file.Name())
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		if file.Name() == own {
			return path, true
		}
		themes = append(themes, path)
	}
	if len(themes) != 1 {
		return "", false
	}
	return themes[0], true
}

// Parse reads a .thm file. Like the Analyzer, it passes over elements and attributes that it does not know, and lets
// a setting with an unknown value be inherited; that gets a warning.
func Parse(file *source.File) (Theme, source.Diagnostics) {
	root, problem := parseXML(file)
	if problem != nil {
		return Theme{}, source.Diagnostics{problem}
	}
	views := root.childrenNamed("view")
	if len(views) == 0 && (root.name != "alloy" || len(root.children) > 0) {
		problem := root.span.Error(source.Syntax, "this is not a theme, which has a <view> element inside <alloy>")
		return Theme{}, source.Diagnostics{problem}
	}
	r := reader{theme: Theme{types: map[string]Node{}}}
	for _, view := range views {
		r.view(view)
	}
	return r.theme, r.warnings
}

// An element is a node of an XML document.
type element struct {
	name       string
	attributes map[string]string
	children   []*element
	span       source.Span // of the start tag
}

func (e *element) childrenNamed(name string) []*element {
	var named []*element
	for _, child := range e.children {
		if child.name == name {
			named = append(named, child)
		}
	}
	return named
}

// typeNames gives the names of the <type> elements in e.
func (e *element) typeNames() []string {
	var names []string
	for _, child := range e.childrenNamed("type") {
		names = append(names, child.attributes["name"])
	}
	return names
}

func (e *element) label() Label {
	text, isSet := e.attributes["label"]
	return Label{Text: text, IsSet: isSet}
}

func parseXML(file *source.File) (*element, *source.Diagnostic) {
	decoder := xml.NewDecoder(strings.NewReader(file.Text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	document := &element{}
	open := []*element{document}
	for {
		start := int(decoder.InputOffset())
		token, err := decoder.Token()
		span := source.Span{File: file, Start: start, End: int(decoder.InputOffset())}
		switch {
		case err == io.EOF && len(document.children) > 0:
			return document.children[0], nil
		case err == io.EOF:
			return nil, source.Span{File: file}.Error(source.Syntax, "this is not a theme, which is an XML file")
		case err != nil:
			return nil, span.Error(source.Syntax, "the theme is not well-formed XML: "+withoutLineNumber(err))
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: map[string]string{}, span: span}
			for _, attribute := range token.Attr {
				e.attributes[attribute.Name.Local] = attribute.Value
			}
			parent := open[len(open)-1]
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
}

func withoutLineNumber(err error) string {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return syntax.Msg
	}
	return err.Error()
}

// A reader builds a theme from the elements of its file.
type reader struct {
	theme    Theme
	warnings source.Diagnostics
}

func (r *reader) view(view *element) {
	t := &r.theme
	t.ShowPrivate = r.toggle(view, "hidePrivate") == No
	t.ShowMeta = r.toggle(view, "hideMeta") == No
	t.HideWitnesses = r.toggle(view, "hideSkolem") == Yes
	t.OriginalNames = r.toggle(view, "useOriginalAtomNames") == Yes
	t.fontSize = view.attributes["fontsize"]
	t.nodePalette = view.attributes["nodetheme"]
	t.edgePalette = view.attributes["edgetheme"]
	for _, e := range view.children {
		switch e.name {
		case "projection":
			t.projection = e.typeNames()
		case "defaultnode":
			t.defaultNode = r.node(e).Over(t.defaultNode)
			t.defaultNode.Label = Label{}
		case "defaultedge":
			t.defaultEdge = r.edge(e).Over(t.defaultEdge)
			t.defaultEdge.Label = Label{}
		case "node":
			r.nodeEntries(e)
		case "edge":
			style := Style{Edge: r.edge(e)}
			for _, relation := range e.childrenNamed("relation") {
				r.add(relation, relation.typeNames(), style)
			}
		}
	}
}

func (r *reader) nodeEntries(e *element) {
	node := r.node(e)
	if node == (Node{}) {
		return // the Analyzer lists everything that has no settings too
	}
	for _, name := range e.typeNames() {
		r.theme.types[name] = node.Over(r.theme.types[name])
	}
	for _, set := range e.childrenNamed("set") {
		r.add(set, []string{set.attributes["type"]}, Style{Node: node})
	}
}

func (r *reader) add(e *element, columns []string, style Style) {
	r.theme.entries = append(r.theme.entries, entry{name: e.attributes["name"], columns: columns, Style: style})
}

func (r *reader) node(e *element) Node {
	return Node{
		Look: Look{
			Shape:  choice(r, e, "shape", shapes),
			Color:  choice(r, e, "color", colors),
			Stroke: choice(r, e, "style", strokes),
		},
		Label:           e.label(),
		Visible:         r.toggle(e, "visible"),
		HideUnconnected: r.toggle(e, "hideunconnected"),
		Numbered:        r.toggle(e, "numberatoms"),
		ShowLabel:       r.toggle(e, "showlabel"),
		InAttributes:    r.toggle(e, "showinattr"),
	}
}

func (r *reader) edge(e *element) Edge {
	weight, err := strconv.Atoi(cmp.Or(e.attributes["weight"], "0"))
	if err != nil {
		r.warn(e, "weight", "a whole number")
		weight = 0
	}
	return Edge{
		Label:      e.label(),
		Color:      choice(r, e, "color", colors),
		Stroke:     choice(r, e, "style", strokes),
		Visible:    r.toggle(e, "visible"),
		Attribute:  r.toggle(e, "attribute"),
		Merge:      r.toggle(e, "merge"),
		Backward:   r.toggle(e, "layout"),
		Constrains: r.toggle(e, "constraint"),
		Weight:     max(weight, 0),
	}
}

func (r *reader) toggle(e *element, attribute string) Switch {
	switch strings.ToLower(e.attributes[attribute]) {
	case "true":
		return Yes
	case "false":
		return No
	}
	return choice(r, e, attribute, []Switch{Yes, No})
}

// choice reads an attribute that has one of a few values. It is empty if the setting is inherited.
func choice[T ~string](r *reader, e *element, attribute string, values []T) T {
	text := e.attributes[attribute]
	if text == "" || text == "inherit" {
		return ""
	}
	var names []string
	for _, value := range values {
		if strings.EqualFold(text, string(value)) {
			return value
		}
		names = append(names, string(value))
	}
	r.warn(e, attribute, "one of "+strings.Join(names, ", "))
	return ""
}

func (r *reader) warn(e *element, attribute, expected string) {
	message := fmt.Sprintf("%s=%q is ignored; it should be %s", attribute, e.attributes[attribute], expected)
	r.warnings = append(r.warnings, e.span.Warning(source.UnknownName, message))
}
