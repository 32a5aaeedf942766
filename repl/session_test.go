package repl

import (
	"os"
	"strings"
	"testing"
)

// A testShell is a session in a folder of its own.
type testShell struct {
	*testing.T
	session *Session
	screen  strings.Builder
}

func newTestShell(t *testing.T) *testShell {
	t.Chdir(t.TempDir())
	shell := &testShell{T: t}
	shell.session = NewSession(Config{Results: Output{Writer: &shell.screen}, Messages: Output{Writer: &shell.screen}})
	return shell
}

func (shell *testShell) write(path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		shell.Fatal(err)
	}
}

func (shell *testShell) read(path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		shell.Fatal(err)
	}
	return string(text)
}

// expect types a script. Each of wants must be in the answer, or absent if it starts with !.
func (shell *testShell) expect(script string, wants ...string) {
	shell.Helper()
	shell.screen.Reset()
	shell.session.Script(shell.Context(), strings.NewReader(script))
	for _, want := range wants {
		if text, absent := strings.CutPrefix(want, "!"); strings.Contains(shell.screen.String(), text) == absent {
			shell.Errorf("%q should give %q, and gave:\n%s", script, want, &shell.screen)
		}
	}
}

func TestAnEditOnDiskIsNoticed(t *testing.T) {
	shell := newTestShell(t)
	shell.write("lib.als", "fun limit: Int { 1 }")
	shell.write("main.als", "open lib sig A {} run two { #A = 2 }")
	shell.expect(":load main.als\nlet n = #A\nrun two\nlimit", "!changed")
	shell.write("lib.als", "fun limit: Int { 5 }")
	shell.expect("plus[limit, n]", "lib.als changed on disk", "\n7\n")
	shell.write("main.als", "open lib sig A {")
	shell.expect("plus[limit, n]", "main.als changed on disk", "error", "stays as it was", "\n7\n")
	shell.expect("limit", "!changed", "!error")
	shell.expect("run two", "stays as it was", "instance found")
	shell.write("main.als", "open lib sig A {} fact { one A }")
	shell.expect("run {}\nn", "main.als changed on disk", "no longer fits", "!stays", "\n1\n")
}

func TestAFileThatFailedAtFirstLoadsOnceRepaired(t *testing.T) {
	shell := newTestShell(t)
	shell.write("main.als", "sig A {")
	shell.expect(":load main.als", "error")
	shell.write("main.als", "one sig A {}")
	shell.expect("run {}", "changed on disk", "A = {A$0}")
}

func TestSourceWritesAModelAndOverwritesNothingElse(t *testing.T) {
	shell := newTestShell(t)
	shell.write("mine.als", "sig Precious {}")
	shell.expect("sig A {} run {}\nopen util/ordering[A]\npred p { no A }\npred p { some first }\n:source mine.als",
		"mine.als exists")
	shell.expect(":source new.als\nsig B {}\n:source new.als", "wrote", "!error")
	shell.expect(":load new.als\nrun { p and some B }", "instance found", "!error")
	shell.expect("sig C {}\n:source ./new.als", "exists")
	shell.expect(":load mine.als\n:type Precious", "!error")
}

func TestAnOldCommandGoesOnWithoutRepeating(t *testing.T) {
	shell := newTestShell(t)
	const maxSolvers = 4
	shell.expect("sig A {}\nrun {} for 1\n" + strings.Repeat("run { one A }\n", maxSolvers))
	shell.expect(":goto 1\n:next\n:next", "from instance 1 to instance 6", "no more instances")
}

func TestExecWarnsOfAVacuousCheck(t *testing.T) {
	for model, vacuous := range map[string]bool{
		"sig A {} fact { some A and no A } check { no A }":                            true,
		"sig A {} fact { #A = 2 } check { some A } for 1":                             true,
		"sig A {} fact { no A } check { no A } for exactly 1 A":                       true,
		"open util/ordering[A] sig A {} fact { no first.next } check { one A }":       true,
		"var sig A {} fact { no A and eventually some A } check { no A } for 1 steps": true,
		`fact { no String } check { some "a" }`:                                       true,
		"sig A {} fact { some A and no A } run {}":                                    false,
		"sig A {} fact { #A = 2 } check { some A }":                                   false,
		"open util/ordering[A] sig A {} one sig B {} check { lone first and some B }": false,
		"var sig A {} fact { no A and eventually some A } check { no A } for 2 steps": false,
	} {
		shell := newTestShell(t)
		shell.write("m.als", model)
		shell.session.Exec(t.Context(), ExecRequest{Path: "m.als"})
		if strings.Contains(shell.screen.String(), "passes only because") != vacuous ||
			strings.Contains(shell.screen.String(), "error") {
			t.Errorf("%s:\n%s", model, &shell.screen)
		}
	}
}

func TestAWitnessTooLargeToSearchForOutlivesAChange(t *testing.T) {
	shell := newTestShell(t)
	shell.expect("sig A {}\npred onto[r: A one -> one A] { no r & iden }\nrun onto for exactly 7 A")
	shell.expect("pred other {}\n:why\n:next", "!no longer", "!error", "true for r =", "instance 2")
}
