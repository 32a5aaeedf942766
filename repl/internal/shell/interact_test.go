package shell

import (
	"regexp"
	"strings"
	"testing"

	"assay/repl/internal/console"
)

func TestCompletion(t *testing.T) {
	s, typed := scripted(t)
	typed(":load ../../../testdata/kitchen.als", "run sauce", ":next where #(Dish - Special) = 2")
	for before, want := range map[string]string{
		":dia":                        "diagram",
		":load ../../../testdata/kit": "../../../testdata/kitchen.als ../../../testdata/kitchen.transcript",
		":diagram  ../../../testd":    "../../../testdata/",
		":graph x.svg over Di":        "Dish Dish$0 Dish$1",
		"some Fo":                     "Food",
		"Special.war":                 "warns",
		"Special.conta":               "contains",
		"Special$":                    "Special$0",
		"$sau":                        "$sauce_d",
		"check ":                      "fullWarning noFalseAlarm",
		":show over Sp":               "Special Special$0",
		":def conta":                  "contains",
		":why fullW":                  "fullWarning",
		"all mine: Dish | mi":         "mine min minus",
		"Special$0.war":               "warns",
		"$sauce_d.us":                 "uses",
		"Special$0.warns in Aller":    "Allergen",
		":next f":                     "fork",
		":next where some Special.wa": "warns",
		":exec noF":                   "noFalseAlarm",
		"check fullW":                 "fullWarning",
		":help eventu":                "eventually",
		":set ti":                     "timeout",
		":hide uses w":                "warns",
		":theme of":                   "off",
	} {
		if _, got := s.complete(before); strings.Join(got, " ") != want {
			t.Errorf("after %q: %q, want %s", before, got, want)
		}
	}
}

func TestPainting(t *testing.T) {
	s := newShell(console.Stream{Color: true}, nil)
	colours := regexp.MustCompile("\x1b\\[(\\d+)m([^\x1b]*)\x1b\\[[\\d;]+m")
	for line, want := range map[string]string{
		`all some2: Int | x = "in" -- no`: `<36 all> some2: <36 Int> | x = <33 "in"><2  -- no>`,
		`#é > 12 % no "open`:              `#é > <33 12> % <36 no> <33 "open` + ">",
		"a /* one\nset":                   "a<2  /* one\nset>",
		":type some A":                    "<1 :type> <36 some> A",
		":load a//no.als":                 "<1 :load> a//no.als",
		"":                                "",
	} {
		if got := colours.ReplaceAllString(s.paint(line), "<$1 $2>"); got != want {
			t.Errorf("%q is painted as %q", line, got)
		}
	}
}
