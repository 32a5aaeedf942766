package shell

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"assay/repl/internal/console"
)

// drawn types lines, and then a command that writes a file of that name. It gives the file.
func drawn(t *testing.T, command, name string, lines ...string) string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil && filepath.Ext(name) != ".dot" {
		t.Skip("Graphviz is not installed")
	}
	path := filepath.Join(t.TempDir(), name)
	_, typed := scripted(t)
	typed(append(lines, fmt.Sprintf(command, path))...)
	picture, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(picture)
}

func expectParts(t *testing.T, picture string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(picture) {
			t.Errorf("no %s in:\n%s", pattern, picture)
		}
	}
}

func TestInstanceAsDot(t *testing.T) {
	picture := drawn(t, ":graph %s", "game over 2.dot",
		"sig A { n: Int, r: B -> B, peer: A } sig B {}",
		"sig S in A {}",
		"open util/ordering[B]",
		"run { some a: A | S = a and A.n = 3 and r = a->first->last and peer = A->A - iden } for exactly 2 A, 2 B",
		":unhide B")
	expectParts(t, picture,
		`>A\$\d<.*\(S\).*\(\$\w+\).*n: 3`, `-> "0 B\$1" \[label="r\[B\$0\]"`, `label="peer".*dir=both`)
	fills := map[string]bool{}
	for _, fill := range regexp.MustCompile(`fillcolor="[^"]*"`).FindAllString(picture, -1) {
		fills[fill] = true
	}
	if len(fills) != 2 || strings.Contains(picture, "Ord") || strings.Count(picture, "->") != 2 {
		t.Errorf("want two colours, two arrows and no ordering:\n%s", picture)
	}
}

func TestChangesAreMarked(t *testing.T) {
	picture := drawn(t, ":graph %s", "trace.dot",
		"one sig A { var r: set A }",
		"var sig B {}",
		"run { no r + B->B and after (some r and one B and after always no r + B->B) }")
	expectParts(t, picture,
		`"0 A\$0" -> .*style=invis`, `"1 A\$0" -> .*>\+ r<.*penwidth`, `"2 A\$0" -> .*>- r<.*dashed`,
		`"0 B\$0" .*style=invis`, `"1 B\$0" \[.*>\+ B`, `"2 B\$0" \[.*>- B`, "then back to state 2")
}

// places gives the position in an SVG picture of the first text after each match of a pattern.
func places(picture, pattern string) (xs, ys []float64) {
	text := regexp.MustCompile(`(?s)` + pattern + `.*?<text[^>]* x="([-\d.]+)" y="([-\d.]+)"`)
	for _, match := range text.FindAllStringSubmatch(picture, -1) {
		x, _ := strconv.ParseFloat(match[1], 64)
		y, _ := strconv.ParseFloat(match[2], 64)
		xs = append(xs, x)
		ys = append(ys, y)
	}
	return xs, ys
}

func TestStatesWrapIntoRowsInReadingOrder(t *testing.T) {
	picture := drawn(t, ":graph %s", "trace.svg",
		"one sig Counter { var n: Int }",
		"run { Counter.n = 0 and always Counter.n' = (Counter.n = 7 => 0 else Counter.n.next) }")
	xs, ys := places(picture, `class="cluster"`)
	if len(xs) != 8 {
		t.Fatal("want 8 states in", picture)
	}
	rows := 1
	for i := 1; i < len(xs); i++ {
		switch {
		case xs[i] > xs[i-1] && math.Abs(ys[i]-ys[i-1]) < 20:
		case xs[i] < xs[i-1] && ys[i] > ys[i-1]:
			rows++
		default:
			t.Errorf("state %d is out of order: %v %v", i, xs, ys)
		}
	}
	if rows != 2 {
		t.Errorf("%d rows, want 2", rows)
	}
}

func TestStringsStayText(t *testing.T) {
	const typed, shown = `"<b>&lt;]]> \\N \"q\" 字` + "\x1b\a" + `"`, `"<b>&lt;]]> \\N \"q\" 字\x1b\a"`
	model := []string{"one sig A { s: String, r: String -> A }", "run { A.s = " + typed + " and r = A->A.s->A }"}
	var texts string
	for svg := xml.NewDecoder(strings.NewReader(drawn(t, ":graph %s", "a.svg", model...))); ; {
		token, err := svg.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts += string(text)
		}
	}
	_, types := scripted(t)
	types(model...)
	for _, picture := range []string{texts, types(":graph")} {
		expectParts(t, picture, regexp.QuoteMeta("s: "+shown), regexp.QuoteMeta("r["+shown+"]"))
	}
}

func TestDiagramAsDot(t *testing.T) {
	model := []string{
		"abstract sig A { n: Int }", "sig B, C extends A {}", "var sig S in A {}",
		"one sig D extends B { f, g: disj some C, var h: B lone -> one S }",
	}
	expectParts(t, drawn(t, ":diagram %s", "model.dot", model...),
		`"A" \[label=<abstract <b>A</b>.*n: one Int`, `"A" -> "under A" .*arrowtail=normal`,
		`"under A" -> "C"`, `"B" -> "D" .*arrowtail=empty`,
		`"A" -> "S" .*label=" in"`,
		`"D" -> "C" \[label=" f, g ", taillabel="\?", headlabel="\+"`,
		`"D" -> "S" \[label=" h\[B lone\] ", taillabel="", headlabel="!".*dashed`)
	expectParts(t, drawn(t, ":diagram %s", "model.png", model...), "^.PNG")
}

func TestDrawingWithoutGraphviz(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	var messages strings.Builder
	s := newShell(console.Stream{Writer: io.Discard}, &messages)
	status := s.Script(t.Context(), strings.NewReader(":diagram "+filepath.Join(folder, "a.svg")))
	left, _ := os.ReadDir(folder)
	saysWhy := strings.Contains(messages.String(), "needs the `dot` program of Graphviz")
	if status != console.Failed || len(left) > 0 || !saysWhy {
		t.Errorf("status %d, files %v, %s", status, left, &messages)
	}
}
