package alloyxml

import (
	"encoding/xml"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

// saved is a file as the first release wrote it, which must keep opening.
func saved(t testing.TB) (*core.Model, string) {
	model, found := lang.Load(t.Context(), "testdata/saved.als", lang.Detected)
	text, err := os.ReadFile("testdata/saved.xml")
	if model == nil || err != nil {
		t.Fatal(found, err)
	}
	return model.Model, string(text)
}

func compile(t *testing.T, text string) *lang.Model {
	t.Helper()
	model, found := lang.Compile(t.Context(), &source.File{Name: "model.als", Text: text}, lang.Detected)
	if model == nil {
		t.Fatal(found)
	}
	return model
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
	witness := instance.Witnesses[0]
	got := fmt.Sprint(len(instance.States), instance.Loop, witness.Name, instance.Rows(witness.Tuples))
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
	model := compile(t, "sig Caf\u00e9 { th\u00e9: Caf\u00e9 }")
	const text = `<?xml version="1.0" encoding="UTF-16"?><alloy builddate="x"><instance bitwidth="4" maxseq="4">
		<sig label="this/Caf~" ID="4" parentID="2"><atom label="Caf~$0"/></sig>
		<field label="th~" ID="5" parentID="4"><tuple><atom label="Caf~$0"/><atom label="Caf~$0"/></tuple></field>
		</instance><source filename="a.als" content="sig Caf~ {&#x000a;&#x000c;}"/></alloy>`
	instance := read(t, model.Model, strings.ReplaceAll(text, "~", "e\u0301"))
	got := fmt.Sprint(instance.Rows(instance.States[0].Fields[model.Fields[0]]))
	if got != "[[Caf\u00e9$0 Caf\u00e9$0]]" {
		t.Errorf("got %s", got)
	}
}

func TestTheAnalyzersCharacterReferencesOpen(t *testing.T) {
	instance := read(t, compile(t, "").Model, `<alloy><instance bitwidth="4"><sig label="String" ID="1" builtin="yes">
		<atom label="&quot;&#x0001;&quot;"/><atom label="&quot;&#x0002;&#x000a;&#x0009;&quot;"/>
		<atom label="&quot;&#xd83d;&#xde00;&quot;"/><atom label="&quot;&#xd83d;&#xde01;&quot;"/>
		<atom label="&quot;&#xfdd0;0001&quot;"/><atom label="&quot;&amp;#x0001;&quot;"/></sig></instance></alloy>`)
	var got []string
	for _, atom := range instance.Atoms {
		got = append(got, strings.Trim(atom.Name, `"`))
	}
	want := []string{"\x01", "\x02\\n\t", "\U0001f600", "\U0001f601", "\ufdd00001", "&#x0001;"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryStringIsSavedAsItself(t *testing.T) {
	contents := []string{`\n`, `\\n`, `\"`, "\ufdd0", "\ufdd00001", "\ufffd", "\ufffe", "\uffff", "\u2028", "&#x0001;"}
	for r := range rune(0xa0) {
		if !strings.ContainsRune("\n\\\"", r) { // which a literal writes with a backslash
			contents = append(contents, string(r))
		}
	}
	model := compile(t, "").Model
	instance := read(t, model, `<alloy><instance bitwidth="4" maxseq="4"/></alloy>`)
	instance.Command = "run { some \"\x01\" }"
	var members []rel.Atom
	for i, content := range contents {
		instance.Atoms = append(instance.Atoms, rel.NamedAtom{Name: `"` + content + `"`, Sig: core.String})
		members = append(members, rel.Atom(i))
	}
	instance.States[0].Sigs[core.String] = rel.NewTupleSet(1, members...)
	var written strings.Builder
	if err := Write(&written, model, instance, "model.als"); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(written.String()), new(xmlFile)); err != nil {
		t.Errorf("the file is not well formed: %v", err)
	}
	if again := read(t, model, written.String()); !reflect.DeepEqual(again, instance) {
		t.Errorf("writing and reading changed it:\n%s", &written)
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
		_, _, err := Read(strings.ReplaceAll(text, c.old, c.new), model)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s for %s: got %v", c.new, c.old, err)
		}
	}
}

func TestAVarExtensionOfForgeOpensFromAFileThatHasItAsAType(t *testing.T) {
	model := compile(t, "#lang forge/temporal\nsig Cup {}\nvar sig Full extends Cup {}").Model
	instance := read(t, model, `<alloy><instance bitwidth="4" maxseq="4">
		<sig label="univ" ID="3" builtin="yes"/>
		<sig label="this/Cup" ID="4" parentID="3"><atom label="Cup$0"/></sig>
		<sig label="this/Full" ID="5" parentID="4" var="yes"><atom label="Full$0"/></sig>
	</instance></alloy>`)
	sigs := instance.States[0].Sigs
	got := fmt.Sprint(instance.Rows(sigs[model.Sigs[0]]), instance.Rows(sigs[model.Sigs[1]]))
	if want := "[[Cup$0] [Full$0]] [[Full$0]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
