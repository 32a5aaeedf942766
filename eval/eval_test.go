package eval_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

const modelText = `
sig N { r: set N }
var sig On in N {}
pred flips[s: set N] { s != s' }
pred endless { endless }
fact noLoops { no r & iden }
run { some On }` + recursiveDefinitions

// fixture is the chain N$0 -> N$1 -> N$2, where On is {}, and then {N$0} and {N$1} in turn for ever.
func fixture(t *testing.T) (*lang.Model, *rel.Instance) {
	model, found := lang.Compile(context.Background(), &source.File{Text: modelText}, lang.Detected)
	if model == nil {
		t.Fatal(found[0])
	}
	n := model.Sigs[0]
	on := model.Sigs[1]
	atoms := []rel.NamedAtom{{Name: "N$0", Sig: n}, {Name: "N$1", Sig: n}, {Name: "N$2", Sig: n}}
	instance := &rel.Instance{Bitwidth: 4, MaxSeq: 4, Loop: 1, Atoms: atoms}
	for _, lit := range [][]rel.Atom{nil, {0}, {1}} {
		instance.States = append(instance.States, rel.State{
			Sigs:   map[*core.Sig]rel.TupleSet{n: rel.NewTupleSet(1, 0, 1, 2), on: rel.NewTupleSet(1, lit...)},
			Fields: map[*core.Field]rel.TupleSet{model.Fields[0]: rel.NewTupleSet(2, 0, 1, 1, 2)},
		})
	}
	return model, instance
}

func evaluate(ctx context.Context, t *testing.T, text string, time int, overflow rel.Overflow) (eval.Value, error) {
	t.Helper()
	model, instance := fixture(t)
	entry, found := model.Read(context.Background(), &source.File{Text: text}, lang.Names{Instance: instance.Names()})
	if found.Failed() {
		t.Fatal(found[0])
	}
	return eval.Evaluate(ctx, entry.Expr, instance, time, overflow)
}

func expectValues(t *testing.T, time int, overflow rel.Overflow, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		value, err := evaluate(t.Context(), t, text, time, overflow)
		got := fmt.Sprint(value.Holds)
		switch {
		case err != nil:
			got = err.Error()
		case value.Undefined:
			got = "undefined"
		case value.Sort != core.Formula:
			var tuples []string
			for _, row := range value.Instance.Rows(value.Tuples) {
				tuples = append(tuples, strings.ReplaceAll(strings.Join(row, ">"), "N$", "n"))
			}
			got = strings.Join(tuples, " ")
		}
		if value.TrueNumber != nil {
			got += fmt.Sprint(", truly ", *value.TrueNumber)
		}
		if got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

func TestRelations(t *testing.T) {
	expectValues(t, 0, rel.Forbid, map[string]string{
		"r.r":             "n0>n2",
		"~r":              "n1>n0 n2>n1",
		"^r":              "n0>n1 n0>n2 n1>n2",
		"N$1.*r":          "n1 n2",
		"r[N$0]":          "n1",
		"r ++ N$0 -> N$2": "n0>n2 n1>n2",
		"N$1 <: r":        "n1>n2",
		"r :> N$1":        "n0>n1",
		"N - N.r":         "n0",
		"r.N & N.r":       "n1",
		"{ disj a, b: N | b not in a.^r and a not in b.r }": "n2>n0",
		"no r implies N else N$2":                           "n2",
		`"x" + N$0`:                                         `n0 "x"`,
		"r in N lone -> lone N":                             "true",
		"r in N -> one N":                                   "false",
		"disj[N$0, N.r, N$2]":                               "false",
		"one a, b: N | b in a.r.r":                          "true",
		"lone a: N | some a.r":                              "false",
		"some s: set N | s.r = N - s":                       "true",
		"all e: r | e.e in ^r":                              "true",
		"one s: some N | no s.r":                            "true",
	})
}

func TestIntegersThatWrap(t *testing.T) {
	expectValues(t, 0, rel.Wrap, map[string]string{
		"3 + 3":              "3",
		"plus[1 + 2, 3]":     "6",
		"sum a: N | #a.^r":   "3",
		"div[-7, 2]":         "-3",
		"rem[-7, 2]":         "-1",
		"0-8":                "-8",
		"plus[7, 1]":         "-8, truly 8",
		"#univ":              "3, truly 19",
		"mul[plus[7, 1], 2]": "0, truly 16",
		"div[3, 0]":          "-1",
		"rem[3, 0]":          "3",
		"-8 >> 1":            "-4",
		"-8 >>> 1":           "4",
		"1 << 5":             "2, truly 32",
		"plus[7, 1] < 0":     "true",
	})
}

func TestForbiddenOverflowIsUndefined(t *testing.T) {
	expectValues(t, 0, rel.Forbid, map[string]string{
		"plus[7, 1]":                  "undefined, truly 8",
		"#univ":                       "undefined, truly 19",
		"div[1, 0]":                   "undefined",
		"9":                           "undefined, truly 9",
		"plus[7, 1] < 0":              "undefined",
		"not plus[7, 1] < 0":          "undefined",
		"plus[7, 1] in Int":           "undefined",
		"some N or plus[7, 1] < 0":    "true",
		"no N and plus[7, 1] < 0":     "false",
		"sum[7 + 1 + -2]":             "6",
		"all i: Int | plus[i, 1] > i": "undefined",
		"all i: Int | i < 7 implies plus[i, 1] > i": "true",
		"some { i: Int | plus[i, 1] = 3 }":          "true",
		"one { i: Int | plus[i, 1] = 3 }":           "undefined",
	})
}

func TestEmptyOverflowIsTheRuleOfTheInstance(t *testing.T) {
	model, instance := fixture(t)
	entry, _ := model.Read(t.Context(), &source.File{Text: "plus[7, 1]"}, lang.Names{})
	for rule, wantUndefined := range map[rel.Overflow]bool{rel.Forbid: true, rel.Wrap: false, "": false} {
		instance.Overflow = rule
		value, err := eval.Evaluate(t.Context(), entry.Expr, instance, 0, "")
		if err != nil || value.Undefined != wantUndefined {
			t.Errorf("under %q: undefined is %v, and the error is %v", rule, value.Undefined, err)
		}
	}
}

func TestTime(t *testing.T) {
	expectValues(t, 0, rel.Forbid, map[string]string{
		"On'''":                                     "n0",
		"always flips[On]":                          "true",
		"let s = On | after some s":                 "true",
		"before no On":                              "false",
		"no On until N$0 in On":                     "true",
		"no On until N$1 in On":                     "false",
		"N$1 in On releases N$2 not in On":          "true",
		"always eventually N$0 in On":               "true",
		"eventually always N$0 in On":               "false",
		"no On ; some On ; N$1 in On":               "true",
		"eventually (N$0 in On and once N$1 in On)": "true",
		"eventually (N$0 in On and once (N$1 in On and before before On = N$1))": "true",
	})
	expectValues(t, 1, rel.Forbid, map[string]string{
		"On":             "n0",
		"before no On":   "true",
		"once N$1 in On": "false",
	})
	expectValues(t, 1001, rel.Forbid, map[string]string{
		"On":                   "n0",
		"before no On":         "false",
		"once N$1 in On":       "true",
		"historically some On": "false",
		"some On since no On":  "true",
	})
}

func TestLimitsAndCancellation(t *testing.T) {
	const hopeless = "all s: Int -> Int | s = s"
	for text, code := range map[string]source.Code{
		hopeless:  source.Limit,
		"endless": source.Recursion,
		"univ -> univ -> univ -> univ -> univ -> univ": source.Limit,
	} {
		var d *source.Diagnostic
		_, err := evaluate(t.Context(), t, text, 0, rel.Forbid)
		if !errors.As(err, &d) || d.Code != code {
			t.Errorf("%s gives %v, want a %s error", text, err, code)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := evaluate(ctx, t, hopeless, 0, rel.Forbid); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancellation", err)
	}
}

func TestVerifyNamesWhatIsBroken(t *testing.T) {
	model, instance := fixture(t)
	broken := func() string {
		verdict, err := eval.Verify(t.Context(), model.Model, model.Commands[0], instance, rel.Forbid)
		if err != nil || verdict.Broken == nil {
			t.Fatalf("got %v, %v", verdict, err)
		}
		return verdict.Broken.Origin
	}
	if got := broken(); got != "the command" {
		t.Errorf("blamed %s", got)
	}
	instance.States[0].Fields[model.Fields[0]] = rel.NewTupleSet(2, 1, 1)
	if got := broken(); got != "fact noLoops" {
		t.Errorf("blamed %s", got)
	}
}
