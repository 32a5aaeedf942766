package lang

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"assay/lang/source"
)

const forgeHeader = "#lang forge\nsig A { r: set A }\n"

func compileForgeText(text string) (*Model, source.Diagnostics) {
	return Compile(context.Background(), &source.File{Name: "model.frg", Text: text}, Detected)
}

func TestForgeDiagnostics(t *testing.T) {
	for text, want := range map[string]string{
		"#lang forge/core":                             "3:1: assay does not support `#lang forge/core`",
		"--$ (define x 1)":                             "embedded Racket",
		"option backend smtlibtor":                     "SMT",
		"option problem_type target":                   "target-oriented",
		"run {} minimize_int {#A}":                     "`minimize_int`",
		"test expect { {} is forge_error }":            "`is forge_error`",
		"run {} for 6":                                 "ignores a scope that names no signature",
		"fact { some A }":                              "no facts",
		"sig B { f: A }":                               "3:12: expected `one`",
		"run { some s }":                               "3:12: unknown name `s`",
		"run { add[1] = 1 }":                           "2 or more",
		"run { r in A }":                               "same arity",
		"run {} for 2 B":                               "no signature named `B`",
		"run {} for missing":                           "no inst named `missing`",
		"inst i { j } inst j { i }\nrun {} for i":      "includes itself: i -> j -> i",
		"run {} for { A = `X  r = `X -> `Y }":          "`Y is not among",
		"run {} for { A = `X  A = `Y }":                "conflicts",
		"sig B { n: one Int } run {} for { n = B->9 }": "9 is no integer of 4 bits",
		"run { some `X }":                              "no atom `X",
		`open "missing.frg"`:                           "cannot read",
		`open "model.frg"`:                             "opens itself",
		"run " + strings.Repeat("{", 1e5):              "nested more than",
		"run { A" + strings.Repeat("+A", 2e5):          "operators are chained",
	} {
		_, found := compileForgeText(forgeHeader + text)
		if len(found) == 0 || !strings.Contains(found[0].Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, found, want)
		}
	}
}

const forgeHierarchy = forgeHeader + "sig B, C extends A {}\nsig D { n: set Int }\nsig Small extends Int {}\n"

func TestForgeRefusesBounds(t *testing.T) {
	for bounds, want := range map[string]string{
		"A = `X + `Y  r = `X -> `Y  r = `Y -> `X":  "requires `X -> `Y",
		"A = `X + `Y  r ni A -> `X  r in `X -> A":  "requires `Y -> `X",
		"A = `X  r in A -> A  no r  r ni `X -> `X": "requires `X -> `X",
		"D = `X  n in D -> (1 + 2)  n ni D -> Int": "requires `X -> -8",
		"Small = 1  Small ni 2":                    "requires 2",
		"A = `X + `Y  `X.r = `X  `X.r = `Y":        "`X.r already has a bound",
		"A = `X + `Y  `X.r in `X  `Y.r ni `Y":      "the same one of",
		"A = `X + `Y  no r  `X.r = `Y":             "both as a whole and atom by atom",
		"A = `X  B = `Y":                           "`Y is not among the atoms that the bounds give A",
		"B ni `Y  A in `X":                         "`Y is not among the atoms that the bounds give A",
		"A = `X  D = `Y  r = A -> D":               "D cannot be in this column",
		"D = `X  n = `X -> `X":                     "`X cannot be in this column",
		"r = `A0 -> 1":                             "no atom 1",
		"r = `A0 -> `A4":                           "end at `A3",
		"r = `A0 -> `Stranger":                     "list it in the bound of a signature",
		"#B = 1  r = `B0 -> `B1":                   "end at `B0",
	} {
		model, found := compileForgeText(forgeHierarchy + "run {} for { " + bounds + " }")
		if model != nil || !strings.Contains(found[0].Error(), want) {
			t.Errorf("%s: got %v, want an error with %s", bounds, found, want)
		}
	}
}

func TestForgeWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"option max_trace_length 9":           "did you mean `max_tracelength`?",
		"option steps 9":                      "those that bear on a verdict are",
		"option sb off":                       "takes a number",
		"option test_keep all_":               "one of `first`, `last`",
		"run {} for 1 A for { A = `X + `Y }":  "`A` must have 2 atom(s), and has room for 1",
		"run {} for exactly 3 A for {A = `X}": "`A` must have 3 atom(s), and has room for 1",
		"run {} for { Int = 1 + 2 }":          "set their bit width",
	} {
		model, found := compileForgeText(forgeHierarchy + text)
		if model == nil || len(found) != 1 || !strings.Contains(found[0].Error(), want) {
			t.Errorf("%s: got %v, want one warning with %s", text, found, want)
		}
	}
}

func TestForgeBoundsDrawNoWarning(t *testing.T) {
	const colours = "abstract sig Colour { n: set Int }\none sig Red, Blue extends Colour {}\n"
	for _, text := range []string{
		"option verbose 0  option run_sterling \"view.js\"  option solver Glucose",
		"run {} for { Red = `R  Blue = `B  Colour = Red + Blue  `R.n = 1 + 2 }",
		"run { `R in Red and `R != `B and Red in `R + `B } for { Red = `R  Blue = `B  Colour = `R + `B }",
		"run { `A0 in univ and `A1 not in A }",
	} {
		if _, found := compileForgeText(forgeHeader + colours + text); len(found) > 0 {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

func TestForgeRefusesANameThatTwoOpenedFilesDefine(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"left.frg":  "#lang forge\npred p {}",
		"right.frg": "#lang forge\npred p {}",
		"main.frg":  "#lang forge\nopen \"left.frg\"\nopen \"right.frg\"\nrun { p }",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	model, found := Load(t.Context(), filepath.Join(dir, "main.frg"), Detected)
	if model != nil || !strings.Contains(found[0].Error(), "4:7: `p` is ambiguous") {
		t.Errorf("got %v", found)
	}
}

func TestForgeSourcesHaveTheOpenedFiles(t *testing.T) {
	model, found := Load(t.Context(), "../repl/testdata/forge/hiding.frg", Detected)
	if model == nil {
		t.Fatal(found)
	}
	if sources := model.Sources(); len(sources) != 2 || filepath.Base(sources[1].Name) != "hidden.frg" {
		t.Errorf("got %d files, want hiding.frg and hidden.frg", len(sources))
	}
}

func TestForgePrecedence(t *testing.T) {
	model, _ := compileForgeText(forgeHeader)
	for text, want := range map[string]string{
		"a or b xor c iff d":       "a or (b xor (c iff d))",
		"a => b => c else d":       "a => (b => c else d)",
		"not a until b and c":      "((not a) until b) and c",
		"no a + b ++ c & d -> e":   "no (a + (b ++ (c & (d -> e))))",
		"#a.b[c] !ni ~d'.e":        "(#((a.b)[c])) !ni (((~d)').e)",
		"((a + b)).c - 1":          "((a + b).c) - 1",
		"all x: A | some x or a.b": "all x: A | ((some x) or (a.b))",
	} {
		entry, _ := model.Read(context.Background(), &source.File{Text: text}, Names{})
		if entry.Grouping() != want {
			t.Errorf("%s: got %s, want %s", text, entry.Grouping(), want)
		}
	}
}

func TestForgeUnfinished(t *testing.T) {
	model, _ := compileForgeText(forgeHeader)
	for text, want := range map[string]bool{
		"pred p {": true, "some A and": true, "inst i { A = `X +": true, "assert {} is": true,
		"some A": false, "let x = A": false, "run {} for 2 A": false, "A )": false,
	} {
		if model.Unfinished(context.Background(), text) != want {
			t.Errorf("Unfinished(%q) is not %v", text, want)
		}
	}
}

// FuzzForge asks that any text gives a model or an error with a place.
func FuzzForge(f *testing.F) {
	paths, _ := filepath.Glob("../repl/testdata/forge/*.frg")
	for _, path := range append(paths, "../testdata/relay.frg") {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Add("sig A { r: set A } sig B extends A {}\n" +
		"run { `X in A } for 2 A for { A = `X + `Y  B in A  `X.r ni `Y  r is linear }")
	f.Add("let x = A, y = r | {z: x | z.y ni (sum a: A | 1)}")
	shell, _ := compileForgeText(forgeHeader)
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ReplaceAll(text, "open", "//") // so that no file is read
		model, found := compileForgeText(text)
		if (model == nil) != found.Failed() {
			t.Fatalf("model %v with %v", model, found)
		}
		_, more := shell.Read(context.Background(), &source.File{Text: text}, Names{})
		for _, d := range append(found, more...) {
			if line, _ := d.Span.Position(); line == 0 {
				t.Errorf("no place for %s", d.Message)
			}
		}
	})
}
