package lang

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"assay/lang/source"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, c := range []struct{ name, text string }{
		{"spaces.als", "sig\u00a0A\u202f{}\u200b run { some\u00a0A }"},
		{"accents.als", "sig Caf\u00e9 {} run { some Cafe\u0301 }"},
		{"primes.als", "sig A {} run { some a, a’: A | a != a' }"},
		{"saved.frg", "\u00a0#lang forge\nsig\u00a0Caf\u00e9 {}\u200b run { some Cafe\u0301 }"},
		{"front.md", "---\ntitle: x\n---\nProse.\n```alloy\nsig A {}\n```\n```java\nint x;\n```\n"},
		{"front.als", "---\ntitle: x\n---\n```alloy\nsig A {}\n```\n"},
		{"tildes.MD", "~~~ alloy\nsig A {}\n~~~\nProse.\n    ```Alloy\n    run { some A }\n    ```"},
		{"list.markdown", "1. ```{.alloy}\n   sig A {}\n   ```\n"},
		{"paper.md", "Prose.\n```alloy\nmodel M { domain {Cafe\u0301}\n```\n" +
			"More.\n```alloy\ncond C { some\u00a0Caf\u00e9 } }\n```\n"},
	} {
		model, found := compileText(t, c.name, c.text)
		if model == nil || len(model.Sigs) != 1 {
			t.Errorf("%s does not give one signature: %v", c.name, found)
		}
	}
}

func folderWith(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestModulesAsPeopleSaveThem(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"модель 1.ALS": "open caf\u00e9 -- \x92\ropen loud\r\n" +
			"fact { some Cr\u00e8me + Th\u00e9 }\rfact { some Milk }",
		"cafe\u0301.als": "sig Cr\xe8me {}",
		"loud.ALS":       "\ufeffsig The\u0301 {}",
	})
	_, found := Load(t.Context(), filepath.Join(dir, "модель 1.ALS"), Detected)
	if len(found) != 1 || found[0].Span.Text() != "Milk" {
		t.Fatalf("got %v, want only Milk to be unknown", found)
	}
	if line, column := found[0].Span.Position(); line != 4 || column != 13 {
		t.Errorf("Milk is at %d:%d, want 4:13", line, column)
	}
}

func TestSuppliedFilesStandInForTheComputers(t *testing.T) {
	saved := map[string]string{
		"m.als": "open lib\nfact { some Saved + New }", "lib.als": "sig Saved {}",
		"m.frg": "#lang forge\nopen \"lib.frg\"\nrun { some Saved + New }", "lib.frg": "#lang forge\nsig Saved {}",
	}
	supplied := fstest.MapFS{}
	for name, text := range saved {
		supplied["models/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	t.Chdir(folderWith(t, saved))
	for folder, files := range map[string]Files{"": {}, "/models/": {FS: supplied}} {
		for _, main := range []string{"m.als", "m.frg"} {
			files.Overlay = nil
			_, found := files.Load(t.Context(), folder+main, Detected)
			if len(found) != 1 || found[0].Span.Text() != "New" {
				t.Errorf("%s gives %v, want only New to be unknown", folder+main, found)
			}
			files.Overlay = map[string]string{
				folder + "./lib.als": "open unsaved\r\nsig Saved {}", folder + "unsaved.als": "sig New {}",
				folder + "lib.frg": "#lang forge\nsig Saved, New {}",
			}
			if model, found := files.Load(t.Context(), folder+main, Detected); model == nil {
				t.Errorf("%s, with unsaved files, gives %v", folder+main, found)
			}
		}
	}
	if model, _ := (Files{FS: supplied}).Load(t.Context(), "lib.als", Detected); model != nil {
		t.Error("a file of the computer is read in spite of the FS")
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	chain := strings.Repeat("-univ", 60_000)
	for _, c := range []struct {
		name, text string
		code       source.Code
		want       string
	}{
		{"a.als", "sig A { s: “x” }", source.Syntax, "typographic quote"},
		{"a.als", "sig A { s: ‘x’ }", source.Syntax, "typographic quote"},
		{"a.als", "sig A {} – a comment", source.Syntax, "typographic dash"},
		{"a.frg", "#lang forge\nopen “b.frg”", source.Syntax, "typographic quote"},
		{"a.frg", "#lang forge\nsig A {} – a comment", source.Syntax, "typographic dash"},
		{"a.frg", "// sig A {}\n", source.Empty, "no Forge"},
		{"a.als", "", source.Empty, "no Alloy"},
		{"a.als", "---\n// sig A {}\n", source.Empty, "no Alloy"},
		{"a.md", "```alloy\n```\n", source.Empty, "no Alloy"},
		{"a.md", "```\nsig A {}\n```\n", source.Syntax, "no ```alloy block"},
		{"a.als", "fact " + strings.Repeat("{", 100_000), source.Limit, "nested"},
		{"a.als", "fact { " + strings.Repeat("(", 100_000), source.Limit, "nested"},
		{"a.als", "fact { let " + strings.Repeat("x = univ, ", 20_000), source.Limit, "nested"},
		{"a.als", "fact { no (univ" + chain + ")" + chain, source.Limit, "chained"},
		{"a.frg", "#lang forge\nrun { " + strings.Repeat("(", 100_000), source.Limit, "nested"},
		{"a.als", "model M { domain {A} inv { " + strings.Repeat("(", 100_000), source.Limit, "nested"},
		{"a.als", "model M { domain {A} inv { some A." + strings.Repeat("~", 100_000), source.Limit, "nested"},
	} {
		_, found := compileText(t, c.name, c.text)
		if len(found) != 1 || found[0].Code != c.code || !strings.Contains(found[0].Message, c.want) {
			t.Errorf("%.40q gives %v, want one %s with %q", c.text, found, c.code, c.want)
		}
	}
}

func TestRepeatedDiagnosticsAreAbridged(t *testing.T) {
	_, found := compileText(t, "a.als", "sig A {} fact { "+strings.Repeat("some A ", 1000)+"}")
	if len(found) != maxAlike+1 || found[maxAlike].Severity != source.Note {
		t.Errorf("%d diagnostics, want %d and a note", len(found), maxAlike)
	}
}

var longFlatModels = map[string]string{
	"union":      "one sig A { f: set A } fact { f = A->A" + strings.Repeat(" + A->A", 50_000) + " }",
	"block":      "sig A {} fact {\n" + strings.Repeat("some A\n", 50_000) + "}",
	"unionForge": "#lang forge\none sig A { f: set A } run { f = A->A" + strings.Repeat(" + A->A", 50_000) + " }",
	"blockForge": "#lang forge\nsig A {} run {\n" + strings.Repeat("some A\n", 50_000) + "}",
	"block2001":  "model M { domain {A} inv {\n" + strings.Repeat("some A\n", 50_000) + "} }",
}

func TestLongFlatInputIsOrdinary(t *testing.T) {
	for name, text := range longFlatModels {
		if model, found := compileText(t, "a.als", text); model == nil {
			t.Errorf("%s: %v", name, found[0])
		}
	}
}
