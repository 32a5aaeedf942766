package sat

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

// earlyPortfolio starts its helpers on small problems.
func earlyPortfolio(threads int) *solver {
	s := NewPortfolio(threads).(*solver)
	s.helperWait = 20
	s.roundTicks = 200
	s.pollInterval = 50
	s.simplifyInterval = 100
	s.nextSimplify = 100
	s.simplifyDelay = 0 // or most solves end before a helper is worth its copy
	return s
}

// traceOfPortfolio solves random formulas near the threshold in one solver, each under
// its own guard. It gives every model and count on the way, and the final counts.
func traceOfPortfolio(t *testing.T, threads, sharedSize int) (trace string, final stats) {
	s := earlyPortfolio(threads)
	s.sharedSize = sharedSize
	s.decay = 0.6 // a handicap, so that a helper often finishes first
	random := rand.New(rand.NewPCG(3, 4))
	for range 30 {
		guard := s.NewVar()
		vars := newVars(s, 120)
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
		trace += fmt.Sprint(s.model, s.stats)
		s.Add(guard.Not())
	}
	return trace, s.stats
}

// A helper's verdict seldom arrives before its clauses have ended the search, so one portfolio shares only units.
func TestPortfolioDoesNotDependOnTiming(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range []struct{ threads, sharedSize int }{{2, 1}, {2, defaults.sharedSize}, {4, defaults.sharedSize}} {
		runtime.GOMAXPROCS(8)
		first, counts := traceOfPortfolio(t, c.threads, c.sharedSize)
		if counts.helperModels == 0 || counts.imported == 0 || c.sharedSize == 1 && counts.helperCores < 3 {
			t.Errorf("%+v: the helpers did too little: %+v", c, counts)
		}
		runtime.GOMAXPROCS(1)
		if again, _ := traceOfPortfolio(t, c.threads, c.sharedSize); again != first {
			t.Errorf("%+v: the answers differ between 8 cores and 1", c)
		}
	}
}

func TestAHelpersPanicReachesTheCaller(t *testing.T) {
	s := earlyPortfolio(1)
	addPigeons(s, 14, 13)
	s.grow()
	broken := &solver{options: s.options, variables: 1} // whose tables are missing
	broken.isHelper = true
	connect([]*solver{s, broken})
	s.cancelAndWait = func() {}
	broken.runAsHelper(t.Context())
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "in the solver: runtime error") {
			t.Errorf("got %s", cause)
		}
	}()
	s.Solve(t.Context())
}

func TestEasyProblemsStartNoHelper(t *testing.T) {
	single, pair := New().(*solver), NewPair().(*solver)
	for _, s := range []*solver{single, pair} {
		countModels(t.Context(), s, addPigeons(s, 6, 6))
	}
	if single.stats != pair.stats {
		t.Errorf("alone %+v, but as a pair %+v", single.stats, pair.stats)
	}
}

func TestProgressShowsWhileSolving(t *testing.T) {
	for _, s := range []*solver{newSolver(defaults), earlyPortfolio(2)} {
		addPigeons(s, 14, 13)
		var conflicts atomic.Int64
		ctx, cancel := context.WithCancel(WithProgress(t.Context(), &conflicts))
		go func() {
			for conflicts.Load() < 500 {
				runtime.Gosched()
			}
			cancel()
		}()
		_, err := s.Solve(ctx)
		if !errors.Is(err, context.Canceled) || conflicts.Load() != s.conflicts || s.exchange != nil {
			t.Errorf("got %v, and a count of %d for %d conflicts", err, conflicts.Load(), s.conflicts)
		}
	}
}
