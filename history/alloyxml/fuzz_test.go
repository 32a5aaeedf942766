package alloyxml

import (
	"strings"
	"testing"
)

// FuzzRead holds that whatever is read can be written, and read again.
func FuzzRead(f *testing.F) {
	model, seed := saved(f)
	f.Add(seed)
	f.Add(`<alloy><instance bitwidth="4" maxseq="4"/><source filename="a.als" content="sig A {}"/></alloy>`)
	f.Fuzz(func(t *testing.T, text string) {
		instance, _, err := Read(text, model)
		if err != nil {
			return
		}
		var written strings.Builder
		if err := Write(&written, model, instance, "saved.als"); err != nil {
			t.Fatal(err)
		}
		if _, _, err := Read(written.String(), model); err != nil {
			t.Fatalf("%v in:\n%s", err, &written)
		}
	})
}
