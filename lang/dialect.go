package lang

import (
	"path/filepath"
	"strings"

	"assay/lang/internal/alloy2001"
	"assay/lang/internal/forge"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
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

// versions are the dialects that one parser reads.
var versions = map[Dialect]syntax.Version{Alloy6: syntax.Alloy6, Alloy4: syntax.Alloy4, Alloy3: syntax.Alloy3}

func (d Dialect) compile(stop syntax.Stop, files text.Files, src *source.File) (*Model, source.Diagnostics) {
	if version, isFixed := versions[d]; isFixed {
		return compileAs(stop, files, src, version)
	}
	switch d {
	case Alloy2001:
		return compile2001(stop, src)
	case Forge:
		return compileForge(stop, files, src)
	}
	return compileEachVersion(stop, files, src)
}

// parse is the first step of compile alone. It picks the versions of Alloy by their syntax only.
func (d Dialect) parse(
	stop syntax.Stop, files text.Files, src *source.File,
) (*syntax.File, frontEnd, source.Diagnostics) {
	if version, isFixed := versions[d]; isFixed {
		main, found := syntax.ParseFile(stop, src, version)
		return main, alloyFrontEnd{files, version, version}, found
	}
	switch d {
	case Alloy2001:
		names, main, found := alloy2001.ParseFile(stop, src)
		return main, frontEnd2001{names}, found
	case Forge:
		main, opened, found := forge.Parse(stop, files, src)
		return main, &forgeFrontEnd{files: files, opened: opened}, found
	}
	return parseWith(stop, files, src, syntax.Readings{})
}

// chosenFor is the dialect of src. It is Detected only for the versions of Alloy, which are told apart by trying them.
func (d Dialect) chosenFor(src *source.File) Dialect {
	switch {
	case d != Detected && d != "":
		return d
	case strings.EqualFold(filepath.Ext(src.Name), ".frg") || forge.HasHeader(src.Text):
		return Forge
	case alloy2001.Detect(src):
		return Alloy2001
	}
	return Detected
}
