package lang

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"assay/lang/core"
	"assay/lang/source"
)

func TestAVeryLongUnionIsWidenedToCoverItsTuples(t *testing.T) {
	for _, parent := range []string{"extends A", ""} {
		var text strings.Builder
		var tuples []string
		for i := range 100 {
			fmt.Fprintf(&text, "one sig a%d %s {}\n", i, parent)
			for j := range 50 {
				tuples = append(tuples, fmt.Sprintf("a%d->a%d", i, j))
			}
		}
		text.WriteString("sig A {} one sig B { f: " + strings.Join(tuples, "+") + " }")
		model, found := compileText(t, "a.als", text.String())
		if model == nil {
			t.Fatal(found[0])
		}
		typ := model.Fields[0].Type
		for _, sig := range model.Sigs {
			covers := func(p core.Product) bool { return sig.Within(p[1]) }
			if sig.Name[0] == 'a' && !slices.ContainsFunc(typ, covers) || len(typ) > 256 {
				t.Fatalf("the type %s is too long, or leaves out %s", typ, sig.Name)
			}
		}
	}
}

func TestCyclesAreNamedAndImportsBounded(t *testing.T) {
	files := map[string]string{
		"a.als": "open b", "b.als": "open c", "c.als": "open d", "d.als": "open b",
		"a.frg": "#lang forge\nopen \"b.frg\"", "b.frg": "#lang forge\nopen \"a.frg\"",
		"calls.als":  "pred o { p } pred p { q } pred q { r } pred r { p }",
		"macros.als": "let o = p let p = q let q = p fact { some o }",
		"sigs.als":   "sig A extends B {} sig B extends A {}",
		"insts.frg":  "#lang forge\ninst i { j } inst j { i } run {} for i",
	}
	for i := range 1002 {
		files[fmt.Sprintf("m%d.als", i)] = fmt.Sprintf("open m%d", i+1)
	}
	dir := folderWith(t, files)
	for name, want := range map[string]string{
		"a.als": ": b.als -> c.als -> d.als -> b.als", "a.frg": ": a.frg -> b.frg -> a.frg",
		"calls.als": "(p -> q -> r -> p)", "m0.als": "more than 1000 deep",
		"macros.als": ": p -> q -> p", "sigs.als": ": A -> B -> A", "insts.frg": ": i -> j -> i",
	} {
		_, found := Load(t.Context(), filepath.Join(dir, name), Detected)
		if len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%s gives %v, want %q", name, found, want)
		}
	}
}

func TestGeneratedNamesAreNotOffered(t *testing.T) {
	model, found := compileText(t, "a.als", "model M { domain {A} state { S: A } op Grow { S in S' } }")
	if model == nil {
		t.Fatal(found)
	}
	names := model.Vocabulary(Names{Instance: map[string]core.Type{"$witness": core.Int.Type}})
	if names[0] != "$witness" || names[1][0] == '$' {
		t.Errorf("offered: %v", names)
	}
}

// levels defines the macros m1 to mN, each by a pattern in which P stands for the one before.
func levels(n int, pattern string) (text string) {
	for i := range n {
		text += fmt.Sprintf("let m%d%s\n", i+1, strings.ReplaceAll(pattern, "P", fmt.Sprint("m", i)))
	}
	return "sig A {}\n" + text
}

func TestExpansionIsBounded(t *testing.T) {
	for text, want := range map[string]string{
		levels(19, " = P + P + P") + "let m0 = A fact { some m19 }":             "expand to over",
		levels(18, "[x] = P[P[x]]") + "let m0[x] = x + x fact { some m18[A] }":  "expand to over",
		levels(19, "[x] = P[x + x + x]") + "let m0[x] = x fact { some m19[A] }": "expand to over",
		levels(60, " = P + P") + "let m0 = A fact { some m60 }":                 "more than 20 deep",
		levels(7, " = P -> P") + "let m0 = A fact { some m7 }":                  "more than 64 columns",
		levels(10, " = P + P") + "let m0 = A fact { some m10 }":                 "",
		levels(6, " = P -> P") + "let m0 = A fact { some m6 }":                  "",
	} {
		model, found := compileText(t, "a.als", text)
		refused := len(found) == 1 && found[0].Code == source.Limit && strings.Contains(found[0].Message, want)
		if want == "" && model == nil || want != "" && !refused {
			t.Errorf("%s\ngives %v, want %q", text, found, want)
		}
	}
}

func TestAChainOfOverloadedNamesIsChecked(t *testing.T) {
	text := "sig A { f: A + B } sig B { f: A + B } fact { some A" + strings.Repeat(".f", 60) + " }"
	if _, found := compileText(t, "a.als", text); len(found) == 0 || found[0].Code != source.Ambiguous {
		t.Errorf("got %v, want an ambiguity", found)
	}
}

func TestTooLargeAFileIsRefused(t *testing.T) {
	blanks := strings.Repeat(" ", 16<<20+1)
	dir := folderWith(t, map[string]string{"a.als": blanks})
	_, found := Load(t.Context(), filepath.Join(dir, "a.als"), Detected)
	if len(found) != 1 || !strings.Contains(found[0].Message, "limit of 16 MB") {
		t.Errorf("the file gives %v", found)
	}
	var last error
	for _, last = range ReadLines(strings.NewReader(blanks + "\n1\n")) {
	}
	if last == nil || !strings.Contains(last.Error(), "limit of 16 MB") {
		t.Errorf("the line gives %v", last)
	}
}
