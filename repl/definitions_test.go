package repl

import (
	"os"
	"runtime"
	"testing"
)

const doors = `open util/ordering[Door]
sig Door { key: one Key }
sig Key { key: lone Key }
  // Every door has its own.
  pred distinct {
    all k: Key | lone key.k & Door
  }
`

func TestDefShowsEachDefinitionWithItsPlace(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", doors)
	shell.expect(":load m.als\n:def distinct",
		"m.als:5:8\n  -- Every door has its own.\n  pred distinct {\n    all k: Key | lone key.k & Door\n  }\n")
	shell.expect(":def key", "m.als:2:12, in Door\n  key: one Key\n", "m.als:3:11, in Key")
	shell.expect(":def first", "util/ordering", "fun first")
	shell.expect("pred distinct { no Key }\n:def distinct", "input:1:6", "!Every door")
	shell.expect(":def distinkt", "error", "did you mean `distinct`")
}

func TestSourceMakesNoFileOfADefinitionsName(t *testing.T) {
	shell := newTestShell(t)
	shell.expect("pred empty { no univ }\n:source empty", "pred empty { no univ }", "!wrote")
	if _, err := os.Stat("empty"); err == nil {
		t.Error("the file exists")
	}
	shell.expect(":source ./empty", "wrote")
}

func TestEditOpensTheEditorAtThePlaceAndReloads(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the editor is a shell script")
	}
	shell := newTestShell(t)
	t.Setenv("VISUAL", "")
	t.Setenv("EDITOR", "")
	shell.expect(":edit", "no file is loaded")
	shell.write("m.als", doors)
	shell.expect(":load m.als\n:edit", "set VISUAL or EDITOR")
	shell.write("editor", `echo "$@" >arguments; cat edited >m.als`)
	t.Setenv("EDITOR", "sh editor")
	for _, step := range []struct{ entry, edited, arguments, answer string }{
		{":edit distinct", doors + "pred added {}", "+5 m.als\n", "loaded"},
		{":edit", doors + "\npred broken { absent }", "m.als\n", "stays as it was"},
		{":edit", doors, "+9 m.als\n", "loaded"},
	} {
		shell.write("edited", step.edited)
		shell.expect(step.entry, step.answer)
		if got, err := os.ReadFile("arguments"); string(got) != step.arguments {
			t.Errorf("%s passes %q, %v", step.entry, got, err)
		}
	}
	shell.expect(":edit first", "in the library")
	shell.expect("pred typed {}\n:edit typed", "was typed")
	t.Setenv("VISUAL", "false")
	shell.expect(":edit", "`false` failed")
}
