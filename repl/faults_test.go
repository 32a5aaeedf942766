package repl

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"assay/kodkod/sat"
)

func TestScriptsInAnyEncoding(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			script, err := e.NewEncoder().String(strings.ReplaceAll("one sig Café {} -- é\nrun {}\nplus[#Café,\n"+
				"2] +\n4\n:type Café", "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			newTestShell(t).expect(script, "Café$0", "{3, 4}", "!error")
		}
	}
}

func TestAnInstanceThatBreaksAFactLoadsWithAWarning(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.als", "sig A {} fact few { lone A }")
	shell.expect("sig A {}\nrun { #A = 2 }\n:save two.xml\n:load m.als\n:open two.xml\n#A", "warning",
		"does not meet fact few", "\n2\n")
	shell.screen.Reset()
	status := shell.session.Eval(t.Context(), EvalRequest{Path: "m.als", Instance: "two.xml",
		Input: strings.NewReader("\ufeff#A\rno A\r")})
	if got := shell.screen.String(); status != OK || !strings.Contains(got, "does not meet fact few") ||
		!strings.HasSuffix(got, "\n2\nfalse\n") {
		t.Errorf("status %d:\n%s", status, got)
	}
}

func TestWhatIsTooLargeIsRefusedAndTheShellLivesOn(t *testing.T) {
	shell := newTestShell(t)
	model := "sig A { r: set A } pred p0[x: A] { some x.r } fun f0[x: A]: A { x.r }\n"
	for i := range 60 {
		model += fmt.Sprintf("pred p%[2]d[x: A] { p%[1]d[x] and p%[1]d[x.r] } "+
			"fun f%[2]d[x: A]: A { f%[1]d[x] + f%[1]d[x.r] }\n", i, i+1)
	}
	shell.write("m.als", model)
	shell.expect(":load m.als\nrun { one A and some r }\np10[A]", "true")
	for entry, refusal := range map[string]string{
		"univ" + strings.Repeat("->univ", 7): "too large",
		"run {} for 30 Int":                  "unknown",
		"p60[A]":                             "`p60` expands to over",
		"f60[A]":                             "`f60` expands to over",
		":why p60[A]":                        "`p60` expands to over",
	} {
		shell.expect(entry+"\nA", refusal, "{A$0}")
	}
}

func TestTheTimeLimitStopsLongWorkAndTheSearchGoesOn(t *testing.T) {
	const endless = "all a, b, c, d, e, f, g, h, i, j: Int | some a + b + c + d + e + f + g + h + i + j"
	shell := newTestShell(t)
	shell.expect("sig A { r: set A }\nrun { some r } for 9")
	for _, entry := range []string{endless, ":why " + endless, ":count"} {
		shell.expect(":set timeout 50ms\n"+entry, "time limit")
		shell.expect(":set timeout 1h\n:next", "instance", "!error", "!no more")
	}
	shell.expect(":set timeout 1ns\n:minimize", "time limit")
	shell.expect(":set timeout 1h\n:minimize\n#r", "\n1\n", "!error")
	shell.expect("run { some r and no A }\n:set timeout 1ns\n:core", "time limit")
	shell.expect(":set timeout 1h\n:core\n:next", "no A", "!error", "!no more")
}

// A faultyWriter panics once, when it is armed.
type faultyWriter struct {
	*strings.Builder
	armed bool
}

func (w *faultyWriter) Write(p []byte) (int, error) {
	if w.armed {
		w.armed = false
		panic("a slip")
	}
	return w.Builder.Write(p)
}

func (w *faultyWriter) WriteString(text string) (int, error) { return w.Write([]byte(text)) }

func TestAPanicIsReportedAndNothingIsLost(t *testing.T) {
	shell := newTestShell(t)
	results := &faultyWriter{Builder: &shell.screen}
	solverFails := false
	newSolver := func() sat.Solver {
		if solverFails {
			panic("no solver")
		}
		return sat.New()
	}
	messages := Output{Writer: &shell.screen}
	shell.session = NewSession(Config{Results: Output{Writer: results}, Messages: messages, Solver: newSolver})
	shell.expect("sig A {}\nrun { one A }")
	results.armed = true
	shell.expect("A\n#A", "bug in assay", "a slip", "\n1\n")

	solverFails = true // on the goroutine that translates
	shell.expect("run {}", "bug in assay", "no solver")
	solverFails = false
	shell.expect("A\nrun { no A }", "{A$0}", "instance found")
}

func TestAFailedForgeTestSaysSo(t *testing.T) {
	shell := newTestShell(t)
	shell.write("m.frg", "#lang forge\nsig A {}\ntest expect { empty: { some A } is unsat }")
	shell.expect(":load m.frg\n:exec all", "the test failed", "!`expect`")
}
