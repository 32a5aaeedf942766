package kodkod

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod/internal/ic3"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

func systemOf(t testing.TB, model *core.Model, command *core.Command, options Options) *transition.System {
	t.Helper()
	translated, err := translateSystem(t.Context(), model, command, options)
	if err != nil {
		t.Fatal(err)
	}
	return translated.System
}

func load(t testing.TB, path string) *core.Model {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	model, found := lang.Compile(t.Context(), &source.File{Name: path, Text: string(text)}, lang.Detected)
	if model == nil {
		t.Fatal(found[0])
	}
	return model.Model
}

func begin(t *testing.T, text string, options Options) *Search {
	t.Helper()
	model := compile(t, text)
	search, err := Start(t.Context(), model, model.Commands[0], options)
	if err != nil {
		t.Fatal(err)
	}
	return search
}

const cycle = `one sig C { var n, m: Int } sig A {} var sig S in A {}
	fact { C.n = 0 and C.m = 0 and no S }
	fact { always (C.n' = (C.n = 6 implies 0 else plus[C.n, 1]) and C.m' = C.n and S in S') }
	`

// These are the places where the transition system could differ from the lassos.
func TestProvesJustWhatHolds(t *testing.T) {
	const pool = "abstract var sig P {} sig Q extends P {} var sig V extends P {} fact { no V and always lone V }\n"
	for text, want := range map[string]bool{
		cycle + "check { always C.m >= 0 }":                                                      true,
		cycle + "check { always C.n < 6 }":                                                       false,
		cycle + "check { always C.n != 0 }":                                                      false,
		cycle + "check { always eventually C.m = 6 }":                                            true,
		cycle + "check { always eventually C.n = 7 }":                                            false,
		cycle + "check { (after no S) implies always no S }":                                     false,
		cycle + "check { (always no S') implies always no S }":                                   true,
		cycle + "check { always (C.n = 3 implies historically C.n != 4) }":                       false,
		cycle + "check { always (C.n = 3 implies before before C.n = 1) }":                       true,
		cycle + "check { always (C.n = 1 implies C.m''' = 3) }":                                  true,
		cycle + "check { always (C.n = 5 implies C.m''' = 7) }":                                  false,
		cycle + "check { C.n = 0 ; C.n = 1 ; C.n = 2 ; eventually C.n = 0 }":                     true,
		cycle + "check { always {a: A | once a in S}' = S' }":                                    true,
		cycle + "check { always {a: A | eventually a in S}'' = S'' }":                            false,
		cycle + "check { all a: A | always (a in S implies always a in S) }":                     true,
		cycle + "check { all a: A - S | always a not in S }":                                     false,
		cycle + "check { all s: set A | always (s in S implies always s in S) }":                 true,
		cycle + "run { some s: set A | eventually s = S and always s != S }":                     true,
		cycle + "run { some A and always (some s: set A | s = S) and after S = A }":              false,
		cycle + "run { eventually some S and always (some s: set A | s = S and once s = S) }":    false,
		cycle + "run { eventually some S and always (some s: set A | s = S and always s = S) }":  true,
		cycle + "run { eventually some S and always (some s: set A | s = S and after s in S') }": false,
		cycle + "run { always plus[C.n, 2] > 0 }":                                                true, // overflows
		cycle + "run { always C.n < 6 }":                                                         true, // a dead end
		pool + "run { some a: V' | eventually (some V - a) } for 3 P, 1 Q":                       false,
		pool + "run { some a: V' | eventually (some V - a) } for 3 P, 2 Q":                       true,
	} {
		for _, overflow := range []rel.Overflow{rel.Forbid, rel.Wrap} {
			model := compile(t, text)
			for _, tuning := range []ic3.Options{{}, {FirstTurn: 1}} {
				if got := proves(t, model, Options{Overflow: overflow}, tuning, !want); got != want {
					t.Errorf("%s, with overflow %s: proved is %v", model.Commands[0].Span.Text(), overflow, got)
				}
			}
			found, err := first(t, model, model.Commands[0], overflow)
			if err != nil || (found == nil) != want {
				t.Errorf("%s: an instance: %v, error: %v", model.Commands[0].Span.Text(), found != nil, err)
			}
		}
	}
}

func TestProvesProtocols(t *testing.T) {
	paths, err := filepath.Glob("testdata/protocols/*.als")
	if err != nil || len(paths) == 0 {
		t.Fatal("no protocols", err)
	}
	for _, path := range paths {
		if !proves(t, load(t, path), Options{}, ic3.Options{}, false) {
			t.Errorf("%s is not proved", path)
		}
	}
}

func TestTooManySetsInEachStateAreLeftToTheSearch(t *testing.T) {
	text := cycle + "run { after S = A and always (some s: set A | s = S and once s = S) } for exactly 15 A, 1.. steps"
	model := compile(t, text)
	_, err := AIGER(t.Context(), model, model.Commands[0], Options{})
	var problem *source.Diagnostic
	if !errors.As(err, &problem) || problem.Span.Text() != "s" {
		t.Errorf("the error is %v", err)
	}
	found, err := begin(t, text, Options{}).Next(t.Context())
	if found == nil || err != nil {
		t.Errorf("no instance: %v", err)
	}
}

func TestProvedMeansEveryLength(t *testing.T) {
	const tally = `sig T {} var sig In in T {}
		fact { no In and always (In' = In or #In < 2 and some t: T | In' = In + t) }
		`
	for text, want := range map[string]bool{
		tally + "check { always #In <= 2 } for 4 but 1.. steps":  true,
		tally + "check { always #In <= 2 } for 4 but 7.. steps":  true,
		tally + "check { always #In <= 2 } for 4 but 4000 steps": true,
		tally + "check { always #In <= 2 } for 4":                true,
		tally + "check { always #In <= 2 } for 4 but 2 steps":    false, // over before a proof is begun
		cycle + "check { always C.n < 6 } for 6 steps":           false,
		"sig A {} check { A in A } for 1.. steps":                false, // has no traces
	} {
		search := begin(t, text, Options{})
		found, err := search.Next(t.Context())
		if found != nil || err != nil || search.Proved() != want {
			t.Errorf("%s: an instance: %v, error: %v, proved: %v", text, found != nil, err, search.Proved())
		}
	}
}

const manyFrames = cycle + "check { always eventually C.m = 6 } for 1.. steps"

func TestProofGoesOnAfterEachInterruption(t *testing.T) {
	var interrupt context.CancelFunc
	search := begin(t, manyFrames, Options{Frames: func(int) { interrupt() }})
	for interruptions := 0; !search.Proved(); interruptions++ {
		var ctx context.Context
		ctx, interrupt = context.WithCancel(t.Context())
		found, err := search.Next(ctx)
		interrupt()
		if found != nil || (err == nil) != search.Proved() || interruptions > 1000 || err == nil && interruptions == 0 {
			t.Fatalf("after %d interruptions: an instance: %v, error: %v", interruptions, found != nil, err)
		}
	}
}

func TestPanicInTheProofReachesTheCaller(t *testing.T) {
	search := begin(t, manyFrames, Options{Frames: func(int) { panic("planted") }})
	defer func() {
		if r := recover(); !strings.Contains(fmt.Sprint(r), "planted") {
			t.Errorf("recovered %v", r)
		}
	}()
	found, err := search.Next(t.Context())
	t.Errorf("an instance: %v, error: %v", found != nil, err)
}

func TestBuiltInSolversReportTheirEffort(t *testing.T) {
	for _, solver := range []sat.Solver{sat.New(), sat.NewPair()} {
		search := begin(t, cycle+"run {}", Options{Solver: func() sat.Solver { return solver }})
		if _, err := search.Next(t.Context()); err != nil || sat.Effort(solver) == 0 {
			t.Errorf("the effort is %d, error: %v", sat.Effort(solver), err)
		}
	}
}

// The last state of T takes 14 steps to reach, so a core for short traces would lack the fact about it.
func TestCoreHoldsForEveryLength(t *testing.T) {
	const model = `open util/ordering[T] sig T {} var one sig Now in T {} var sig B in T {}
		fact { Now = first }
		fact { always Now' in Now + Now.next }
		fact { always (Now != last implies no B) }
		fact { always lone B }
		fact { always (Now = last implies no B) }
		check { always no B } for 14 T, `
	const want = "always (Now != last implies no B); always (Now = last implies no B); always no B"
	for _, steps := range []string{"1.. steps", "500 steps"} {
		compiled := compile(t, model+steps)
		facts, err := Core(t.Context(), compiled, compiled.Commands[0], Options{})
		var got []string
		for _, fact := range facts {
			got = append(got, fact.Span.Text())
		}
		if err != nil || strings.Join(got, "; ") != want {
			t.Errorf("%s: the core is %q, error: %v", steps, got, err)
		}
	}
}
