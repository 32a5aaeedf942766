package lang

import (
	"testing"

	"assay/lang/source"
)

func TestEntriesMergeIntoTheMainFile(t *testing.T) {
	for _, c := range []struct{ name, text, entry, want string }{
		{"m.als", "sig A {} -- as it is", "", "sig A {} -- as it is"},
		{"m.als", "", "sig A {}", "sig A {}\n"},
		{"m.als", "module m", "open util/boolean sig A {}", "module m\nopen util/boolean\nsig A {}\n"},
		{
			"m.als", "module m\nsig A, B {}\npred p {} -- old\n", "open util/ordering[A] one sig B {} pred p { no A }",
			"module m\nopen util/ordering[A]\nsig A {}\n\none sig B {}\npred p { no A }\n -- old\n",
		},
		{"m.md", "Text\n```alloy\nsig A {}\n```\n", "sig B {}", "Text\n```alloy\nsig A {}\nsig B {}\n\n```\n"},
		{"m.frg", "#lang forge\nsig A {}", "sig B {}", "#lang forge\nsig A {}\nsig B {}\n"},
	} {
		model, found := Compile(t.Context(), &source.File{Name: c.name, Text: c.text}, Detected)
		if model == nil {
			t.Fatal(found)
		}
		got := model.Merged([]*source.File{{Text: c.entry}})
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
		if again, found := Compile(t.Context(), &source.File{Name: c.name, Text: got}, Detected); again == nil {
			t.Errorf("%q does not load: %v", got, found)
		}
	}
}
