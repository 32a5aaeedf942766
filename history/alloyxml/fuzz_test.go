package alloyxml

import (
	"context"
	"os"
	"strings"
	"testing"

	"assay/lang"
)

// FuzzRead holds that whatever is read can be written, and read again.
func FuzzRead(f *testing.F) {
	model, found := lang.Load(context.Background(), "testdata/saved.als", lang.Detected)
	seed, err := os.ReadFile("testdata/saved.xml")
	if model == nil || err != nil {
		f.Fatal(found, err)
	}
	f.Add(string(seed))
	f.Add(`<alloy><instance bitwidth="4" maxseq="4"/><source filename="a.als" content="sig A {}"/></alloy>`)
	f.Fuzz(func(t *testing.T, text string) {
		instance, _, err := Read(text, model.Model)
		if err != nil {
			return
		}
		var written strings.Builder
		if err := Write(&written, model.Model, instance, "saved.als"); err != nil {
			t.Fatal(err)
		}
		if _, _, err := Read(written.String(), model.Model); err != nil {
			t.Fatalf("%v in:\n%s", err, &written)
		}
	})
}
