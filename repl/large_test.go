package repl

import (
	"fmt"
	"strings"
	"testing"
)

func TestALongEntryIsGatheredWhole(t *testing.T) {
	shell := newTestShell(t)
	shell.expect("sig A {}\nfact {\n"+strings.Repeat("some A -- }\n/* }\n} */ \"}\" = \"}\"\n\n", 2000)+
		"one A }\nrun { #A != 1 }", "no instance", "!error")
	shell.expect(strings.Repeat("1 +\n", 5000)+"2\n3", "{1, 2}\n3\n", "!error")
}

func TestManyWaysToOneTupleDoNotCountAsItsSize(t *testing.T) {
	newTestShell(t).expect("run {} for 8 Int\n(Int -> Int).(Int -> Int) = Int -> Int", "true", "!error")
}

func TestUndoKeepsTheLatestSteps(t *testing.T) {
	shell := newTestShell(t)
	const maxUndo = 100
	for i := range maxUndo + 1 {
		shell.expect(fmt.Sprintf("let x = %d", i%8), "!error")
	}
	shell.expect(strings.Repeat(":undo\n", maxUndo)+"x", "\n0\n", "!error")
	shell.expect(":undo", "nothing to undo")
}

func TestALargeForgeInstance(t *testing.T) {
	const size = 150
	var atoms, pairs []string
	for i := range size {
		atoms, pairs = append(atoms, fmt.Sprint("`N", i)), append(pairs, fmt.Sprintf("`N%d -> `N%d", i, (i+7)%size))
	}
	shell := newTestShell(t)
	shell.write("m.frg", "#lang forge\nsig N { step: one N }\ninst ring { N = "+strings.Join(atoms, " + ")+
		"\nstep = "+strings.Join(pairs, " + ")+" }\n"+
		"test expect { {} for ring is sat\n{ `N149.step = `N6 and N in `N0.^step } for ring is checked }")
	shell.expect(":load m.frg\n:exec all", "as expected", "!failed", "!error")
}
