package sat

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestOddClauses(t *testing.T) {
	const a, b Lit = 0, 2
	for _, c := range []struct {
		name        string
		clauses     [][]Lit
		assumptions []Lit
		satisfiable bool
		failed      []Lit
	}{
		{name: "none", satisfiable: true},
		{name: "empty", clauses: [][]Lit{{}}, assumptions: []Lit{a}},
		{name: "tautology", clauses: [][]Lit{{a, b, a.Not()}, {b.Not()}}, satisfiable: true},
		{name: "duplicate", clauses: [][]Lit{{a, a}, {a.Not(), a.Not()}}},
		{name: "repeated assumption", assumptions: []Lit{a, a, a}, satisfiable: true},
		{name: "opposite assumptions", assumptions: []Lit{b, a, a.Not()}, failed: []Lit{a, a.Not()}},
		{name: "assumption against a unit", clauses: [][]Lit{{b.Not()}}, assumptions: []Lit{a, b}, failed: []Lit{b}},
	} {
		s := newSolver(defaults)
		newVars(s, 2)
		for _, clause := range c.clauses {
			s.Add(clause...)
		}
		got, err := s.Solve(t.Context(), c.assumptions...)
		failed := slices.Sorted(slices.Values(s.Failed()))
		if err != nil || got != c.satisfiable || !slices.Equal(failed, c.failed) {
			t.Errorf("%s: got %v, %v, failing %v", c.name, got, err, failed)
		}
	}
}

func TestFirstModelIsSmall(t *testing.T) {
	s := newSolver(defaults)
	vars := newVars(s, 20)
	s.Add(vars[:10]...)
	if got, _ := s.Solve(t.Context()); !got {
		t.Fatal("no model")
	}
	chosen := slices.DeleteFunc(vars, func(l Lit) bool { return !s.Value(l) })
	if len(chosen) != 1 {
		t.Errorf("%v are true; one is enough", chosen)
	}
}

func TestPigeonhole(t *testing.T) {
	for _, o := range []options{tinyLimits(), defaults} {
		for _, pigeons := range []int{7, 8} {
			s := newSolver(o)
			addPigeons(s, pigeons, 7)
			if got, err := s.Solve(t.Context()); err != nil || got != (pigeons == 7) {
				t.Errorf("%d pigeons in 7 holes: got %v, %v", pigeons, got, err)
			}
		}
	}
}

func TestEnumerationMissesNothing(t *testing.T) {
	for _, o := range []options{tinyLimits(), defaults} {
		s := newSolver(o)
		if got, want := countModels(t.Context(), s, addPigeons(s, 6, 6)), 6*5*4*3*2; got != want {
			t.Errorf("got %d permutations, want %d", got, want)
		}
	}
}

func TestUnrollingFindsShortestTrace(t *testing.T) {
	for _, o := range []options{tinyLimits(), defaults} {
		if got := stepsToFill(t.Context(), newSolver(o), 8); got != 8 {
			t.Errorf("got %d steps, want 8", got)
		}
	}
}

// The variables that come first hold a hard problem, and the last ones an easy contradiction.
func TestColdRestartLeavesAHardPart(t *testing.T) {
	for interval, wantSolved := range map[int64]bool{defaults.coldInterval: true, never: false} {
		o := defaults
		o.coldInterval = interval
		o.simplifyInterval = never
		s := newSolver(o)
		addPigeons(s, 14, 13)
		newVars(s, 20_000)
		addPigeons(s, 4, 3)
		_, err := s.Solve(&pollLimit{t.Context(), 200})
		if (err == nil) != wantSolved {
			t.Errorf("with interval %d: got %v after %d conflicts", interval, err, s.conflicts)
		}
	}
}

// A pollLimit is a context that is cancelled after so many polls.
type pollLimit struct {
	context.Context
	polls int
}

func (c *pollLimit) Err() error {
	c.polls--
	if c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestSolvingGoesOnAfterCancellation(t *testing.T) {
	s := newSolver(defaults)
	addPigeons(s, 8, 7)
	interruptions := 0
	var got bool
	err := context.Canceled
	for ; errors.Is(err, context.Canceled); interruptions++ {
		got, err = s.Solve(&pollLimit{t.Context(), 2})
	}
	if got || err != nil || interruptions < 3 {
		t.Errorf("got %v, %v after %d calls", got, err, interruptions)
	}
}
