package alloyxml

import (
	"context"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

// saved is a file as the first release wrote it, which must keep opening.
func saved(t *testing.T) (*core.Model, string) {
	model, found := lang.Load(context.Background(), "testdata/saved.als", lang.Detected)
	text, err := os.ReadFile("testdata/saved.xml")
	if model == nil || err != nil {
		t.Fatal(found, err)
	}
	return model.Model, string(text)
}

func read(t *testing.T, model *core.Model, text string) *rel.Instance {
	instance, missing, err := Read(text, model)
	if err != nil || len(missing) > 0 {
		t.Fatal(missing, err)
	}
	return instance
}

func TestASavedTraceOpensWhole(t *testing.T) {
	model, text := saved(t)
	instance := read(t, model, text)
	got := fmt.Sprint(len(instance.States), instance.Loop, instance.Witnesses[0].Name, instance.Rows(instance.Witnesses[0].Tuples))
	for _, f := range model.Fields {
		got += fmt.Sprint(" ", f.Name, instance.Rows(instance.States[1].Fields[f]))
	}
	if want := `2 1$saved_b[[Bulb$0]] label[[Bulb$0 "a \"b\""]] level[[Bulb$0 -3]]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	var written strings.Builder
	if err := Write(&written, model, instance, "saved.als"); err != nil {
		t.Fatal(err)
	}
	if again := read(t, model, written.String()); !reflect.DeepEqual(again, instance) {
		t.Errorf("writing and reading changed it:\n%s", &written)
	}
}

func TestAnAnalyzerFileWithAccentsAndSourcesOpens(t *testing.T) {
	model, _ := lang.Compile(context.Background(), &source.File{Text: "sig Caf\u00e9 { th\u00e9: Caf\u00e9 }"}, lang.Detected)
	instance := read(t, model.Model, strings.ReplaceAll(`<?xml version="1.0" encoding="UTF-16"?><alloy builddate="x">
		<instance bitwidth="4" maxseq="4"><sig label="this/Caf~" ID="4" parentID="2"><atom label="Caf~$0"/></sig>
		<field label="th~" ID="5" parentID="4"><tuple><atom label="Caf~$0"/><atom label="Caf~$0"/></tuple></field></instance>
		<source filename="a.als" content="sig Caf~ {&#x000a;}"/></alloy>`, "~", "e\u0301"))
	if got := fmt.Sprint(instance.Rows(instance.States[0].Fields[model.Fields[0]])); got != "[[Caf\u00e9$0 Caf\u00e9$0]]" {
		t.Errorf("got %s", got)
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	model, text := saved(t)
	for _, c := range []struct{ old, new, want string }{
		{"</alloy>", "", "unexpected EOF"},
		{`backloop="1"`, `backloop="2"`, "loops back to state 2"},
		{`tracelength="2"`, `tracelength="3"`, "claims 3 states"},
		{`bitwidth="4"`, `bitwidth="2"`, "does not suit"},
		{`"-3"`, `"99"`, "integer 99"},
		{`<atom label="-3"/>`, "", "tuple of 1 atoms"},
		{`"-3"`, `"Ghost$0"`, "Ghost$0"},
		{`"-3"`, `"Bulb$0"`, "level has type"},
		{`"this/Bulb"`, `"this/Tube"`, "signature this/Tube"},
		{`"level"`, `"height"`, "field height"},
	} {
		if _, _, err := Read(strings.ReplaceAll(text, c.old, c.new), model); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s for %s: got %v", c.new, c.old, err)
		}
	}
}
