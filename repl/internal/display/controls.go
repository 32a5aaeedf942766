package display

import (
	"slices"

	"assay/repl/internal/scene"
)

// A Control is something that the edits can take, with how the theme has it now.
type Control struct {
	*scene.Relation
	TypedName         string
	Hidden, Attribute bool
}

// Controls lists what a front end can offer switches for. It leaves out what is private, unless the theme shows it.
func (d *Display) Controls() []Control {
	v := d.subjects()
	hidden := d.Hidden()
	attributes := d.Attributes()
	var controls []Control
	for _, r := range v.Relations() {
		name := v.TypedName(r)
		if !r.IsMachinery() && (!v.Hides(r) || slices.Contains(hidden, name)) {
			controls = append(controls, Control{r, name, v.Hides(r), slices.Contains(attributes, name)})
		}
	}
	return controls
}
