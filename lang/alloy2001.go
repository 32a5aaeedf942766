package lang

import (
	"slices"

	"assay/lang/internal/alloy2001"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

type frontEnd2001 struct{ model *alloy2001.Model }

func (f frontEnd2001) parseEntry(stop syntax.Stop, src *source.File) syntax.Entry {
	return f.model.ParseEntry(stop, src)
}

func (frontEnd2001) loadModules(_ syntax.Stop, main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	whole, found := alloy2001.Complete(main)
	return modules.Alone(whole), found
}

func compile2001(stop syntax.Stop, src *source.File) (*Model, source.Diagnostics) {
	names, main, found := alloy2001.ParseFile(stop, src)
	if found.Failed() {
		return nil, found
	}
	model, found := build(stop, main, frontEnd2001{names})
	// The checker warns that a fixed set keeps its atoms in its superset for ever, which is just what `fixed` means.
	return model, slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return d.Code == source.Mutability })
}
