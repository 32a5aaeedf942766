//go:build unix

package sat

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// writeMock writes a shell script, and gives its path. The test fails if it leaves a file in TMPDIR.
func writeMock(t *testing.T, name, script string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("%v is left behind", left)
		}
	})
	return path
}

// solverOfOneClause makes an outside solver that holds the clause "1 or 2".
func solverOfOneClause(t *testing.T, commandLine string) Solver {
	maker, err := Named(commandLine)
	if err != nil {
		t.Fatal(err)
	}
	s := maker()
	s.Add(s.NewVar(), s.NewVar())
	return s
}

const notFirst Lit = 1

func TestProgramAnswers(t *testing.T) {
	const miniSat = `echo SATISFIABLE; [ $# = 2 ] && printf 'SAT\n-1 2 0\n' >"$2"; exit 10`
	for _, c := range []struct {
		name, script string
		satisfiable  bool
		problem      string
	}{
		{"status 10", `printf 'c hi\nlogging\ns SATISFIABLE\nv -1\nv 2 0'; exit 10`, true, ""},
		{"status 20", `echo s UNSATISFIABLE; exit 20`, false, ""},
		{"status 0", `printf 's SATISFIABLE\r\nv 2 0\r\n'`, true, ""},
		{"result file", miniSat, true, ""},
		{"result file without a verdict", `echo s SATISFIABLE; echo -1 2 0 >"$2"; exit 10`, true, ""},
		{"result on standard output", `printf 'SAT\n-1 2 0\nSATISFIABLE\n'; exit 10`, true, ""},
		{"bare verdict", `echo UNSATISFIABLE; exit 20`, false, ""},
		{"bare verdict without its status", `echo UNSAT`, false, "printed neither"},
		{"crash", `echo s UNSATISFIABLE; kill -KILL $$`, false, "signal: killed"},
		{"complaint", `echo out of memory >&2; exit 1`, false, `exit status 1; it said "out of memory"`},
		{"silence", `exit 20`, false, "printed neither"},
		{"garbage", `printf '\001\377 what\n'`, false, "printed neither"},
		{"endless line", `cat /dev/zero`, false, "cannot be read"},
		{"strange verdict", `echo s PERHAPS`, false, `line 1 of its output: "PERHAPS" is no verdict`},
		{"wrong status", `echo s UNSATISFIABLE; exit 10`, false, "status 10 contradicts"},
		{"unknown with status 20", `echo s UNKNOWN; exit 20`, false, "status 20 contradicts"},
		{"two verdicts", `echo s SATISFIABLE; echo s UNSATISFIABLE`, false, "second verdict"},
		{"no model", `echo s SATISFIABLE; exit 10`, false, "no model"},
		{"model of nothing", `echo s UNSATISFIABLE; echo v 2 0`, false, "printed a model"},
		{"strange literal", `echo s SATISFIABLE; echo v 3 0; sleep 1000`, false, `line 2 of its output: "3"`},
		{"wrong model", `echo s SATISFIABLE; echo v -1 -2 0; exit 10`, false, "breaks clause 1"},
		{"broken assumption", `echo s SATISFIABLE; echo v 1 2 0; exit 10`, false, "breaks clause 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := solverOfOneClause(t, writeMock(t, "mock solver", c.script))
			got, err := s.Solve(t.Context(), notFirst)
			switch {
			case got != c.satisfiable || (err != nil) != (c.problem != "") || errors.Is(err, ErrUnknown):
				t.Errorf("got %v, %v", got, err)
			case err != nil && !strings.Contains(err.Error(), c.problem):
				t.Errorf("got %v, want %s", err, c.problem)
			case got && (!s.Value(notFirst) || !s.Value(positive(1))):
				t.Error("the model is misread")
			case !got && err == nil && !slices.Equal(s.Failed(), []Lit{notFirst}):
				t.Errorf("%v failed", s.Failed())
			}
		})
	}
}

func TestAProgramThatGivesUpIsUnknown(t *testing.T) {
	for _, script := range []string{
		`echo s UNKNOWN`, `echo s UNKNOWN; exit 124`, `echo s INDETERMINATE; exit 15`,
		`echo c UNKNOWN`, `echo INDETERMINATE`, `echo INDET >"$2"`,
	} {
		s := solverOfOneClause(t, writeMock(t, "minisat", script))
		if got, err := s.Solve(t.Context()); got || !errors.Is(err, ErrUnknown) {
			t.Errorf("%s: got %v, %v", script, got, err)
		}
	}
}

func TestTheProblemReachesTheProgram(t *testing.T) {
	const isProblem = `{ [ "$(tr '\n' /)" = 'p cnf 2 2/1 2 0/-1 0/' ]; }`
	for _, c := range []struct{ name, arguments, condition string }{
		{"solver", "", isProblem + ` <"$1"`},
		{"solver", "{} -q", `cat "$1" >/dev/null && ` + isProblem + ` <"$1"`},
		{"solver", "{}", `[ -f "$TMPDIR/$(basename "$1" .cnf).cnf" ] && ` + isProblem + ` <"$1"`},
		{"solver", "-q < {}", `[ "$*" = -q ] && ` + isProblem},
		{"ssh", "host solver", `[ "$*" = 'host solver' ] && ` + isProblem},
	} {
		path := writeMock(t, c.name, c.condition+" && echo s UNSATISFIABLE")
		s := solverOfOneClause(t, "'"+path+"' "+c.arguments)
		if _, err := s.Solve(t.Context(), notFirst); err != nil {
			t.Errorf("%s %s: %v", c.name, c.arguments, err)
		}
	}
}

// A lingeringMock is a script that starts a child. Both ignore polite signals and hold
// a named pipe open, so reading the pipe ends only when both are gone.
type lingeringMock struct {
	t          *testing.T
	path, pipe string
}

// startChild is the part of a mock's script that starts a child, and says so.
const startChild = "sleep 1000 & echo >&3; "

func newLingeringMock(t *testing.T, commands string) lingeringMock {
	pipe := filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Skip(err)
	}
	script := "trap '' HUP INT TERM; exec 3>'" + pipe + "'; " + commands
	return lingeringMock{t, writeMock(t, "solver", script), pipe}
}

// awaitEnd calls whenStarted once the script runs, and returns when all its processes are gone.
func (m lingeringMock) awaitEnd(whenStarted func()) {
	alive, err := os.Open(m.pipe)
	if err != nil {
		m.t.Fatal(err)
	}
	defer alive.Close()
	alive.Read(make([]byte, 1))
	whenStarted()
	io.Copy(io.Discard, alive)
}

func TestNoProcessOutlivesASolve(t *testing.T) {
	for lastCommand, want := range map[string]error{"wait": context.Canceled, "echo s UNSATISFIABLE": nil} {
		mock := newLingeringMock(t, startChild+lastCommand)
		s := solverOfOneClause(t, mock.path)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		result := make(chan error)
		go func() {
			_, err := s.Solve(ctx)
			result <- err
		}()
		mock.awaitEnd(func() {
			if want != nil {
				cancel()
			}
		})
		if err := <-result; !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// Both timeout and mpirun start their programs in new process groups, as bash does with job control.
func TestNoProcessInAGroupOfItsOwnOutlivesACancellation(t *testing.T) {
	for _, program := range []string{"bash", "pkill"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	mock := newLingeringMock(t, "bash -c 'set -m; "+startChild+"wait'")
	s := solverOfOneClause(t, mock.path)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := make(chan error)
	go func() {
		_, err := s.Solve(ctx)
		result <- err
	}()
	mock.awaitEnd(cancel)
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want %v", err, context.Canceled)
	}
}

// The test runs a copy of itself, which starts the mock and is then killed.
func TestNothingOutlivesAKilledProcess(t *testing.T) {
	const variable = "SAT_TEST_SOLVER"
	if commandLine := os.Getenv(variable); commandLine != "" {
		solverOfOneClause(t, commandLine).Solve(t.Context())
		return
	}
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		mock := newLingeringMock(t, startChild+"wait")
		victim := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		victim.Env = append(os.Environ(), variable+"='"+mock.path+"' {}")
		if err := victim.Start(); err != nil {
			t.Fatal(err)
		}
		mock.awaitEnd(func() {
			victim.Process.Signal(signal)
		})
		victim.Wait()
	}
}
