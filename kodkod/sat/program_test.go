//go:build unix

package sat

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// mock is a script as the solver of the one clause "1 or 2".
func mock(t *testing.T, script string) Solver {
	folder, temporary := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("%v is left behind", left)
		}
	})
	path := filepath.Join(folder, "mock solver")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	maker, err := Named(path)
	if err != nil {
		t.Fatal(err)
	}
	s := maker()
	s.Add(s.NewVar(), s.NewVar())
	return s
}

func TestProgramAnswers(t *testing.T) {
	const notFirst Lit = 1
	for _, c := range []struct {
		name, script string
		satisfiable  bool
		problem      string
	}{
		{"status 10", `printf 'c hi\nchatter\ns SATISFIABLE\nv -1\nv 2 0'; exit 10`, true, ""},
		{"status 20", `echo s UNSATISFIABLE; exit 20`, false, ""},
		{"status 0", `printf 's SATISFIABLE\r\nv 2 0\r\n'`, true, ""},
		{"input", `[ "$(tr '\n' / <"$1")" = 'p cnf 2 2/1 2 0/-1 0/' ] && echo s UNSATISFIABLE`, false, ""},
		{"crash", `echo s UNSATISFIABLE; kill -KILL $$`, false, "signal: killed"},
		{"complaint", `echo out of memory >&2; exit 1`, false, `exit status 1; it said "out of memory"`},
		{"silence", `exit 20`, false, "printed neither"},
		{"garbage", `printf '\001\377 what\n'`, false, "printed neither"},
		{"endless line", `cat /dev/zero`, false, "cannot be read"},
		{"unknown", `echo s UNKNOWN`, false, `line 1 of its output: "UNKNOWN" is no verdict`},
		{"wrong status", `echo s UNSATISFIABLE; exit 10`, false, "status 10 contradicts"},
		{"two verdicts", `echo s SATISFIABLE; echo s UNSATISFIABLE`, false, "second verdict"},
		{"no model", `echo s SATISFIABLE; exit 10`, false, "no model"},
		{"model of nothing", `echo s UNSATISFIABLE; echo v 2 0`, false, "printed a model"},
		{"strange literal", `echo s SATISFIABLE; echo v 3 0; sleep 1000`, false, `line 2 of its output: "3"`},
		{"lie", `echo s SATISFIABLE; echo v -1 -2 0; exit 10`, false, "breaks clause 1"},
		{"lie about an assumption", `echo s SATISFIABLE; echo v 1 2 0; exit 10`, false, "breaks clause 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := mock(t, c.script)
			got, err := s.Solve(t.Context(), notFirst)
			switch {
			case got != c.satisfiable || (err != nil) != (c.problem != "") || err != nil && !strings.Contains(err.Error(), c.problem):
				t.Errorf("got %v, %v", got, err)
			case got && (!s.Value(notFirst) || !s.Value(positive(1))):
				t.Error("the model is misread")
			case !got && err == nil && !slices.Equal(s.Failed(), []Lit{notFirst}):
				t.Errorf("%v failed", s.Failed())
			}
		})
	}
}

// The script and its child hold a named pipe open, so reading that ends only when both are gone.
func TestNoProcessIsLeft(t *testing.T) {
	for ending, want := range map[string]error{"wait": context.Canceled, "echo s UNSATISFIABLE": nil} {
		pipe := filepath.Join(t.TempDir(), "alive")
		if err := syscall.Mkfifo(pipe, 0o600); err != nil {
			t.Skip(err)
		}
		s := mock(t, "trap '' INT TERM; exec 3>'"+pipe+"'; sleep 1000 & echo >&3; "+ending)
		ctx, cancel := context.WithCancel(t.Context())
		result := make(chan error)
		go func() {
			_, err := s.Solve(ctx)
			result <- err
		}()
		alive, err := os.Open(pipe)
		if err != nil {
			t.Fatal(err)
		}
		if alive.Read(make([]byte, 1)); want != nil {
			cancel()
		}
		if err := <-result; !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		io.Copy(io.Discard, alive)
		alive.Close()
		cancel()
	}
}
