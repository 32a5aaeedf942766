package scene_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/scene"
	"assay/repl/internal/theme"
)

// viewOf gives the first instance of a model, with a theme that has the given entries.
func viewOf(t *testing.T, model, entries string) scene.View {
	t.Helper()
	session, err := explore.OpenText(t.Context(), model, explore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	instance := session.Run(t.Context(), session.Commands()[0]).Instance
	settings, diagnostics := theme.Parse(&source.File{Text: "<alloy><view>" + entries + "</view></alloy>"})
	if instance == nil || len(diagnostics) > 0 {
		t.Fatal("no instance, or a bad theme:", diagnostics)
	}
	return scene.View{Model: instance.Model, Instance: instance.Instance, Theme: settings}
}

// summary gives each node of a frame with its look and its texts, and then the IDs of the edges.
func summary(f scene.Frame) string {
	var parts []string
	for _, node := range f.Nodes {
		words := []string{node.Label, string(node.Shape), string(node.Color)}
		for _, item := range node.Items() {
			if !item.Unlabelled {
				words = append(words, "<"+item.Text+">")
			}
		}
		parts = append(parts, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	for _, edge := range f.Edges {
		parts = append(parts, edge.ID)
	}
	return strings.Join(parts, "; ")
}

func TestThemeDecidesWhatIsDrawn(t *testing.T) {
	const model = `
		abstract sig Pet { likes: set Pet }
		one sig Cat, Dog, Eel extends Pet {}
		sig Wet in Pet {}
		run { likes = Cat->Dog and Wet = Dog + Eel }`
	const (
		pet   = `<type name="Pet"/></node>`
		wet   = `<set name="Wet" type="Pet"/></node>`
		likes = `<relation name="likes"><type name="Pet"/><type name="Pet"/></relation></edge>`
		arrow = "; field:Pet<:likes Cat$0 Dog$0"
	)
	for _, test := range []struct{ entries, want string }{
		{``, "Cat$0; Dog$0 <Wet>; Eel$0 <Wet>" + arrow},
		{`<node hideunconnected="yes">` + pet, "Cat$0; Dog$0 <Wet>" + arrow},
		{
			`<defaultnode hideunconnected="yes"/><node hideunconnected="no">` + wet,
			"Cat$0; Dog$0 <Wet>; Eel$0 <Wet>" + arrow,
		},
		{`<node visible="no">` + wet, "Cat$0"},
		{`<node visible="no">` + pet + `<node visible="yes" label="">` + wet, "Dog$0; Eel$0"},
		{`<node visible="no"><type name="Dog"/></node><edge attribute="yes">` + likes, "Cat$0 <Dog$0>; Eel$0 <Wet>"},
		{
			`<node shape="Egg" color="Red">` + pet + `<node color="Blue" showlabel="no">` + wet,
			"Cat$0 Egg Red; Dog$0 Egg Blue; Eel$0 Egg Blue" + arrow,
		},
		{
			`<node label="Rex"><type name="Dog"/></node><node showinattr="yes" label="damp">` + wet +
				`<edge visible="no" attribute="yes">` + likes,
			"Cat$0 <Rex (damp)>; Rex <damp>; Eel$0 <damp>",
		},
		{`<defaultnode numberatoms="no"/><defaultedge visible="no"/>`, "Cat; Dog <Wet>; Eel <Wet>"},
	} {
		frame := viewOf(t, model, test.entries).Sequence(scene.Projection{}).Scene().Frames[0]
		if got := summary(frame); got != test.want {
			t.Errorf("with %s\n got %s\nwant %s", test.entries, got, test.want)
		}
	}
}

// The states of this model are chained against the order of their names.
const chained = `
	one sig A, B {}
	abstract sig State { next: lone State, link: (A + B) -> (A + B) }
	one sig S1, S2, S3 extends State {}
	run { next = S3->S2 + S2->S1 and link = S3->A->B + S2->A->B + S2->B->A + S1->B->A }`

func TestItemsTieBackToTuplesAndEdgesKeepTheirIDs(t *testing.T) {
	v := viewOf(t, chained, `<projection><type name="State"/><type name="Unknown"/></projection>`)
	var got []string
	for _, f := range v.Sequence(v.ThemeProjection()).Scene().Frames {
		for _, edge := range f.Edges {
			change := map[scene.Change]string{scene.Added: "+", scene.Removed: "-"}[edge.Change()]
			got = append(got, fmt.Sprint(f.Title, " ", change, edge.ID, " ", v.Names(edge.Items[0].Source)))
		}
	}
	want := []string{
		"S3$0 field:State<:link A$0 B$0 [S3$0 A$0 B$0]",
		"S2$0 field:State<:link A$0 B$0 [S2$0 A$0 B$0]",
		"S2$0 +field:State<:link B$0 A$0 [S2$0 B$0 A$0]",
		"S1$0 field:State<:link B$0 A$0 [S1$0 B$0 A$0]",
		"S1$0 -field:State<:link A$0 B$0 [S2$0 A$0 B$0]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestTimeLike(t *testing.T) {
	for _, test := range []struct{ want, model string }{
		{"State", chained},
		{"Day", "open util/ordering[Key] open util/ordering[Day] sig Key, Day {} sig Room { k: Key -> Day }"},
		{"Book", "open util/ordering[Book] sig Name {} sig Book { names: set Name }"},
		{"", "enum Mark { X, O } one sig Board { at: Int -> Mark } run {}"},
		{"B", "sig B {n: Int} one sig G { start: B, next: B -> lone B }" +
			"run { #B = 2 and G.next = G.start->(B - G.start) }"},
		{"", "open util/ordering[Id] sig Id {} sig Node { id: Id }"},
		{"", "open util/ordering[Process] sig Process { succ: Process }"},
		{"", "sig Time {} sig Room { busy: set Time } run { #Time = 3 }"},
	} {
		got := ""
		if sig := viewOf(t, test.model, "").TimeLike(); sig != nil {
			got = sig.Name
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", test.model, got, test.want)
		}
	}
}
