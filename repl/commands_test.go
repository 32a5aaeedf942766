package repl

import (
	"strings"
	"testing"
)

const smallModel = "sig N {}\nassert small { #N < 4 }\n"

func TestATypedCommandJoinsTheModel(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", smallModel+"run {}")
	shell.expect(":load m.als\ncheck small for 5\nrun two { #N = 2 }\nrun { one N }\nrun { one N }")
	shell.expect(":commands", "0  run {}\n  1  check small for 5\n  2  run two { #N = 2 }\n  3  run { one N }\n", "!4")
	for _, script := range []string{"check small", ":exec small", ":exec 1", "fact { some N }\ncheck small"} {
		shell.expect(script, "counterexample found")
	}
	shell.expect(":reload\ncheck small", "counterexample found")
	shell.expect(":undo\ncheck small", "took back: fact", "counterexample found")
	shell.expect(":exec run$4", "run$4: instance found")
	shell.expect(":load m.als\ncheck small", "no counterexample")
}

func TestANameRunsEveryCommandThatHasIt(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", smallModel+"check small for 3\ncheck small for 5")
	for _, script := range []string{"check small", ":exec small"} {
		shell.expect(":load m.als\n"+script, "no counterexample", "counterexample found")
	}
	if status := shell.session.Exec(t.Context(), ExecRequest{Path: "m.als", Command: "small"}); status != Unexpected {
		t.Errorf("exec has status %d", status)
	}
	shell.expect("check few { #N < 2 } for 1\ncheck few { #N < 9 } for 1 but 5 Int", "!found")
	shell.expect("check few for 2 but 5 Int", "no counterexample", "counterexample found")
}

func TestATypedCommandFollowsTheModel(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig N {}\ncheck few { #N < 4 } for 3")
	shell.expect(":load m.als\ncheck few for 5\npred p { some N }\nrun p", "counterexample found")
	shell.write("m.als", "sig N {}\ncheck few { #N < 6 } for 3")
	shell.expect("check few", "up to 3 N", "up to 5 N", "!counterexample found")
	shell.expect("pred p { some N and no N }\nrun p", "no instance")
	shell.expect(":undo\n:undo", "left out: run p")
	shell.expect(":source", "check few { #N < 6 } for 5\n", "!run p")
}

func TestSourceWithCommandsLoads(t *testing.T) {
	shell := newTestShell(t)
	shell.expect(smallModel + "mine: check small for 3\ncheck mine for 5\nrun one2 { one N }\nrun one2 for 2\n" +
		":source m.als")
	shell.expect(":load m.als\n:exec mine", "with 4 commands", "no counterexample", "counterexample found", "!error")
}

func TestCNFIsOfOneCommand(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A {} run {} run { no A }")
	status := shell.session.Exec(t.Context(), ExecRequest{Path: "m.als", Format: CNF})
	if got := shell.screen.String(); status != Failed || !strings.Contains(got, "--command") ||
		strings.Contains(got, "p cnf") {
		t.Errorf("status %d: %s", status, got)
	}
}

func TestStringsKeepTheirSpacesAndLoseTheirControls(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "one sig A { s, t: String }\nrun { A.s = \"a  \x1b[2J\x01\" and A.t = \"a  \x1b[2J\x02\" }")
	shell.expect(":load m.als\n:commands", `"a   [2J "`, "!\x1b", "!\x01")
	shell.expect(":exec 0\npred p {}\nA.s = A.t", "\nfalse\n", "!no longer", "!\x1b")
	for _, entry := range []string{":parse \"\x1b[2J\"", "A.s.\"\x1b[2J\"", ":history", ":why", ":source",
		":watch \"\x1b[2J\""} {
		shell.expect(entry, "!\x1b")
	}
}
