package sat

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func hastyPair() *solver {
	o := defaults
	o.helperWait, o.roundTicks, o.pollInterval, o.simplifyInterval = 20, 200, 50, 100
	o.simplifyDelay = 0 // or most solves end before a helper is worth its copy
	s := newSolver(o)
	s.paired = true
	return s
}

// storyOfPair solves formulas near the threshold in one solver, each under its own guard, and tells all that came of it.
func storyOfPair(t *testing.T, sharedSize int) (string, stats) {
	s, random, story := hastyPair(), rand.New(rand.NewPCG(3, 4)), ""
	s.sharedSize, s.decay = sharedSize, 0.6 // a handicap, so that the helper often finishes first
	for range 30 {
		guard, vars := s.NewVar(), newVars(s, 120)
		var clauses [][]Lit
		for range 510 {
			clause := make([]Lit, 3)
			for i := range clause {
				clause[i] = vars[random.IntN(len(vars))] ^ Lit(random.IntN(2))
			}
			clauses = append(clauses, clause)
			s.Add(append(clause, guard.Not())...)
		}
		got, err := s.Solve(t.Context(), guard)
		if err != nil || got != plainSearch(clauses) || !got && !slices.Equal(s.Failed(), []Lit{guard}) {
			t.Fatalf("got %v, %v, failing %v", got, err, s.Failed())
		}
		for _, clause := range clauses {
			if got && !slices.ContainsFunc(clause, s.Value) {
				t.Fatalf("the model breaks %v", clause)
			}
		}
		story += fmt.Sprint(s.model, s.stats)
		s.Add(guard.Not())
	}
	return story, s.stats
}

// The helper's verdict seldom arrives before its clauses have ended the search, so one pair shares only units.
func TestPairDoesNotDependOnTiming(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, sharedSize := range []int{defaults.sharedSize, 1} {
		runtime.GOMAXPROCS(2)
		first, counts := storyOfPair(t, sharedSize)
		if counts.guided == 0 || sharedSize == 1 && counts.helperWins < 3 || sharedSize > 1 && counts.imported == 0 {
			t.Errorf("the helper did too little: %+v", counts)
		}
		for _, cores := range []int{1, 8} {
			runtime.GOMAXPROCS(cores)
			if again, _ := storyOfPair(t, sharedSize); again != first {
				t.Errorf("with %d cores the answers differ", cores)
			}
		}
	}
}

func TestPairLeavesEasyProblemsToOne(t *testing.T) {
	single, pair := New().(*solver), NewPair().(*solver)
	for _, s := range []*solver{single, pair} {
		countModels(t.Context(), s, addPigeons(s, 6, 6))
	}
	if single.stats != pair.stats {
		t.Errorf("alone %+v, but as a pair %+v", single.stats, pair.stats)
	}
}

func TestProgressShowsWhileSolving(t *testing.T) {
	for _, s := range []*solver{newSolver(defaults), hastyPair()} {
		addPigeons(s, 14, 13)
		var conflicts atomic.Int64
		ctx, cancel := context.WithCancel(WithProgress(t.Context(), &conflicts))
		go func() {
			for conflicts.Load() < 500 {
				runtime.Gosched()
			}
			cancel()
		}()
		if _, err := s.Solve(ctx); !errors.Is(err, context.Canceled) || conflicts.Load() != s.conflicts || s.link != nil {
			t.Errorf("got %v, and a count of %d for %d conflicts", err, conflicts.Load(), s.conflicts)
		}
	}
}
