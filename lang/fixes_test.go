package lang

import (
	"strings"
	"testing"

	"assay/lang/source"
)

func compileText(t *testing.T, name, text string) (*Model, source.Diagnostics) {
	return Compile(t.Context(), &source.File{Name: name, Text: text}, Detected)
}

// In each model, [[a|b]] is the mistake a, which the first fix of the only diagnostic must turn into b.
func TestFixesCureTheirDiagnostics(t *testing.T) {
	const overloaded = "sig A { f: A } sig B { f: B } "
	for _, marked := range []string{
		"sig Node {} fact { some [[Nod|Node]] }",
		"sig A { link: A } { some @[[lnk|link]] }",
		"pred ready {} fact { ([[redy|ready]]) }",
		"sig Node {} sig B extends [[Nod|Node]] {}",
		"open [[util/orderin|util/ordering]][A] sig A {}",
		"open util/ordering[ [[Tim|Time]] ] sig Time {}",
		"assert safe {} check [[saf|safe]]",
		"pred safe {} check [[safe|{ safe }]]",
		"pred go {} run [[Go|go]]",
		"sig A {}\n[[fcat|fact]] {}",
		"sig A { n: [[int|Int]] }",
		"sig A { n: A -> lone [[int|Int]], m: A }",
		"sig A { n: [[int|Int]] one -> A }",
		"sig A in [[int|Int]] {}",
		"fun f: [[int|Int]] { 1 }",
		"fact { all n: [[int|Int]] | n = n.plus[0] }",
		"// A header.\nmodule m\n[[|open util/boolean\n]]sig A { on: Bool }",
		"[[|open util/boolean\n]]sig A in True {}",
		"sig A { f: A[[|,]]\n g: A }",
		"sig A {} fact { A [[==|=]] none }",
		"sig A { f: A [[→|->]] A }",
		"sig A {} fact { [[A + A|some (A + A)]] }",
		"sig A { f: A } fact { [[A.f|#A.f]] > 1 }",
		"sig A { n: Int } fact { all a: A | a.n = [[1 + 2|plus[1, 2]]] }",
		overloaded + "fact { some [[f|(A <: f)]] }",
		"sig A { [[|var ]]f: A } fact { f' = f }",
		"#lang forge\nsig Node {} run {} for 2 [[Nod|Node]]",
		"model M { domain {Book} inv { some [[Bok|Book]] } }",
	} {
		before, rest, _ := strings.Cut(marked, "[[")
		end := strings.LastIndex(rest, "]]")
		mistake, cure, _ := strings.Cut(rest[:end], "|")
		after := rest[end+len("]]"):]
		text := before + mistake + after
		_, found := compileText(t, "m.als", text)
		if len(found) != 1 || len(found[0].Fixes()) == 0 {
			t.Errorf("%s gives %v, want one diagnostic with a fix", text, found)
			continue
		}
		fix := found[0].Fixes()[0]
		fixed := text[:fix.Span.Start] + fix.Text + text[fix.Span.End:]
		if _, left := compileText(t, "m.als", fixed); fixed != before+cure+after || len(left) > 0 {
			t.Errorf("%q makes %s, which gives %v", fix.Title, fixed, left)
		}
	}
}

func TestRelatedPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"sig A {}\nsig A {}":                             "m.als:1:5",
		"sig A { f: A,\nf: A }":                          "m.als:1:9",
		"sig A { f: A } sig B extends A {\nf: A }":       "m.als:1:9",
		"sig A { f: A } sig B { f: B }\nfact { some f }": "m.als:1:9 m.als:1:24",
		"sig A, B {} pred p[a: A] {}\nfact { p[B] }":     "m.als:1:20",
		"assert a {}\nassert a {}":                       "m.als:1:8",
		"fact { some univ\nfact {}":                      "m.als:1:6",
	} {
		_, found := compileText(t, "m.als", text)
		var got []string
		for _, d := range found {
			for _, related := range d.Related() {
				got = append(got, related.Span.String())
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\nis related to %v, want %s", text, got, want)
		}
	}
}

func TestHintsAtAShell(t *testing.T) {
	model, _ := compileText(t, "m.als", "sig Node {}")
	for text, want := range map[string]string{
		"open util/ordering[Time]": "declare it first, as in `sig Time {}`",
		"open util/ordering[Nod]":  "did you mean `Node`?",
		"sig Lamp { on: Bool }":    "`open util/boolean`",
		"sig Lamp { watts: int }":  "is written `Int`",
		"fun size: int { #Node }":  "is written `Int`",
	} {
		_, found := model.Read(t.Context(), &source.File{Name: "input", Text: text}, Names{})
		if len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%s gives %v, want %q", text, found, want)
		}
	}
}
