package lang

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"assay/lang/source"
)

func TestAModelListsTheFunctionsOfItsUser(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "part.als"), []byte("fun two: Int { 2 }"), 0o600); err != nil {
		t.Fatal(err)
	}
	model, found := Compile(t.Context(), &source.File{Name: filepath.Join(folder, "main.als"), Text: `
		open util/ordering[A]
		open part as p
		sig A {}
		private fun later: A -> A { ordering/next }
		pred early[a: A] { a = first }`}, Detected)
	if model == nil {
		t.Fatal(found)
	}
	var got []string
	for _, f := range model.Funcs {
		got = append(got, fmt.Sprintf("%s/%s[%d]: %s, private %t",
			f.Module, f.Name, len(f.Params), f.Result, f.Private))
	}
	want := []string{"/later[0]: A->A, private true", "/early[1]: , private false", "p/two[0]: Int, private false"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
