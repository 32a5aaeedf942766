package kodkod

import (
	"fmt"
	"testing"
)

// The proof is asked for directly, since in a search it races with the lengths, which would hide a false one.
func TestInductionProvesOnlyWhatHolds(t *testing.T) {
	const counter = `one sig C { var n, m: Int } sig A {} var sig S in A {}
		fact { C.n = 0 and C.m = 0 and no S }
		fact { always (C.n' = (C.n = 6 implies 0 else plus[C.n, 1]) and C.m' = C.n and S in S') }
		check { %s } for 2 but 1.. steps`
	for assertion, want := range map[string]bool{
		"always C.n >= 0": true,
		"always C.m >= 0": true, // needs depth 2
		"all a: A | always (a in S implies a in S')":     true,
		"(always no S') implies always no S":             true,
		"always C.n < 6":                                 false, // fails late
		"always C.n != 0":                                false, // fails in the base alone
		"always C.m != 5":                                false,
		"(after no S) implies always no S":               false, // the premise is not about every suffix
		"(eventually no S) implies always no S":          false,
		"(always once C.n = 0) implies always C.n != 5":  false,
		"always (C.n = 3 implies historically C.n != 4)": false,
		"all a: A - S | always a not in S":               false, // the bound is that of the first state
		"always eventually C.n = 7":                      false,
	} {
		model := compile(t, fmt.Sprintf(counter, assertion))
		s, err := Start(t.Context(), model, model.Commands[0], Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := s.provedByInduction(t.Context()); got != want {
			t.Errorf("%s: proved is %v", assertion, got)
		}
		if found, err := s.Next(t.Context()); err != nil || (found == nil) != want {
			t.Errorf("%s: a counterexample: %v, error: %v", assertion, found != nil, err)
		}
	}
}
