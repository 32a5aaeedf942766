package check

import (
	"slices"

	"assay/lang/source"
)

// Sources lists the user's files that the model was read from, the main one first.
func (c *Checker) Sources() (files []*source.File) {
	for _, m := range c.modules {
		if src := m.File.Source; !src.Library && !slices.Contains(files, src) {
			files = append(files, src)
		}
	}
	return files
}
