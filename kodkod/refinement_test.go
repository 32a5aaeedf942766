package kodkod

import (
	"context"
	"errors"
	"strings"
	"testing"

	"assay/kodkod/sat"
	"assay/lang/source"
)

// This holds just if r has no cycle.
const wellFounded = "all s: some A | some x: s | no x.r & s"

func TestExportsSpellOutSetsOrRefuseThemByName(t *testing.T) {
	const graph = "sig A { r: set A } "
	for text, want := range map[string]bool{
		graph + "run { some r and " + wellFounded + " } for 8":      true,
		graph + "run { some r & ~r and " + wellFounded + " } for 7": false,
	} {
		model := compile(t, text)
		solver := sat.New()
		if err := writeClauses(t.Context(), model, model.Commands[0], Options{}, solver); err != nil {
			t.Fatal(err)
		}
		if got, _ := solver.Solve(t.Context()); got != want {
			t.Errorf("the clauses of %s are satisfiable: %v", text, got)
		}
	}
	model := compile(t, "sig A { var r: set A } run { always "+wellFounded+" } for 15")
	_, cnfErr := CNF(t.Context(), model, model.Commands[0], Options{})
	_, aigerErr := AIGER(t.Context(), model, model.Commands[0], Options{})
	for _, err := range []error{cnfErr, aigerErr} {
		d, ok := errors.AsType[*source.Diagnostic](err)
		if !ok || d.Code != source.HigherOrder || !strings.HasPrefix(d.Message, "`s`") {
			t.Errorf("an export gives %v", err)
		}
	}
}

func TestRefinementGoesOnAfterAnInterruption(t *testing.T) {
	model := compile(t, "sig A { r: set A } run { some r & ~r and "+wellFounded+" } for 7")
	var interrupt context.CancelFunc
	search, err := Start(t.Context(), model, model.Commands[0], Options{Refined: func() { interrupt() }})
	if err != nil {
		t.Fatal(err)
	}
	for rounds := 0; ; rounds++ {
		ctx, cancel := context.WithCancel(t.Context())
		interrupt = cancel
		found, err := search.Next(ctx)
		cancel()
		if errors.Is(err, context.Canceled) {
			continue
		}
		if found != nil || err != nil || rounds == 0 {
			t.Errorf("got %v, %v after %d rounds", found, err, rounds)
		}
		return
	}
}

// Each set has its own values for the calls that are cut off, or the warning would be dropped.
func TestCutoffWithinARefinedQuantifierIsReported(t *testing.T) {
	model := compile(t, `sig A {}
		pred even[s: set A] { no s or some x: s | not even[s - x] }
		run { all s: set A | even[s] iff rem[#s, 2] = 0 } for exactly 7 A`)
	search, err := Start(t.Context(), model, model.Commands[0], Options{Recursion: 1})
	if err != nil {
		t.Fatal(err)
	}
	if found, err := search.Next(t.Context()); found != nil || err != nil || search.CutoffWarning(t.Context()) == nil {
		t.Errorf("got %v, %v, or no warning", found, err)
	}
}

// Forge excuses a comparison that is undefined, as a badly chosen witness would make this one.
func TestNoWitnessIsChosenWhereABadOneWouldHelp(t *testing.T) {
	const claim = "all i: Int | i = 0 implies add[i, #{x: A | some s: set A | x in s and #s = 2}]"
	for goal, want := range map[string]bool{claim + " = 7": true, claim + " < 7": false} {
		model := compile(t, "#lang forge\noption no_overflow true\nsig A {}\nrun { "+goal+" } for exactly 7 A")
		if found, err := first(t, model, model.Commands[0], ""); err != nil || (found != nil) != want {
			t.Errorf("%s gives %v, %v", goal, found, err)
		}
	}
}
