package program

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestSplitWords(t *testing.T) {
	got, err := splitWords(` C:\a  "b 'c" -d='e f' ""`)
	if err != nil || !slices.Equal(got, []string{`C:\a`, "b 'c", "-d=e f", ""}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestHowTheProblemIsPassed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the empty programs need Unix")
	}
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	for _, name := range []string{"solver", "minisat", "ssh", "srun", "mpirun"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		commandLine, arguments string
		stdin                  bool
	}{
		{"solver -q", "-q {}", true},
		{"solver -in={} -q", "-in={} -q", false},
		{"solver -q < {}", "-q", true},
		{"solver -q <{}", "-q", true},
		{"solver -q -", "-q -", true},
		{"minisat -verb=0", "-verb=0 {} {result}", true},
		{"minisat {} /dev/stdout", "{} /dev/stdout", false},
		{"ssh host solver", "host solver", true},
		{"ssh host solver < {}", "host solver", true},
		{"srun solver", "solver", true},
		{"srun solver {}", "solver {}", false},
		{"mpirun -np 2 solver", "-np 2 solver {}", true},
	} {
		p, err := Find(c.commandLine)
		arguments := strings.Join(p.arguments, " ")
		if err != nil || arguments != c.arguments || p.readsStdin != c.stdin {
			t.Errorf("%s: got %+v, %v", c.commandLine, p, err)
		}
	}
}

func FuzzOutput(f *testing.F) {
	f.Add("c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", uint8(3), uint8(0))
	f.Add("s UNSATISFIABLE\r\n", uint8(3), uint8(20))
	f.Add("SAT\n1 -2 0\n", uint8(3), uint8(10))
	f.Add("v -9223372036854775808", uint8(3), uint8(0))
	f.Add("s\nv", uint8(3), uint8(0))
	f.Fuzz(func(t *testing.T, text string, variables, status uint8) {
		out := output{variables: int(variables)}
		if out.read(strings.NewReader(text), "output") != nil {
			return
		}
		answer, err := out.answer(int(status), os.ErrInvalid)
		if err != nil {
			return
		}
		if answer.Verdict == noVerdict ||
			answer.Verdict == Unsatisfiable && !strings.Contains(text, "UNSAT") ||
			answer.Verdict == Satisfiable && len(answer.Model) != int(variables) {
			t.Errorf("read %+v", answer)
		}
	})
}
