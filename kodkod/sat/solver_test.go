package sat

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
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
	if chosen := slices.DeleteFunc(vars, func(l Lit) bool { return !s.Value(l) }); len(chosen) != 1 {
		t.Errorf("%v are true; one is enough", chosen)
	}
}

func TestPigeonhole(t *testing.T) {
	for _, o := range []options{eager(), defaults} {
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
	for _, o := range []options{eager(), defaults} {
		s := newSolver(o)
		if got, want := countModels(t.Context(), s, addPigeons(s, 6, 6)), 6*5*4*3*2; got != want {
			t.Errorf("got %d permutations, want %d", got, want)
		}
	}
}

func TestUnrollingFindsShortestTrace(t *testing.T) {
	for _, o := range []options{eager(), defaults} {
		if got := stepsToFill(t.Context(), newSolver(o), 8); got != 8 {
			t.Errorf("got %d steps, want 8", got)
		}
	}
}

// impatient is cancelled after it has been asked so many times.
type impatient struct {
	context.Context
	polls int
}

func (c *impatient) Err() error {
	if c.polls--; c.polls < 0 {
		return context.Canceled
	}
	return nil
}

// stalling holds up whoever asks it for its error for the third time, as a long step would. It is cancelled just then.
type stalling struct {
	context.Context
	cancel func()
	asked  atomic.Int32
	resume chan struct{}
}

func (c *stalling) Err() error {
	if c.asked.Add(1) == 3 {
		c.cancel()
		<-c.resume
	}
	return c.Context.Err()
}

func TestCancellationDoesNotWaitForALongStep(t *testing.T) {
	o := defaults
	o.detachedSize = 0
	s := newSolver(o)
	in := addPigeons(s, 8, 7)
	ctx, cancel := context.WithCancel(t.Context())
	stalled := &stalling{Context: ctx, cancel: cancel, resume: make(chan struct{})}
	for range 2 {
		if _, err := s.Solve(stalled); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
	}
	close(stalled.resume)
	s.Add(in[0], s.NewVar())
	if got, err := s.Solve(t.Context()); got || err != nil {
		t.Errorf("then got %v, %v", got, err)
	}
}

func TestSolvingGoesOnAfterCancellation(t *testing.T) {
	s := newSolver(defaults)
	addPigeons(s, 8, 7)
	interruptions := 0
	got, err := false, context.Canceled
	for ; errors.Is(err, context.Canceled); interruptions++ {
		got, err = s.Solve(&impatient{t.Context(), 2})
	}
	if got || err != nil || interruptions < 3 {
		t.Errorf("got %v, %v after %d calls", got, err, interruptions)
	}
}
