package repl

import (
	"context"
	"errors"
	"strings"
	"testing"
)

// A cancellingWriter cancels a context when its text is written.
type cancellingWriter struct {
	screen *strings.Builder
	text   string
	cancel context.CancelFunc
}

func (w cancellingWriter) Write(p []byte) (int, error) {
	if strings.Contains(string(p), w.text) {
		w.cancel()
	}
	return w.screen.Write(p)
}

func TestAnInterruptionEndsALongListing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	shell := newTestShell(t)
	screen := Output{Writer: cancellingWriter{&shell.screen, "-64 -> -64", cancel}}
	shell.session = NewSession(Config{Results: screen, Messages: screen})
	shell.expect("sig A {}\nrun {} for 7 Int")
	status := shell.session.Script(ctx, strings.NewReader(":show Int -> Int -> 0"))
	if lines := strings.Count(shell.screen.String(), "\n"); status != Interrupted || lines > 1000 {
		t.Errorf("status %d, and %d lines of 16384 are written", status, lines)
	}
	shell.expect(":next", "instance 2")
}

func TestEverySubcommandKeepsToTheTimeLimit(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A { r: set A } run { r.r in r } for 40")
	shell.expect(":set timeout 1ns")
	for _, format := range []Format{Table, CNF} {
		status := shell.session.Exec(t.Context(), ExecRequest{Path: "m.als", Format: format})
		if status != Undecided || strings.Contains(shell.screen.String(), "p cnf") {
			t.Errorf("%s has status %d: %.100s", format, status, &shell.screen)
		}
	}
	if status := shell.session.Vet(t.Context(), []string{"m.als"}); status != Undecided {
		t.Errorf("vet has status %d", status)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestResultsThatCannotBeWrittenAreAnError(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A { r: set A } run {} for 9") // far too many instances to go on after the failure
	session := NewSession(Config{Results: Output{Writer: fullDisk{}}, Messages: Output{Writer: &shell.screen}})
	for _, format := range []Format{Table, Tuples, XML, Dot, CNF} {
		shell.screen.Reset()
		status := session.Exec(t.Context(), ExecRequest{Path: "m.als", Format: format, Instances: AllInstances})
		if status != Failed || strings.Count(shell.screen.String(), "no space left") != 1 {
			t.Errorf("%s has status %d: %s", format, status, &shell.screen)
		}
	}
	if status := session.Script(t.Context(), strings.NewReader("1")); status != Failed {
		t.Errorf("a script has status %d", status)
	}
}
