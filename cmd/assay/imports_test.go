package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

// The finder may use the interpreter's data types and never the interpreter, so that each can check the other.
var mayImport = map[string][]string{
	"lang":    {},
	"eval":    {"lang"},
	"kodkod":  {"lang", "eval/rel"},
	"history": {"lang", "eval"},
	"repl":    {"lang", "eval", "kodkod", "history"},
	"cmd":     {"lang", "eval", "kodkod", "history", "repl"},
}

func TestImportsKeepToTheArchitecture(t *testing.T) {
	root, checked := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		folder, _, _ := strings.Cut(path, "/")
		allowed, known := mayImport[folder]
		if !known {
			t.Errorf("%s is in no folder of the architecture", path)
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "assay/")
			if !ours {
				continue
			}
			checked++
			if !slices.ContainsFunc(append(allowed, folder), func(a string) bool { return strings.HasPrefix(imported+"/", a+"/") }) {
				t.Errorf("%s may not import %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}
