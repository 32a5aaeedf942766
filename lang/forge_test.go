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
		if _, found := compileForgeText(forgeHeader + text); len(found) == 0 || !strings.Contains(found[0].Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, found, want)
		}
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
		if entry, _ := model.Read(context.Background(), &source.File{Text: text}, Names{}); entry.Grouping() != want {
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
	f.Add("sig A { r: set A } sig B extends A {} run { `X in A } for 2 A for { A = `X + `Y  B in A  `X.r ni `Y  r is linear }")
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
