package lang

import (
	"path/filepath"
	"strings"

	"assay/lang/source"
)

func isForge(src *source.File) bool { return strings.EqualFold(filepath.Ext(src.Name), ".frg") }

func compileForge(src *source.File) (*Model, source.Diagnostics) {
	return nil, source.Diagnostics{source.Span{File: src}.Error(source.Dialect, "assay does not read Forge")}
}
