package repl

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestScriptsInAnyEncoding(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			script, err := e.NewEncoder().String(strings.ReplaceAll("one sig Café {} -- é\nrun {}\nplus[#Café,\n2] +\n4\n:type Café", "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			newDesk(t).expect(script, "Café$0", "{3, 4}", "!error")
		}
	}
}

func TestAnInstanceThatBreaksAFactLoadsWithAWarning(t *testing.T) {
	d := newDesk(t)
	d.write("m.als", "sig A {} fact few { lone A }")
	d.expect("sig A {}\nrun { #A = 2 }\n:save two.xml\n:load m.als\n:open two.xml\n#A", "warning", "does not meet fact few", "\n2\n")
	d.screen.Reset()
	status := d.session.Eval(t.Context(), EvalRequest{Path: "m.als", Instance: "two.xml", Input: strings.NewReader("\ufeff#A\rno A\r")})
	if got := d.screen.String(); status != OK || !strings.Contains(got, "does not meet fact few") || !strings.HasSuffix(got, "\n2\nfalse\n") {
		t.Errorf("status %d:\n%s", status, got)
	}
}

func TestWhatIsTooLargeIsRefusedAndTheShellLivesOn(t *testing.T) {
	d := newDesk(t)
	model := "sig A { r: set A } pred p0[x: A] { some x.r } fun f0[x: A]: A { x.r }\n"
	for i := range 60 {
		model += fmt.Sprintf("pred p%[2]d[x: A] { p%[1]d[x] and p%[1]d[x.r] } fun f%[2]d[x: A]: A { f%[1]d[x] + f%[1]d[x.r] }\n", i, i+1)
	}
	d.write("m.als", model)
	d.expect(":load m.als\nrun { one A and some r }\np10[A]", "true")
	for entry, refusal := range map[string]string{
		"univ" + strings.Repeat("->univ", 7): "too large",
		"run {} for 30 Int":                  "unknown",
		"p60[A]":                             "`p60` expands to over",
		"f60[A]":                             "`f60` expands to over",
		":why p60[A]":                        "`p60` expands to over",
	} {
		d.expect(entry+"\nA", refusal, "{A$0}")
	}
}

func TestTheTimeLimitStopsLongWorkAndTheSearchGoesOn(t *testing.T) {
	const endless = "all a, b, c, d, e, f, g, h, i, j: Int | some a + b + c + d + e + f + g + h + i + j"
	d := newDesk(t)
	d.expect("sig A { r: set A }\nrun { some r } for 9")
	for _, entry := range []string{endless, ":why " + endless, ":count"} {
		d.expect(":set timeout 50ms\n"+entry, "time limit")
		d.expect(":set timeout 1h\n:next", "instance", "!error", "!no more")
	}
	d.expect(":set timeout 1ns\n:minimize", "time limit")
	d.expect(":set timeout 1h\n:minimize\n#r", "\n1\n", "!error")
	d.expect("run { some r and no A }\n:set timeout 1ns\n:core", "time limit")
	d.expect(":set timeout 1h\n:core\n:next", "no A", "!error", "!no more")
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
	d := newDesk(t)
	results := &faultyWriter{Builder: &d.screen}
	d.session = NewSession(Config{Results: Output{Writer: results}, Messages: Output{Writer: &d.screen}})
	d.expect("sig A {}\nrun { one A }")
	results.armed = true
	d.expect("A\n#A", "bug in assay", "a slip", "\n1\n")

	fact := d.session.model.Facts
	d.session.model.Facts = append(fact, nil) // which the goroutine that translates trips over
	d.expect("run {}", "bug in assay")
	d.session.model.Facts = fact
	d.expect("A\nrun { no A }", "{A$0}", "instance found")
}

func TestAFailedForgeTestSaysSo(t *testing.T) {
	d := newDesk(t)
	d.write("m.frg", "#lang forge\nsig A {}\ntest expect { empty: { some A } is unsat }")
	d.expect(":load m.frg\n:exec all", "the test failed", "!`expect`")
}
