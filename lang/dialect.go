package lang

import (
	"path/filepath"
	"strings"

	"assay/lang/internal/alloy2001"
	"assay/lang/internal/forge"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Dialect is a language that models are written in.
type Dialect string

const (
	Detected  Dialect = "auto" // chosen from the name and text of each file
	Alloy6    Dialect = "alloy6"
	Alloy4    Dialect = "alloy4" // and Alloy 5
	Alloy3    Dialect = "alloy3"
	Alloy2001 Dialect = "alloy2001"
	Forge     Dialect = "forge"
)

// Dialects lists them all, the default first.
func Dialects() []Dialect { return []Dialect{Detected, Alloy6, Alloy4, Alloy3, Alloy2001, Forge} }

func (d Dialect) compile(stop syntax.Stop, src *source.File) (*Model, source.Diagnostics) {
	switch d {
	case Alloy6:
		return compileAs(stop, src, syntax.Alloy6)
	case Alloy4:
		return compileAs(stop, src, syntax.Alloy4)
	case Alloy3:
		return compileAs(stop, src, syntax.Alloy3)
	case Alloy2001:
		return compile2001(stop, src)
	case Forge:
		return compileForge(stop, src)
	}
	return compileEachVersion(stop, src)
}

// settledFor leaves Detected only for the versions of Alloy, which are told apart by trying them.
func (d Dialect) settledFor(src *source.File) Dialect {
	switch {
	case d != Detected && d != "":
	case strings.EqualFold(filepath.Ext(src.Name), ".frg") || forge.HasHeader(src.Text):
		return Forge
	case alloy2001.Detect(src):
		return Alloy2001
	}
	return d
}
