package kodkod

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod/sat"
	"assay/lang/source"
)

// A refusal that came only on reaching the limit would have another message, or would have made a large circuit first.
func TestProblemsThatAreTooLargeAreRefusedEarly(t *testing.T) {
	const (
		graph        = "sig A { r: set A } "
		smallCircuit = 1 << 23
		tenVariables = "all a, b, c, d, e, f, g, h, i, j: A | " +
			"some a.r + b.r + c.r + d.r + e.r + f.r + g.r + h.r + i.r + j.r"
		sevenVariables = "some { a, b, c, d, e, f, g: A | a.r + b.r + c.r in d.r + e.r + f.r + g.r }"
	)
	for text, want := range map[string]string{
		graph + "run { " + tenVariables + " } for 12":                                  "from `a` on",
		graph + "run { " + sevenVariables + " } for 20":                                "from `a` on",
		graph + "run { r.r in r } for 500":                                             "smaller scope",
		graph + "run { some univ -> univ -> univ -> univ } for 100":                    "fewer columns",
		"sig A { var r: set A } run { always some r.r } for 30 but exactly 4000 steps": "smaller scope",
	} {
		model := compile(t, text)
		s, err := newSearch(model, model.Commands[0], Options{}, &sat.Recorder{}, false)
		if err != nil {
			t.Fatal(err)
		}
		err = s.translate(t.Context())
		if err == nil {
			_, err = s.closed(t.Context(), s.tr.Bounds.MinSteps)
		}
		var d *source.Diagnostic
		refused := errors.As(err, &d) && d.Code == source.Limit && strings.Contains(d.Message, want)
		if !refused || s.tr.Size() > smallCircuit {
			t.Errorf("%s gives %v at size %d, want %q", text, err, s.tr.Size(), want)
		}
	}
}

func TestWhatOnlyStartsExpensivelyIsNotRefused(t *testing.T) {
	for _, text := range []string{
		// The first binding pays for the closure, which the others find cached.
		"sig A { r: set A } run { all a, b: A | a -> b in ^r + r.r or a = b } for exactly 90 A",
		// An early state pays for the join.
		"sig A { r: set A } var sig S {} run { after after always (some S or r.r in r) } " +
			"for 1 but exactly 90 A, exactly 500 steps",
		"open util/ordering[A] sig A {} run { all a: A | a in last.*prev and some ^prev & A -> A } for 1000",
	} {
		model := compile(t, text)
		if _, err := CNF(t.Context(), model, model.Commands[0], Options{}); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestThousandsOfSignatures(t *testing.T) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "one sig a%d extends A {}\n", i)
	}
	model := compile(t, text.String()+"abstract sig A {} one sig B { f: A } run { B.f = a1999 }")
	solution, err := first(t, model, model.Commands[0], rel.Forbid)
	if solution == nil || len(solution.Instance.Atoms) != 2001 {
		t.Errorf("got %v, %v", solution, err)
	}
}
