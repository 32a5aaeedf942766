package alloyxml

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/lang/source"
)

const functions = `
	sig Tube extends Lamp {}
	fun levels: Lamp -> Int { level }
	private fun coming: Int { Bulb.level' }
	fun tubes: set Tube { Lamp } -- outside its declared type
	fun unlit: set Lamp { none }

	fun nothing: set none { none }
	fun overflowing: Int { plus[7, 1] }
	fun unmentioned: String { "other" }
	fun levelOf[b: Bulb]: Int { b.level }
	pred lit { some level }
`

func TestAStandaloneFileHoldsTheValuesOfFunctions(t *testing.T) {
	savedModel, text := saved(t)
	model := compile(t, savedModel.Sigs[0].Span.File.Text+functions)
	instance, _, err := Read(text, model.Model)
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	if err := WriteStandalone(t.Context(), &written, model.Model, instance, model.Sources(), rel.Forbid); err != nil {
		t.Fatal(err)
	}
	states, err := decode(written.String())
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, skolem := range slices.Concat(states[0].Skolems[1:2], states[1].Skolems[1:]) {
		got = append(got, fmt.Sprint(skolem.Label, skolem.Tuples, skolem.Types))
	}
	want := []string{ // the IDs 1, 4, 5 and 6 are those of Int, Lamp, Bulb and Tube
		"$this/levels[{[{Bulb$0} {0}]}] [{[{4} {1}]}]",
		"$this/levels[{[{Bulb$0} {-3}]}] [{[{4} {1}]}]",
		"$this/coming[{[{-3}]}] [{[{1}]}]",
		"$this/tubes[{[{Bulb$0}]}] [{[{6}]} {[{5}]}]",
		"$this/unlit[] [{[{4}]}]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if again := read(t, model.Model, written.String()); !reflect.DeepEqual(again, instance) {
		t.Errorf("reading it back gives another instance, with the witnesses %v", again.Witnesses)
	}

	stopped, stop := context.WithCancel(t.Context())
	stop()
	err = WriteStandalone(stopped, io.Discard, model.Model, instance, model.Sources(), rel.Forbid)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled, got %v", err)
	}
}

func TestAStandaloneFileHoldsItsSources(t *testing.T) {
	model, text := saved(t)
	instance := read(t, model, text)
	main := &source.File{Name: "main.als", Text: "open part\n\ffact { some \"<\f>\" }\n"}
	part := &source.File{Name: "part.als", Text: "\t-- é & \"\n"}
	var written strings.Builder
	sources := []*source.File{main, part}
	if err := WriteStandalone(t.Context(), &written, model, instance, sources, rel.Wrap); err != nil {
		t.Fatal(err)
	}
	var file xmlFile
	if err := xml.Unmarshal([]byte(written.String()), &file); err != nil {
		t.Fatal(err)
	}
	folder, err := filepath.Abs(".")
	if err != nil {
		t.Fatal(err)
	}
	want := []xmlSource{
		{filepath.Join(folder, "main.als"), "open part\n fact { some \"<\ufdd0000c>\" }\n"},
		{filepath.Join(folder, "part.als"), part.Text},
	}
	if !slices.Equal(file.Sources, want) || file.States[0].Filename != want[0].Filename {
		t.Errorf("got %q with the main file %s, want %q", file.Sources, file.States[0].Filename, want)
	}
}
