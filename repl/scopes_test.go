package repl

import "testing"

func TestAGrowingScopeInTheShell(t *testing.T) {
	shell := newTestShell(t)
	shell.expect("sig A {}\nrun { #A > 1 } for exactly 1..3 A", "exactly 2 A (out of 1, 2, 3)")
	shell.expect(":next\n#A", "\n3\n")
	shell.expect(":scope", "the first of the sizes 1, 2, 3")
	shell.expect("run { #A = 4 } for 1..3 A", "no instance", "(tried 1, 2, 3)")
	shell.expect(":core", "#A = 4", "too small", "up to 4 A")
}

func TestNoInstanceNamesTheOrderingToBlame(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "open util/ordering[Day]\nsig Day {}\n")
	shell.expect(":load m.als\nrun { #Day = 2 }", "no instance", "the ordering of `Day`", "`2 Day`")
	shell.expect("run { #Day = 4 }", "no instance", "!ordering")
	shell.expect("run { #Day = 2 } expect 0", "no instance", "!ordering")
	shell.expect("fact { lone Day }\ncheck { no Day }", "passes only because", "`1 Day`")
}
