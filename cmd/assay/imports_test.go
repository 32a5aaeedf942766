package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// mayImport has the rules for folders and, more narrowly, for some packages. The longest path that fits decides.
// A rule also allows what is under its own path.
var mayImport = map[string][]string{
	"lang": {},
	"eval": {"lang"},
	// The finder may use the interpreter's data types and never the interpreter, so that each can check the other.
	"kodkod":  {"lang", "eval/rel"},
	"history": {"lang", "eval"},
	"repl":    {"lang", "eval", "kodkod", "history"},
	"cmd":     {"lang", "eval", "kodkod", "history", "repl"},

	// The library knows no front end and no format.
	"repl/explore": {
		"lang", "eval", "kodkod", "history", "repl/internal/enumerate", "repl/internal/migrate", "repl/internal/task",
		"repl/internal/pin",
	},
	"repl/internal/enumerate": {"lang", "eval", "kodkod", "history", "repl/internal/task"},
	"repl/internal/migrate":   {"lang", "eval/rel"},
	"repl/internal/task":      {},
	"repl/internal/pin":       {"lang", "eval/rel"},
	"repl/internal/input":     {"lang", "repl/internal/task"},
	"repl/internal/editor":    {},
	"repl/internal/graphviz":  {"repl/internal/task"},
	"repl/internal/theme":     {"lang"},
	"repl/internal/scene":     {"lang", "eval", "history", "repl/internal/theme"},
	"repl/internal/render":    {"lang", "eval", "history", "repl/internal/scene", "repl/internal/theme"},
	"repl/internal/display": {
		"lang", "eval", "history/atomicfile", "repl/explore", "repl/internal/scene", "repl/internal/task",
		"repl/internal/theme",
	},

	"repl/internal/console": presenting,
	"repl/internal/batch":   append([]string{"history/atomicfile"}, presenting...),
	"repl/internal/view":    append([]string{"repl/internal/graphviz"}, presenting...),
	"repl/internal/lsp":     append([]string{"history/atomicfile"}, presenting...),
	"repl/internal/shell": append([]string{
		"history/lines", "history/atomicfile", "repl/internal/editor", "repl/internal/graphviz", "repl/internal/view",
	}, presenting...),
}

// presenting is what a front end may import. It reaches the finder only through package explore.
var presenting = []string{
	"lang", "eval", "repl/explore", "repl/internal/console", "repl/internal/input", "repl/internal/render",
	"repl/internal/display", "repl/internal/scene", "repl/internal/task", "repl/internal/theme",
}

func isUnder(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }

// ruleFor is the key in mayImport that applies to a file, or "".
func ruleFor(path string) (longest string) {
	for folder := range mayImport {
		if isUnder(path, folder) && len(folder) > len(longest) {
			longest = folder
		}
	}
	return longest
}

func TestImportsKeepToTheArchitecture(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS("../.."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		rule := ruleFor(path)
		if rule == "" || rule == "repl" && strings.Count(path, "/") > 1 {
			t.Errorf("%s is in no folder or package of the architecture", path)
		}
		allowed := append([]string{rule}, mayImport[rule]...)
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "assay/")
			if !ours {
				continue
			}
			checked++
			if !slices.ContainsFunc(allowed, func(folder string) bool { return isUnder(imported, folder) }) {
				t.Errorf("%s may not import %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

// Either of these would slow every start of assay by more than a tenth.
func TestNoSlowImports(t *testing.T) {
	listed, err := exec.Command("go", "list", "-deps", ".").Output()
	imported := strings.Fields(string(listed))
	if err != nil || !slices.Contains(imported, "assay/repl") {
		t.Fatalf("go list gave %q, %v", listed, err)
	}
	for _, slow := range []string{"net/http", "github.com/goccy/go-graphviz"} {
		if slices.Contains(imported, slow) {
			t.Error("assay imports", slow)
		}
	}
}
