package history

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"assay/lang"
)

func TestTheReleasedNamesStillHandleInstances(t *testing.T) {
	model, found := lang.Load(t.Context(), "alloyxml/testdata/saved.als", lang.Detected)
	text, err := os.ReadFile("alloyxml/testdata/saved.xml")
	if model == nil || err != nil {
		t.Fatal(found, err)
	}
	trace, _, err := ReadXML(string(text), model.Model)
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	if err := WriteXML(&written, model.Model, trace, "saved.als"); err != nil || written.String() != string(text) {
		t.Errorf("got %v, and the file\n%s", err, &written)
	}

	changes := Diff(model.Model, trace, 0, trace, 1)
	if len(changes) != 1 || fmt.Sprint(changes[0].Removed, changes[0].Added) != "[[Bulb$0 0]] [[Bulb$0 -3]]" {
		t.Errorf("got the changes %v", changes)
	}
	whole, err := FormOf(t.Context(), model.Model, trace)
	if err != nil || len(whole.Order) != 1 {
		t.Errorf("got the form %v, %v", whole, err)
	}
	start, err := FormOfStart(t.Context(), model.Model, trace, 1)
	if err != nil || start.Key == "" || start.Key == whole.Key {
		t.Errorf("got the form %v, %v for the start", start, err)
	}
}

func TestTheReleasedNamesStillHandleFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	if err := WriteFile(path, []byte("assay history 1\n\"first\"\n")); err != nil {
		t.Fatal(err)
	}
	typed, err := OpenLines(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := typed.Append("second"); err != nil || !slices.Equal(typed.Entries(), []string{"first", "second"}) {
		t.Errorf("got %q, %v", typed.Entries(), err)
	}
}
