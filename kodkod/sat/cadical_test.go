package sat

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// eachCadical tests the name, which is the library under the build tag, and the program.
func eachCadical(t *testing.T, test func(*testing.T, func() Solver)) {
	for _, name := range []string{"cadical", "cadical -q {}"} {
		t.Run(name, func(t *testing.T) {
			maker, err := Named(name)
			if err != nil {
				t.Skip(err)
			}
			test(t, maker)
		})
	}
}

func TestVerdictsAgreeWithCadical(t *testing.T) {
	eachCadical(t, func(t *testing.T, maker func() Solver) {
		verdicts := map[bool]int{}
		for seed := range uint64(25) {
			ours := newSolver(tinyLimits())
			ours.helpers = int(seed % 2)
			theirs := maker()
			d := &driver{Rand: rand.New(rand.NewPCG(seed, 9)), t: t, seed: seed, s: ours, reference: plainSearch}
			newVars(ours, 100)
			d.addRandomClauses(250)
			var variables, clauses int // that CaDiCaL has been given
			for range 5 {
				d.addGate()
				d.addRandomClauses(30)
				for ; variables < ours.variables; variables++ {
					theirs.NewVar()
				}
				for ; clauses < len(d.clauses); clauses++ {
					theirs.Add(d.clauses[clauses]...)
				}
				assumptions := d.lits(d.IntN(4))
				want, _ := ours.Solve(t.Context(), assumptions...)
				got, err := theirs.Solve(t.Context(), assumptions...)
				if err != nil || got != want {
					t.Fatalf("seed %d: CaDiCaL says %v, %v", seed, got, err)
				}
				verdicts[got]++
				if !got && plainSearch(d.withUnits(theirs.Failed())) {
					t.Fatalf("seed %d: %v do not fail", seed, theirs.Failed())
				}
				for _, clause := range d.withUnits(assumptions) {
					if got && !slices.ContainsFunc(clause, theirs.Value) {
						t.Fatalf("seed %d: the model breaks %v", seed, clause)
					}
				}
			}
		}
		if verdicts[true] < 20 || verdicts[false] < 20 {
			t.Errorf("lopsided verdicts: %v", verdicts)
		}
	})
}

func TestCadicalOnOddFormulas(t *testing.T) {
	eachCadical(t, func(t *testing.T, maker func() Solver) {
		s := maker()
		if got, err := s.Solve(t.Context()); !got || err != nil {
			t.Errorf("no variables: got %v, %v", got, err)
		}
		unused := s.NewVar()
		got, err := s.Solve(t.Context())
		if !got || err != nil || s.Value(unused) == s.Value(unused.Not()) || s.Value(s.NewVar()) {
			t.Errorf("no clauses: got %v, %v", got, err)
		}
		s.Add()
		if got, err := s.Solve(t.Context()); got || err != nil {
			t.Errorf("an empty clause: got %v, %v", got, err)
		}
	})
}

func TestCadicalGoesOnAfterCancellation(t *testing.T) {
	eachCadical(t, func(t *testing.T, maker func() Solver) {
		s := maker()
		hard := newSolver(defaults)
		for range addPigeons(hard, 16, 15) {
			s.NewVar()
		}
		guard := s.NewVar()
		for r := range hard.from(firstRef) {
			s.Add(append(slices.Clone(hard.lits(r)), guard.Not())...)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		if _, err := s.Solve(ctx, guard); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
		if got, err := s.Solve(t.Context(), guard.Not()); !got || err != nil {
			t.Errorf("then got %v, %v", got, err)
		}
	})
}

func TestNames(t *testing.T) {
	if maker, err := Named("builtin"); err != nil || maker().(*solver).helpers > 0 {
		t.Errorf("builtin: %v", err)
	}
	for name, want := range map[string]string{
		"no-such-solver -q": `the solver "no-such-solver" cannot be run`,
		" ":                 "is empty",
		"solver 'a b":       "lacks a closing '",
	} {
		if _, err := Named(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", name, err, want)
		}
	}
}
