package eval_test

import (
	"fmt"
	"strings"
	"testing"

	"assay/eval"
	"assay/lang"
	"assay/lang/source"
)

func TestFrames(t *testing.T) {
	const lamps = `
		sig Lamp { var level: lone Int }
		var sig Lit, Broken in Lamp {}
		pred same[s: set Lamp] { s' = s }
		pred keepLevels { all l: Lamp | l.level' = l.level }
		pred light[l: Lamp] { Lit' = Lit + l and same[Broken] }
		pred smash[l: Lamp] { after l in Broken }
		pred wait { same[Lit] and same[Broken] and keepLevels }
		pred done { Lit = Lamp }
		pred next { some l: Lamp | light[l] or smash[l] }
		`
	for text, want := range map[string]string{
		"fact { always (wait or next) }": "wait: ; light: level; smash: Lit level",
		"fact { always (done or wait or next) }": "done: Lit Broken level; " +
			"wait: ; light: level; smash: Lit level",
		"fact { always next and always keepLevels }":            "light: ; smash: Lit",
		"fact { keepLevels and always next }":                   "light: level; smash: Lit level",
		"fact { always (wait or (next and keepLevels)) }":       "wait: ; light: ; smash: Lit",
		"fact { always (next and Lit = Lamp - Broken) }":        "light: level; smash: level",
		"fact { always (next and (Lit' != Lit implies next)) }": "light: level; smash: level",
		"check { always next implies always lone Lit }":         "light: level; smash: Lit level",
		"run { always some l: Lamp | smash[l] }":                "smash: Lit level",
		"run { eventually some Lit }":                           "",
	} {
		if got := describeFrames(t, lamps+text); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestFramesBetweenOrderedAtoms(t *testing.T) {
	got := describeFrames(t, `
		open util/ordering[Time]
		sig Time {}
		sig Lamp { lit, broken: set Time, bought: Time }
		pred light[l: Lamp, t, u: Time] { lit.u = lit.t + l and l.bought = t }
		pred smash[l: Lamp, t: Time] { let u = t.next | broken.u = broken.t + l and lit.u = lit.t - l }
		fact { all t: Time - last | some l: Lamp | light[l, t, t.next] or smash[l, t] }`)
	if want := "light: broken; smash: "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func describeFrames(t *testing.T, text string) string {
	t.Helper()
	model, found := lang.Compile(t.Context(), &source.File{Text: text}, lang.Detected)
	if model == nil {
		t.Fatal(found[0])
	}
	frames, err := eval.Frames(t.Context(), model.Model, model.Commands...)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, frame := range frames {
		var names []string
		for _, sig := range frame.Sigs {
			names = append(names, sig.Name)
		}
		for _, field := range frame.Fields {
			names = append(names, field.Name)
		}
		lines = append(lines, fmt.Sprint(frame.Operation.Name, ": ", strings.Join(names, " ")))
	}
	return strings.Join(lines, "; ")
}
