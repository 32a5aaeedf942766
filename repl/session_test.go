package repl

import (
	"os"
	"strings"
	"testing"
)

// A desk is a session in a folder of its own.
type desk struct {
	*testing.T
	session *Session
	screen  strings.Builder
}

func newDesk(t *testing.T) *desk {
	t.Chdir(t.TempDir())
	d := &desk{T: t}
	d.session = NewSession(Config{Results: Output{Writer: &d.screen}, Messages: Output{Writer: &d.screen}})
	return d
}

func (d *desk) write(path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		d.Fatal(err)
	}
}

// expect types a script. Each of wants must be in the answer, or absent if it starts with !.
func (d *desk) expect(script string, wants ...string) {
	d.Helper()
	d.screen.Reset()
	d.session.Script(d.Context(), strings.NewReader(script))
	for _, want := range wants {
		if text, absent := strings.CutPrefix(want, "!"); strings.Contains(d.screen.String(), text) == absent {
			d.Errorf("%q should give %q, and gave:\n%s", script, want, &d.screen)
		}
	}
}

func TestAnEditOnDiskIsNoticed(t *testing.T) {
	d := newDesk(t)
	d.write("lib.als", "fun limit: Int { 1 }")
	d.write("main.als", "open lib sig A {} run two { #A = 2 }")
	d.expect(":load main.als\nlet n = #A\nrun two\nlimit", "!changed")
	d.write("lib.als", "fun limit: Int { 5 }")
	d.expect("plus[limit, n]", "lib.als changed on disk", "\n7\n")
	d.write("main.als", "open lib sig A {")
	d.expect("plus[limit, n]", "main.als changed on disk", "error", "stays as it was", "\n7\n")
	d.expect("limit", "!changed", "!error")
	d.expect("run two", "stays as it was", "instance found")
	d.write("main.als", "open lib sig A {} fact { one A }")
	d.expect("run {}\nn", "main.als changed on disk", "no longer fits", "!stays", "\n1\n")
}

func TestAFileThatFailedAtFirstLoadsOnceRepaired(t *testing.T) {
	d := newDesk(t)
	d.write("main.als", "sig A {")
	d.expect(":load main.als", "error")
	d.write("main.als", "one sig A {}")
	d.expect("run {}", "changed on disk", "A = {A$0}")
}

func TestSourceWritesAModelAndOverwritesNothingElse(t *testing.T) {
	d := newDesk(t)
	d.write("mine.als", "sig Precious {}")
	d.expect("sig A {} run {}\nopen util/ordering[A]\npred p { no A }\npred p { some first }\n:source mine.als", "mine.als exists")
	d.expect(":source new.als\nsig B {}\n:source new.als", "wrote", "!error")
	d.expect(":load new.als\nrun { p and some B }", "instance found", "!error")
	d.expect("sig C {}\n:source ./new.als", "exists")
	d.expect(":load mine.als\n:type Precious", "!error")
}

func TestAnOldCommandGoesOnWithoutRepeating(t *testing.T) {
	d := newDesk(t)
	d.expect("sig A {}\nrun {} for 1\n" + strings.Repeat("run { one A }\n", maxSearches))
	d.expect(":goto 1\n:next\n:next", "from instance 1 to instance 6", "no more instances")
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
		d := newDesk(t)
		d.write("m.als", model)
		d.session.Exec(t.Context(), ExecRequest{Path: "m.als"})
		if strings.Contains(d.screen.String(), "passes only because") != vacuous || strings.Contains(d.screen.String(), "error") {
			t.Errorf("%s:\n%s", model, &d.screen)
		}
	}
}

func TestAWitnessTooLargeToSearchForOutlivesAChange(t *testing.T) {
	d := newDesk(t)
	d.expect("sig A {}\npred onto[r: A one -> one A] { no r & iden }\nrun onto for exactly 7 A")
	d.expect("pred other {}\n:why\n:next", "!no longer", "!error", "true for r =", "instance 2")
}
