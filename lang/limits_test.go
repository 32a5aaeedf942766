package lang

import (
	"context"
	"fmt"
	"os"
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
		model, found := Compile(context.Background(), &source.File{Text: text.String() + "sig A {} one sig B { f: " + strings.Join(tuples, "+") + " }"}, Detected)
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
		"calls.als": "pred o { p } pred p { q } pred q { r } pred r { p }",
	}
	for i := range 1002 {
		files[fmt.Sprintf("m%d.als", i)] = fmt.Sprintf("open m%d", i+1)
	}
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"a.als": ": b.als -> c.als -> d.als -> b.als", "a.frg": ": a.frg -> b.frg -> a.frg",
		"calls.als": "(p -> q -> r -> p)", "m0.als": "more than 1000 deep",
	} {
		if _, found := Load(context.Background(), filepath.Join(dir, name), Detected); len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%s gives %v, want %q", name, found, want)
		}
	}
}

func TestGeneratedNamesAreNotOffered(t *testing.T) {
	model, found := Compile(context.Background(), &source.File{Text: "model M { domain {A} state { S: A } op Grow { S in S' } }"}, Detected)
	if model == nil {
		t.Fatal(found)
	}
	names := model.Vocabulary(Names{Instance: map[string]core.Type{"$witness": core.Int.Type}})
	if names[0] != "$witness" || names[1][0] == '$' {
		t.Errorf("offered: %v", names)
	}
}
