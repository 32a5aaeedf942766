package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"assay": main}) }

// status is the script command `status N ARGS...`, which runs assay and expects that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec("assay", args[1:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			return nil
		},
	})
}

func TestARelativeStateFolderIsIgnored(t *testing.T) {
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	t.Setenv("ASSAY_HISTORY", "") // so that it is restored afterwards
	os.Unsetenv("ASSAY_HISTORY")
	absolute := t.TempDir()
	for state, want := range map[string]string{
		absolute: filepath.Join(absolute, "assay", "history"),
		"state":  filepath.Join(home, ".local", "state", "assay", "history"),
	} {
		t.Setenv("XDG_STATE_HOME", state)
		if got := historyPath(); got != want {
			t.Errorf("with %s: got %s, want %s", state, got, want)
		}
	}
}
