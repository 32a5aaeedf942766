package repl

import (
	"os"
	"strings"
	"testing"
)

// keep saves the first instance of a script as a model, which must then have that one instance, in which facts holds.
func (shell *testShell) keep(script, path, facts string, wants ...string) {
	shell.Helper()
	shell.expect(script+"\n:save "+path, append(wants, "wrote", "!error")...)
	shell.expect(":load "+path+"\n:exec kept\n:count\n"+facts,
		"found", "as expected", "\n1 distinct", "\ntrue\n", "!error", "!warning: this", "!too large")
}

func TestAKeptInstanceComesBackAlone(t *testing.T) {
	for name, c := range map[string]struct{ model, goal string }{
		"hierarchy": {
			"abstract sig A { r: set A } sig B extends A { f: Int } one sig C extends B {} " +
				"sig D extends A { f: lone A } " +
				"sig S in A {} sig Unused {} enum E { e1, e2 } sig B0 {}",
			"#B = 3 and #D = 1 and #r = 3 and one S and -3 in B.(B <: f) and no Unused"},
		"orderings": {
			"open util/ordering[A] as ao open util/ordering[B] open util/boolean sig A { b: B, on: Bool } sig B {}",
			"ao/first.b != ao/last.b and one on.True"},
		"strings and sequences": {`sig A { s: String, q: seq A }`, `A.s = "x  y" + "z" and #q = 3`},
		"trace": {
			"var sig A { var r: lone A } var sig B extends A {} sig K { var on: set K }",
			"no A and (after after some r) and (always eventually some B) and (always eventually no B) and some K"},
		"repeated state": {
			"one sig P { var n: Int }", "always P.n in 0 + 1 and (P.n = 0 ; P.n = 0 ; P.n = 1) and always n''' = n"},
	} {
		t.Run(name, func(t *testing.T) {
			shell := newTestShell(t)
			shell.write("m.als", c.model+"\npred goal { "+c.goal+" }\nrun goal for 4")
			shell.keep(":load m.als\n:exec 0", "kept.als", "goal", "!copy")
			if text, err := os.ReadFile("kept.als"); err != nil || !strings.HasPrefix(string(text), "open m\n") {
				t.Errorf("%v: %s", err, text)
			}
		})
	}
}

func TestAKeptInstanceHasWhatItCannotOpen(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A { r: set A }")
	shell.write("two words.als", "sig A { r: set A }")
	shell.write("private.als", "sig A { private r: set A }")
	const run = "\nrun { #A = 2 and one r }"
	shell.keep("sig A { r: set A }"+run, "typed.als", "one r", "!copy")
	shell.keep(":load m.als\nsig B in A {}\nfact { one B }"+run, "added.als", "one B and one r", "!copy")
	shell.keep(":load two words.als"+run, "copied.als", "one r", "copy")
	shell.keep(":load private.als"+run, "seen.als", "one r", "copy")
	shell.expect(":load m.als"+run+"\n:save m.als", "m.als exists", "!wrote")
}

func TestAKeptForgeTrace(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.frg", "#lang forge/temporal\nsig A { var r: set A }\npred goal { no r and eventually #r = 2 }")
	shell.keep(":load m.frg\nrun goal", "kept.frg", "goal", "!copy")
}

func TestLoadingWarnsOfTypedWork(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A {}")
	shell.expect(":load m.als\nrun {}\n:load m.als", "!not saved")
	shell.expect("pred p { some A }\n:load absent.als", "!not saved")
	shell.expect(":load m.als", "not saved", "pred p { some A }")
	shell.expect("pred p { some A }\n:source p.als\nrun p\n:load m.als", "!not saved")
	shell.expect("pred p { some A }\n:source q.als\npred q {}\n:load m.als", "not saved")
	shell.expect("pred p { some A }")
	shell.write("m.als", "sig A {}\npred p { some A }")
	shell.expect(":reload\n:load m.als", "!not saved")
}

func TestMinimizeShowsOnlyRemovals(t *testing.T) {
	shell := newTestShell(t)
	shell.expect("sig A { r: set A }\nrun { some x: A | some x.r - x } for 5\n:next where #A = 5 and #r = 6")
	for _, value := range []string{"A$3->A$2", "A$4->A$1 + A$1->A$1", "A$2->A$3 + A$3->A$4 + A$4->A$2"} {
		shell.expect(":goto 2\n:next where #A = 5 and r = "+value, "!error", "!no more")
		shell.expect(":minimize", "from instance", " - ", "!+", "!error")
	}
}
