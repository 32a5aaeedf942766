//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

const (
	ctrlC, ctrlD, ctrlR, up = "\x03", "\x04", "\x12", "\x1b[A"
	// On is a counter of 32 bits, so the shortest counterexample has 2³² states.
	counter      = "var sig On in Int {}\r"
	endlessCheck = "check { no On and always (all i: Int | i in On' iff not (i in On iff i.^~next in On)) " +
		"implies always On != Int } for 5 Int, 1.. steps\r"
)

// A seat is the user's end of a pseudo-terminal on which the shell runs.
type seat struct {
	*testing.T
	shell    *exec.Cmd
	keyboard *os.File
	normal   *term.State
	unseen   string
}

// sitDown starts the shell, with its history under the folder state.
func sitDown(t *testing.T, state string, arguments ...string) *seat {
	return sitDownWith(t, []string{"XDG_STATE_HOME=" + state}, arguments...)
}

// sitDownWith starts the shell with more variables in its environment.
func sitDownWith(t *testing.T, environment []string, arguments ...string) *seat {
	keyboard, terminal, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	s := &seat{T: t, shell: exec.Command("assay", arguments...), keyboard: keyboard}
	s.shell.Env = append([]string{"PATH=" + os.Getenv("PATH"), "TERM=xterm"}, environment...)
	s.shell.Stdin, s.shell.Stdout, s.shell.Stderr = terminal, terminal, terminal
	s.shell.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	pty.Setsize(keyboard, &pty.Winsize{Rows: 40, Cols: 100})
	s.normal = s.mode()
	if err := s.shell.Start(); err != nil {
		t.Fatal(err)
	}
	hang := time.AfterFunc(2*time.Minute, func() { s.shell.Process.Kill() })
	t.Cleanup(func() {
		hang.Stop()
		s.shell.Process.Kill()
		keyboard.Close()
	})
	return s
}

func (s *seat) mode() *term.State {
	state, err := term.GetState(int(s.keyboard.Fd()))
	if err != nil {
		s.Fatal(err)
	}
	return state
}

// exchange types keys and awaits each text in turn. It gives what came before the last.
func (s *seat) exchange(keys string, awaited ...string) (skipped string) {
	s.Helper()
	s.keyboard.WriteString(keys)
	for _, text := range awaited {
		for chunk := make([]byte, 4096); !strings.Contains(s.unseen, text); {
			n, err := s.keyboard.Read(chunk)
			s.unseen += string(chunk[:n])
			if err != nil {
				s.Fatalf("no %q after %q, but:\n%s", text, keys, s.unseen)
			}
		}
		skipped, s.unseen, _ = strings.Cut(s.unseen, text)
	}
	return skipped
}

func (s *seat) expectEnd() {
	s.Helper()
	s.exchange("", "\x1b[?2004l") // pastes are no longer marked
	if err := s.shell.Wait(); err != nil {
		s.Error(err)
	}
	if !reflect.DeepEqual(s.mode(), s.normal) {
		s.Error("the terminal was not restored")
	}
}

func TestCtrlCStopsASolveAndKeepsTheShell(t *testing.T) {
	s := sitDown(t, t.TempDir(), "--color=never", "../../testdata/mutex.als")
	s.exchange("", "assay> ")
	s.exchange(counter, "assay> ")
	s.exchange("run handOver\r", "assay #1 state 0> ")
	s.exchange(endlessCheck, "nothing new in")
	s.exchange(ctrlC, "unknown: interrupted; there is no counterexample of up to", "state 0> ")
	s.exchange(":state +\r", "state 1> ")
	s.exchange("one Waiting\r", "true", "state 1> ")
	s.exchange(ctrlD)
	s.expectEnd()
}

func TestCtrlDDuringASolveEndsTheShellAfterIt(t *testing.T) {
	s := sitDown(t, t.TempDir(), "--color=never", "--timeout=2s", "../../testdata/mutex.als")
	s.exchange("", "assay> ")
	s.exchange(counter, "assay> ")
	s.exchange(endlessCheck, "Ctrl-C stops")
	s.exchange(ctrlD, "unknown: the time limit")
	s.expectEnd()
}

func TestBeingTerminatedRestoresTheTerminal(t *testing.T) {
	s := sitDown(t, t.TempDir(), "--color=never")
	s.exchange("", "assay> ")
	s.exchange("half", "half")
	if reflect.DeepEqual(s.mode(), s.normal) {
		t.Error("the terminal should be raw at the prompt")
	}
	s.shell.Process.Signal(syscall.SIGTERM)
	s.expectEnd()
}

func TestTabCompletes(t *testing.T) {
	s := sitDown(t, t.TempDir(), "--color=never")
	s.exchange("", "assay> ")
	s.exchange(":loa\t", ":load")
	s.exchange(" ../../testdata/kitchen.a\t\r", "loaded", "assay> ")
	s.exchange("run sau\t\r", "#1> ")
	s.exchange("Special$\t", "Special$0")
	s.exchange(".war\t", "warns")
	s.exchange(" in Aller\t", "in Allergen")
	s.exchange("\r", "true")
}

func TestKeywordsAreColouredAsTheyAreTyped(t *testing.T) {
	s := sitDown(t, t.TempDir())
	s.exchange("", "assay>")
	s.exchange("some 12", "\x1b[36msome\x1b[0m \x1b[33m12\x1b[0m")
}

func TestPastingATabIndentedModel(t *testing.T) {
	s := sitDown(t, t.TempDir(), "--color=never")
	s.exchange("", "assay> ")
	const model = "sig Node {\n\tlink:\tlone Node,\n\ttag: Later\n}\nsig Later {}\n{\n\tsome tag\n}\n\nfact {\n" +
		"\tall n: Node |\n\n\t\tn.link = n\n}\nrun {} for 1 but exactly 1 Node\n"
	if screen := s.exchange("\x1b[200~"+model+"\x1b[201~", "#1> "); strings.Contains(screen, "error") {
		t.Error(screen)
	}
	s.exchange("link\r", "Node$0 -> Node$0", "#1> ")
	s.exchange("\x1b[200~plus[3, 3]\n:type link\nplus[3, 4]\x1b[201~", "4]")
	s.exchange("\r", "6\r\n", "Node", "7\r\n")
}

func TestHistoryOutlivesTheShell(t *testing.T) {
	state := t.TempDir()
	first, second := sitDown(t, state, "--color=never"), sitDown(t, state, "--color=never")
	if greeting := first.exchange("", "assay> "); strings.Count(greeting, "\n") != 2 ||
		!strings.Contains(greeting, "Try ") {
		t.Errorf("a first start says %q", greeting)
	}
	second.exchange("", "assay> ")
	first.exchange("mul[2,\r", "...> ")
	first.exchange("3]\r", "6\r\n", "assay> ")
	second.exchange("minus[1, 5]\r", "-4\r\n", "assay> ")
	for _, s := range []*seat{first, second} {
		s.exchange(ctrlD)
		s.expectEnd()
	}
	if file, err := os.Stat(filepath.Join(state, "assay", "history")); err != nil || file.Mode().Perm() != 0o600 {
		t.Errorf("the history file: %v, %v", file, err)
	}

	later := sitDown(t, state, "--color=never")
	if greeting := later.exchange("", "assay> "); strings.Contains(greeting, "Try ") {
		t.Errorf("a later start says %q", greeting)
	}
	later.exchange(up+"\r", "-4\r\n", "assay> ")
	later.exchange(ctrlR+"mul", "mul[2,↵3]")
	later.exchange("\r", "6\r\n")
}
