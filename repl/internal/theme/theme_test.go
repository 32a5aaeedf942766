package theme

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

const zoo = `
	sig Day {}
	abstract sig Animal { keeper: Keeper, pen: Pen -> Day, fed: set Day }
	sig Lion, Seal extends Animal {}
	sig Keeper { pen: Pen, likes: Lion + Seal }
	sig Pen {}
	sig Wet in Pen {}`

const zooTheme = `<?xml version="1.0" encoding="ISO-8859-1"?>
<alloy><view nodetheme="Martha" fontsize="14" hidePrivate="no">
<projection> <type name="Day"/> </projection>
<defaultnode shape="Egg" showlabel="no"/>
<defaultedge color="Gray"/>
<node> <type name="Pen"/> </node>
<node color="Red" label="Beast &amp; &quot;co&quot;"> <type name="Animal"/> <type name="Gone"/> </node>
<node shape="Dbl Circle" color="inherit" samerank="yes"> <type name="Lion"/> </node>
<node showlabel="true" style="Bold"> <set name="this/Wet" type="Pen"/> <set name="fed" type="Animal"/> </node>
<edge visible="no" attribute="yes" label="">
  <relation name="pen"> <type name="Animal"/> <type name="Pen"/> </relation>
</edge>
<edge weight="7" layout="yes"> <relation name="likes"> <type name="Keeper"/> <type name="Animal"/> </relation> </edge>
</view></alloy>`

// A subject finds the parts of the zoo model by name.
type subject struct{ *core.Model }

func newSubject(t *testing.T) subject {
	model, diagnostics := lang.Compile(t.Context(), &source.File{Name: "zoo.als", Text: zoo}, lang.Alloy6)
	if model == nil {
		t.Fatal(diagnostics)
	}
	return subject{model.Model}
}

func (s subject) sig(name string) *core.Sig {
	for _, sig := range s.Sigs {
		if sig.Name == name {
			return sig
		}
	}
	return nil
}

func (s subject) relation(name string) Relation {
	for _, f := range s.Fields {
		if f.Label() == name {
			return Relation{Name: f.Name, Type: f.Type}
		}
	}
	return Relation{Name: name, Type: s.sig(name).Type, IsSig: true}
}

func parsed(t *testing.T, text string) Theme {
	t.Helper()
	theme, diagnostics := Parse(&source.File{Name: "zoo.thm", Text: text})
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics[0])
	}
	return theme
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %+v, want %+v", what, got, want)
	}
}

func TestSettingsAreReadAndSurviveSaving(t *testing.T) {
	s := newSubject(t)
	read := parsed(t, zooTheme)
	for _, theme := range []Theme{read, parsed(t, string(read.Encode()))} {
		expect(t, "Lion", theme.Sig(s.sig("Lion")), Node{Look: Look{Shape: DoubleCircle, Color: Red}, ShowLabel: No})
		expect(t, "Animal's label", theme.Sig(s.sig("Animal")).Label.Or("Animal"), `Beast & "co"`)
		expect(t, "Pen", theme.Sig(s.sig("Pen")).Look, Look{Shape: Egg})
		for _, set := range []string{"Wet", "Animal<:fed"} {
			expect(t, set, theme.Style(s.relation(set)).Node, Node{Look: Look{Stroke: Bold}, ShowLabel: Yes})
		}
		expect(t, "Animal<:pen", theme.Style(s.relation("Animal<:pen")).Edge,
			Edge{Visible: No, Attribute: Yes, Label: Label{IsSet: true}, Color: Gray})
		expect(t, "Keeper<:pen", theme.Style(s.relation("Keeper<:pen")).Edge, Edge{Color: Gray})
		expect(t, "likes", theme.Style(s.relation("Keeper<:likes")).Edge, Edge{Weight: 7, Backward: Yes, Color: Gray})
		expect(t, "ShowPrivate", theme.ShowPrivate, true)
		expectSaved(t, theme, `nodetheme="Martha"`, `fontsize="14"`, `<type name="Gone"/>`)
	}
}

func expectSaved(t *testing.T, theme Theme, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if text := string(theme.Encode()); !strings.Contains(text, part) {
			t.Errorf("no %s in\n%s", part, text)
		}
	}
}

// The Analyzer 6.2 takes only these spellings.
func TestEditsAreSavedUnderTheAnalyzersNames(t *testing.T) {
	s := newSubject(t)
	theme := Theme{}.WithHidden(s.relation("Wet")).WithAttribute(s.relation("Keeper<:likes"))
	expectSaved(t, theme,
		`<node showlabel="no"><set name="this/Wet" type="Pen"/></node>`,
		`<edge visible="no" attribute="yes"><relation name="likes"><type name="Keeper"/><type name="Animal"/>`)
}

func TestEntriesFollowAChangeOfProjection(t *testing.T) {
	s := newSubject(t)
	known := []Relation{s.relation("Animal<:pen"), s.relation("Animal<:fed")}
	original := parsed(t, zooTheme).WithHidden(known[1])
	flat := original.WithProjection(nil, known)
	expect(t, "pen as an attribute", flat.Style(known[0]).Edge.Attribute, Yes)
	expectSaved(t, flat,
		`<relation name="pen"><type name="Animal"/><type name="Pen"/><type name="Day"/></relation>`,
		`<edge visible="no" attribute="no"><relation name="fed"><type name="Animal"/><type name="Day"/>`)
	expectSaved(t, flat.WithProjection([]string{"Day"}, known), `<node showlabel="no"><set name="fed" type="Animal"/>`)
	expectSaved(t, original, `<projection><type name="Day"/></projection>`)
}

func TestHidingASignatureOverridesItsExtensions(t *testing.T) {
	s := newSubject(t)
	shown := Theme{}.WithSigVisible(s.sig("Lion"), Yes)
	expect(t, "Lion", shown.WithSigVisible(s.sig("Animal"), No).Sig(s.sig("Lion")).Visible, No)
	expect(t, "Lion in the original", shown.Sig(s.sig("Lion")).Visible, Yes)
}

func TestProblemsHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "error zoo.thm:1:1",
		"sig A {}":                      "error zoo.thm:1:1",
		"<alloy>\n<view>\n  </alloy>":   "error zoo.thm:3:3",
		"<alloy>\n <view a=b/></alloy>": "error zoo.thm:2:2",
		"<alloy><view>":                 "error zoo.thm:1:14",
		"\n<alloy><instance/></alloy>":  "error zoo.thm:2:1",
		"<a><view>\n<node color='Mauve'/></view></a>": "warning zoo.thm:2:1",
		"<a><view>\n<edge weight='much'/></view></a>": "warning zoo.thm:2:1",
	} {
		_, diagnostics := Parse(&source.File{Name: "zoo.thm", Text: text})
		if len(diagnostics) != 1 {
			t.Fatalf("%q gives %v", text, diagnostics)
		}
		expect(t, "the problem in "+text, string(diagnostics[0].Severity)+" "+diagnostics[0].Span.String(), want)
	}
}

func TestBeside(t *testing.T) {
	folder := t.TempDir()
	for _, step := range []struct{ added, want string }{
		{"zoo.als", ""}, {"park.thm", "park.thm"}, {"farm.thm", ""}, {"zoo.thm", "zoo.thm"},
	} {
		if err := os.WriteFile(filepath.Join(folder, step.added), nil, 0o600); err != nil {
			t.Fatal(err)
		}
		path, found := Beside(filepath.Join(folder, "zoo.als"))
		name := strings.TrimPrefix(path, folder+string(filepath.Separator))
		expect(t, "the theme after adding "+step.added, name, step.want)
		expect(t, "found", found, step.want != "")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(zooTheme)
	f.Fuzz(func(t *testing.T, text string) {
		theme, diagnostics := Parse(&source.File{Name: "fuzz.thm", Text: text})
		if diagnostics.Failed() {
			return
		}
		saved := string(theme.Encode())
		expect(t, "the theme saved twice", string(parsed(t, saved).Encode()), saved)
	})
}
