package editor

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
)

const (
	up            = "\x1b[A"
	down          = "\x1b[B"
	left          = "\x1b[D"
	forwardDelete = "\x1b[3~"
	ctrlC         = "\x03"
	ctrlD         = "\x04"
	ctrlK         = "\x0b"
	ctrlR         = "\x12"
	ctrlZ         = "\x1a"
)

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

func TestKeys(t *testing.T) {
	wide := strings.Repeat("w", 100)
	for name, c := range map[string]struct {
		keys  string
		lines []string
	}{
		"editing":                 {"ac" + left + "b\r", []string{"abc"}},
		"delete":                  {forwardDelete + "ab" + left + forwardDelete + "\r", []string{"a"}},
		"Ctrl-D within text":      {"ab" + left + ctrlD + "\r", []string{"a"}},
		"Ctrl-Space":              {"a\x00b\r", []string{"ab"}},
		"a typed mark":            {"-- ↵ x\r", []string{"-- ↵ x"}},
		"paste without marks":     {"sig A {\r\n\tPer\tx\t\r}\r", []string{"sig A {", "  Per  x  ", "}"}},
		"indenting":               {"\t\r", []string{"  "}},
		"completion":              {"some Per\t\r", []string{"some Person"}},
		"common start":            {"N\t\r", []string{"Nœud"}},
		"menu":                    {"Nœud\t\t\t\r\r", []string{"Nœud2"}},
		"Ctrl-K in a menu":        {"Nœud\t\t" + ctrlK + "\r", []string{"Nœud"}},
		"menu wider than a row":   {"w\t\t\t" + down + "\r", []string{wide}},
		"recall":                  {up + up + "\r" + up + "\r", []string{"first", "some A -- why\nno B"}},
		"search":                  {ctrlR + "WHY\r", []string{"some A -- why\nno B"}},
		"remember after a recall": {up + up + ";\r" + up + "\r", []string{"first;", "whole\nfirst;"}},
		"Home and End in xterm":   {"b\x1b[Ha\x1b[Fc\x1bOH(\x1bOF)\r", []string{"(abc)"}},
		"Home and End in tmux":    {"b\x1b[1~a\x1b[4~c\r", []string{"abc"}},
		"Home and End in rxvt":    {"b\x1b[7~a\x1b[8~c\r", []string{"abc"}},
		"a key that starts alike": {"ac\x1b[15~\x1b[1;5Db\r", []string{"abc"}},
		"paste": {
			pasted("sig A {\r\n\tPer\t\n\n} -- ~r\x03\x04\f.") + "!\r",
			[]string{"sig A {", "  Per  ", "", "} -- ~r .!"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			u := startEditor(t)
			u.types(c.keys)
			for _, line := range c.lines {
				u.expects(fmt.Sprintf("%q", line))
			}
		})
	}
}

func TestLineBreaksAreShown(t *testing.T) {
	u := startEditor(t)
	u.types(up)
	u.sees("some A -- why↵no B")
	u.types("\r")
	u.sees("↵no B\r\n")
}

func TestPasteLargerThanTheTerminalsBuffer(t *testing.T) {
	const lines = 300
	var text strings.Builder
	for i := range lines {
		fmt.Fprintf(&text, "\tsig Atom%d {}\n", i)
	}
	u := startEditor(t)
	u.types(pasted(text.String()))
	for i := range lines {
		u.expects(fmt.Sprintf(`"  sig Atom%d {}"`, i))
	}
}

func TestCtrlCAndCtrlDAtThePrompt(t *testing.T) {
	u := startEditor(t)
	u.types("dropped" + ctrlC + "kept\r" + ctrlD)
	u.expects(ErrInterrupted.Error(), `"kept"`, "EOF", "closed <nil>", "exit 0")
	u.expectsRaw(false)
}

func TestCtrlCBetweenLinesIsASignal(t *testing.T) {
	u := startEditor(t)
	u.expectsRaw(true)
	u.types("solve\r")
	u.expects(`"solve"`)
	u.sees(unmarkPastes)
	u.expectsRaw(false)
	u.types(ctrlC)
	u.expects("interrupt")
	u.sees(markPastes)
}

func TestTypingAhead(t *testing.T) {
	u := startEditor(t)
	u.types("solve\rearly\r")
	u.expects(`"solve"`)
	u.types("Per\tone\rtw")
	u.sees("one\r\ntw")
	u.signals(u.program, syscall.SIGUSR1)
	u.expects(syscall.SIGUSR1.String(), `"early"`, `"Per  one"`)
	u.types("o\r")
	u.expects(`"two"`)
}

func TestCtrlDTypedAhead(t *testing.T) {
	u := startEditor(t)
	u.types("solve\r")
	u.expects(`"solve"`)
	u.types("last\r" + ctrlD + "echo")
	u.sees("echo")
	u.signals(u.program, syscall.SIGUSR1)
	u.expects(syscall.SIGUSR1.String(), `"last"`, "EOF", "closed <nil>", "exit 0")
}

func TestCloseDuringARead(t *testing.T) {
	u := startEditor(t)
	u.types("half")
	u.sees("half")
	u.signals(u.program, syscall.SIGTERM)
	u.expects("EOF", "closed <nil>", "exit 0")
	u.sees(unmarkPastes)
	u.expectsRaw(false)
}

func TestCtrlZStopsOnlyTheJob(t *testing.T) {
	u := startEditor(t)
	u.types("half" + ctrlZ)
	u.expects("stopped")
	u.sees(unmarkPastes)
	u.expectsRaw(false)
	u.signals(u.parent, syscall.SIGUSR1)
	u.sees(testPrompt + "half")
	u.expectsRaw(true)
	u.types("way\r")
	u.expects(`"halfway"`)
}

func TestADumbTerminalGetsOnlyThePrompt(t *testing.T) {
	u := startEditorOn(t, "dumb")
	u.expectsRaw(false)
	u.types("some A\r")
	u.expects(`"some A"`)
	if shown := u.sees(testPrompt); shown != "some A\r\n" {
		t.Errorf("between two prompts, the screen shows %q", shown)
	}
	u.types("dropped" + ctrlC)
	u.expects(ErrInterrupted.Error())
	u.types("kept\r" + ctrlD)
	u.expects(`"kept"`, "EOF", "closed <nil>", "exit 0")
}

func TestCloseDuringAReadOnADumbTerminal(t *testing.T) {
	u := startEditorOn(t, "dumb")
	u.signals(u.program, syscall.SIGTERM)
	u.expects("EOF", "closed <nil>", "exit 0")
}
