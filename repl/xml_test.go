package repl

import (
	"strings"
	"testing"
)

func TestASavedInstanceStandsAlone(t *testing.T) {
	shell := newTestShell(t)
	shell.write("part.als", "sig Part {}")
	shell.write("main.als", "open part sig A {} fun chosen: set A { A }")
	shell.expect(":load main.als\nfun spare: set Part { Part }\nrun { one A }\n:save one.xml", "wrote")
	saved := shell.read("one.xml")
	for _, want := range []string{
		`<skolem label="$this/chosen"`, `<skolem label="$this/spare"`,
		`part.als" content="sig Part {}"`, `main.als" content="open part sig A {}`, "fun spare: set Part { Part }",
	} {
		if !strings.Contains(saved, want) {
			t.Errorf("it lacks %s:\n%s", want, saved)
		}
	}
	shell.expect("fun chosen: set A { none }\n:open one.xml\n#chosen", "A$0", "!$this", "\n0\n")
}

func TestASlowFunctionDoesNotPreventSaving(t *testing.T) {
	shell := newTestShell(t)
	shell.expect(`sig A {}
		fun slow: set A { { a: A | all b, c, d, e, f, g: A | #(a + b + c + d + e + f + g) > 0 } }
		run {} for exactly 30 A
		:set timeout 100ms
		:save slow.xml`, "wrote")
	if saved := shell.read("slow.xml"); !strings.Contains(saved, "A$29") || strings.Contains(saved, "$this/slow") {
		t.Errorf("got\n%s", saved)
	}
}
