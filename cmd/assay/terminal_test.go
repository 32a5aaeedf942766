//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

func TestCtrlCStopsASolveAndKeepsTheShell(t *testing.T) {
	historyFile := filepath.Join(t.TempDir(), "history")
	shell := exec.Command("assay", "../../testdata/mutex.als")
	shell.Env = append(os.Environ(), "ASSAY_HISTORY="+historyFile, "TERM=xterm", "NO_COLOR=1")
	terminal, err := pty.StartWithSize(shell, &pty.Winsize{Rows: 40, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	defer time.AfterFunc(2*time.Minute, func() { shell.Process.Kill() }).Stop() // so that a hang fails

	var screen string
	exchange := func(keys, awaited string) {
		t.Helper()
		terminal.WriteString(keys)
		for chunk := make([]byte, 4096); !strings.Contains(screen, awaited); {
			n, err := terminal.Read(chunk)
			if screen += string(chunk[:n]); err != nil {
				t.Fatalf("no %q after %q, but:\n%s", awaited, keys, screen)
			}
		}
		_, screen, _ = strings.Cut(screen, awaited)
	}
	exchange("", "assay> ")
	exchange("run handOver\r", "assay #1 state 0> ")
	exchange("check {\r", "...> ")
	exchange("always lone Holding } for 1.. steps\r", "nothing new in")
	exchange("\x03", "unknown: interrupted; there is no counterexample of up to")
	exchange("", "assay #1 state 0> ")
	exchange(":state +\r", "assay #1 state 1> ")
	exchange("one Wait\t\r", "true")
	exchange("", "assay #1 state 1> ")
	terminal.WriteString("\x04")
	if err := shell.Wait(); err != nil {
		t.Error(err)
	}
	if kept, _ := os.ReadFile(historyFile); !strings.Contains(string(kept), `"check {\nalways lone Holding } for 1.. steps"`) {
		t.Errorf("the history is %q", kept)
	}
}
