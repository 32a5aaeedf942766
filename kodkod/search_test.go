package kodkod

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

func compile(t testing.TB, text string) *core.Model {
	t.Helper()
	model, found := lang.Compile(context.Background(), &source.File{Name: "test.als", Text: text}, lang.Detected)
	if model == nil {
		t.Fatal(found[0])
	}
	return model.Model
}

func first(t testing.TB, model *core.Model, command *core.Command, overflow rel.Overflow) (*Solution, error) {
	search, err := Start(t.Context(), model, command, Options{Overflow: overflow})
	if err != nil {
		return nil, err
	}
	return search.Next(t.Context())
}

// Each paragraph of verdicts.txt is a model, whose commands state their verdicts with `expect`.
func TestVerdicts(t *testing.T) {
	text, err := os.ReadFile("testdata/verdicts.txt")
	if err != nil {
		t.Fatal(err)
	}
	for paragraph := range strings.SplitSeq(string(text), "\n\n") {
		model := compile(t, paragraph)
		for _, command := range model.Commands {
			for _, overflow := range []rel.Overflow{rel.Forbid, rel.Wrap} {
				expectVerdict(t, model, command, overflow)
			}
		}
	}
}

func expectVerdict(t *testing.T, model *core.Model, command *core.Command, overflow rel.Overflow) {
	t.Helper()
	text := command.Span.Text()
	solution, err := first(t, model, command, overflow)
	found := solution != nil
	if err != nil || command.Expect == core.ExpectNothing || found != (command.Expect == core.ExpectInstance) {
		t.Errorf("%s, with overflow %s: an instance: %v, error: %v", text, overflow, found, err)
		return
	}
	if !found {
		return
	}
	verdict, err := eval.Verify(t.Context(), model, command, solution.Instance, overflow)
	if err != nil || verdict.Broken != nil {
		t.Errorf("%s: the interpreter disagrees: %+v, %v", text, verdict.Broken, err)
	}
}

func TestErrorsHaveCodesAndPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"var sig A {} run { all s: set A | always s in A } for 15": "higher-order s",
		"sig A {} sig B {} run {} for 2 A":                         "scope run {} for 2 A",
		"one sig A {} run {} for 2 A":                              "scope 2 A",
		"sig A {} sig S in A {} run {} for 3 but 2 S":              "scope 2 S",
		"run {} for 3 but 2 Int, 2 seq":                            "scope run {} for 3 but 2 Int, 2 seq",
		"pred p { q } pred q { p } run p":                          "recursion p",
		"sig A { f: A -> A -> A } run {} for 100":                  "limit f",
		"sig A {} run {} for 100000":                               "limit run {} for 100000",
		"var sig A {} run {} for exactly 99999 steps":              "limit run {} for exactly 99999 steps",
		"sig A { r: set A } run { no ^r } for 400":                 "limit run { no ^r } for 400",
	} {
		model := compile(t, text)
		var d *source.Diagnostic
		_, err := first(t, model, model.Commands[0], rel.Forbid)
		if !errors.As(err, &d) || fmt.Sprint(d.Code, " ", d.Span.Text()) != want {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}

func TestAdvice(t *testing.T) {
	const siblings = "open util/ordering[B] sig A {} sig B, C extends A {} "
	const forgeGraph = "#lang forge\nsig N { e: set N }\nrun { #e > 1 } for "
	const forgeNodes = "N = `A + `B + `C  "
	for _, c := range []struct{ text, want string }{
		{"sig A {} run { #A < 9 }", "9 does not fit -8..7, the integers of `run$1`; `but 5 Int`"},
		{"sig A {} run { #A > 1 } for 8", "as high as 8, which exceeds -8..7, the integers of `run$1`; `but 5 Int`"},
		{"sig A {} run { #A > 1 } for 1..8 A", "as high as 8"},
		{"sig A { r: set A } run { #r > 1 }", "as high as 9"},
		{"sig A { r: lone A } run { #r > 1 and all a: A | #a.^r > #~r } for 7", ""},
		{"sig A {} sig B extends A {} run { #B > 1 } for 20 but 7 B", ""},
		{"sig A {} run { #(univ - Int) > 1 }", ""},
		{"sig A {} run { some s: seq A | #s = 2 }", ""},
		{"sig A {} run { some s: seq (A -> A) | #s = 2 }", ""},
		{"sig A {} pred p[f: A -> one A, g: A lone -> A] { #f = #g } run p for 7", ""},
		{"sig A {} run { some f: A -> some A | #f = 2 }", "as high as 9"},
		{"sig A {} run { some f: A -> A -> one A | #f = 2 }", "as high as 9"},
		{"sig A { r: disj set A, t: A lone -> A } run { #r = 2 and all a: A | #a.t = 1 } for 7", ""},
		{"sig A { r: set A, s: lone A } run { r in s and #r = 2 }", ""},
		{"sig A { var r: set A, s: lone A } run { r in s and after #r = 2 }", "as high as 9"},
		{"sig A { var r: set A, s: lone A } run { always r in s and after #r = 2 }", ""},
		{forgeGraph + "{ " + forgeNodes + "}", "as high as 9"},
		{forgeGraph + "{ " + forgeNodes + "e = `A -> `B + `B -> `C }", ""},
		{forgeGraph + "{ " + forgeNodes + "e in `A -> `B + `B -> `C }", ""},
		{forgeGraph + "{ " + forgeNodes + "`A.e = `B  `B.e = `C  no `C.e }", ""},
		{siblings + "run {}", "leaves room for 0 `C`"},
		{siblings + "run {} for 3 but 2 B", ""},
		{siblings + "run {} for 1..3 A, 1 B", ""},
		{"sig A, B {} run {} for 1..3 A, 1..2 B", "`A` stops at 2"},
	} {
		model := compile(t, c.text)
		found, err := Advice(t.Context(), model, model.Commands[0])
		if err != nil {
			t.Fatal(err)
		}
		if len(found) != min(len(c.want), 1) || c.want != "" && !strings.Contains(found[0].Message, c.want) {
			t.Errorf("%s gives %v, want %q", c.text, found, c.want)
		}
	}
}

func TestOverflowIsSuspectedOnlyWhereItCanHappen(t *testing.T) {
	for text, want := range map[string]bool{
		"sig A {} check { all s: seq A | #s <= 4 }":         false,
		"sig A { s: seq A } check { all a: A | #a.s <= 4 }": false,
		"sig A {} check { all r: A -> A | #r <= 7 }":        true,
		"check { all i: Int | plus[i, 1] > i }":             true,
	} {
		model := compile(t, text)
		search, err := Start(t.Context(), model, model.Commands[0], Options{})
		if err != nil {
			t.Fatal(err)
		}
		if found, err := search.Next(t.Context()); found != nil || err != nil || search.MayOverflow() != want {
			t.Errorf("%s gives %v, %v, and may overflow: %v", text, found, err, search.MayOverflow())
		}
	}
}

func TestOrderingIsBlamedOnlyIfFewerAtomsHelp(t *testing.T) {
	const ordered = "open util/ordering[A] "
	for text, want := range map[string]string{
		ordered + "sig A {} run { lone A }":                                              "there is one with `1 A`",
		ordered + "sig A { f: disj B } sig B {} run {} for 2 but 5 A":                    "scope of 5 exact",
		ordered + "sig T {} sig A extends T {} some sig B extends T {} run {}":           "there is one with `2 A`",
		ordered + "sig T {} sig A in T {} run { some T - A }":                            "all 3 atoms",
		ordered + "sig A {} run {} for 0":                                                "needs a first atom",
		ordered + "sig A {} run { lone A } for exactly 3 A":                              "",
		ordered + "sig A {} run { #A = 4 }":                                              "",
		ordered + "abstract sig T {} sig A, B extends T {} run { #B = 2 } for 3 but 2 A": "",
	} {
		model := compile(t, text)
		warning := OrderingWarning(t.Context(), model, model.Commands[0], Options{})
		if (warning == nil) != (want == "") || warning != nil && !strings.Contains(warning.Message, want) {
			t.Errorf("%s gives %v, want %q", text, warning, want)
		}
	}
}

// The sizes are pinned so that an encoding cannot grow unnoticed.
func TestClauseCounts(t *testing.T) {
	const chain = "abstract sig A { r: lone A } one sig B, C, D extends A {} "
	for text, want := range map[string]string{
		chain + "fact { r = B -> C + C -> D } run { D in B.^r }":                                   "0 0",
		"open util/ordering[A] sig A {} run { last in first.nexts } for 20":                        "0 0",
		"sig A { r: set A } run { no ^r & iden } for exactly 5 A":                                  "64 131",
		"sig A { f: A } check { all a: A | some f.a } for 4":                                       "36 109",
		"sig A {} var sig S in A {} check { always (some S implies once no S) } for 3 but 6 steps": "89 132",
	} {
		model := compile(t, text)
		var cnf strings.Builder
		clauses, err := CNF(t.Context(), model, model.Commands[0], Options{})
		if err == nil {
			err = clauses.WriteDIMACS(t.Context(), &cnf)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, _, _ := strings.Cut(cnf.String(), "\n"); got != "p cnf "+want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestCoreIsMinimal(t *testing.T) {
	const ranked = "sig A {} one sig R { low: set A, up: A -> A } "
	const order = "pred/totalOrder[A, R.low, R.up]"
	for text, want := range map[string][]string{
		"sig A { f: one B } sig B, C {} fact { some C } fact { lone C\nno B } run { some A }": {
			"f: one B", "no B", "some A",
		},
		ranked + "fact { " + order + " } run { no R.low } for exactly 3 A":                 {order, "no R.low"},
		ranked + "fact { " + order + " } run { one A }":                                    {order, "one A"},
		ranked + "fact { " + order + " } sig B {} run { one B and no B }":                  {"one B", "no B"},
		ranked + "var sig V {} one sig P {} { some A and " + order + " } run { no R.low }": {order, "no R.low"},
		"sig A { r: set A } fact { some r } fact { some r & ~r } " +
			"run { all s: some A | some x: s | no x.r & s } for 7": {
			"some r & ~r", "all s: some A | some x: s | no x.r & s",
		},
		// Each size needs another fact.
		"sig A {} fact { #A != 1 } fact { #A != 2 } fact { #A != 3 } run {} for exactly 1..2 A": {"#A != 1", "#A != 2"},
	} {
		model := compile(t, text)
		facts, err := Core(t.Context(), model, model.Commands[0], Options{})
		var got []string
		for _, fact := range facts {
			got = append(got, fact.Span.Text())
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestWitnessesOfTheCommandGetThePlainNames(t *testing.T) {
	model := compile(t, "sig A { r: set A } fact { all a: A | some x: A | a in x.r } check c { all x: A | lone x.r }")
	solution, err := first(t, model, model.Commands[0], rel.Forbid)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, w := range solution.Instance.Witnesses {
		got = append(got, fmt.Sprint(w.Name, " ", w.Tuples.Arity(), " ", w.OfFact))
	}
	if want := []string{"$c_x 1 false", "$c_x_2 2 true"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOverflowFollowsTheDialectByDefault(t *testing.T) {
	for text, wraps := range map[string]bool{
		"run { plus[7, 1] < 0 }":             false,
		"#lang forge\nrun { add[7, 1] < 0 }": true,
	} {
		model := compile(t, text)
		solution, err := first(t, model, model.Commands[0], "")
		if err != nil || (solution != nil) != wraps {
			t.Errorf("%s gives %v, %v", text, solution, err)
		}
	}
}

func BenchmarkExamples(b *testing.B) {
	for _, name := range []string{"kitchen", "mutex", "seating", "groups"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				model, found := lang.Load(context.Background(), "../testdata/"+name+".als", lang.Detected)
				if model == nil {
					b.Fatal(found[0])
				}
				for _, command := range model.Commands {
					if _, err := first(b, model.Model, command, rel.Forbid); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
