package sat

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// eager makes every technique fire on tiny problems.
var eager = options{
	restartMargin: 1, restartInterval: 1, lubyUnit: 2, firstMode: 3, rephaseInterval: 2, decay: 0.9,
	reduceInterval: 1, coreGlue: 1, middleGlue: 6,
	simplifyInterval: 1, maxOccurrences: 50, maxResolvent: 10, maxGrowth: 16, vivifyShare: 1000,
}

// satisfiable is plain backtracking, as a reference.
func satisfiable(clauses [][]Lit) bool {
	if len(clauses) == 0 {
		return true
	}
	shortest := slices.MinFunc(clauses, func(a, b []Lit) int { return len(a) - len(b) })
	if len(shortest) == 0 {
		return false
	}
	for _, choice := range []Lit{shortest[0], shortest[0].Not()} {
		var rest [][]Lit
		for _, clause := range clauses {
			if slices.Contains(clause, choice) {
				continue
			}
			if slices.Contains(clause, choice.Not()) {
				clause = slices.DeleteFunc(slices.Clone(clause), func(l Lit) bool { return l == choice.Not() })
			}
			rest = append(rest, clause)
		}
		if satisfiable(rest) {
			return true
		}
	}
	return false
}

func withUnits(clauses [][]Lit, units []Lit) [][]Lit {
	return slices.AppendSeq(slices.Clone(clauses), slices.Chunk(units, 1))
}

func playRandomCalls(t *testing.T, seed uint64, s *solver) {
	random := rand.New(rand.NewPCG(seed, 7))
	randomLits := func(n int) (lits []Lit) {
		for range n {
			lits = append(lits, Lit(random.IntN(2*s.variables())))
		}
		return lits
	}
	var clauses [][]Lit
	for round := range 12 {
		newVars, newClauses := random.IntN(3), random.IntN(14)
		if round == 0 {
			newVars = 5 + random.IntN(25)
			newClauses = 3 * newVars
		}
		for range newVars {
			s.NewVar()
		}
		for range newClauses {
			clause := randomLits([]int{3, 3, 3, 3, 3, 4, 4, 5, 2}[random.IntN(9)] - random.IntN(60)/59*2)
			clauses = append(clauses, clause)
			s.Add(clause...)
		}
		assumptions := randomLits(random.IntN(4))
		got, err := s.Solve(t.Context(), assumptions...)
		if want := satisfiable(withUnits(clauses, assumptions)); err != nil || got != want {
			t.Fatalf("seed %d, round %d: got %v, %v; want %v", seed, round, got, err, want)
		}
		for _, clause := range withUnits(clauses, assumptions) {
			if got && !slices.ContainsFunc(clause, s.Value) {
				t.Fatalf("seed %d, round %d: the model breaks %v", seed, round, clause)
			}
		}
		stray := slices.ContainsFunc(s.Failed(), func(l Lit) bool { return !slices.Contains(assumptions, l) })
		if !got && (stray || satisfiable(withUnits(clauses, s.Failed()))) {
			t.Fatalf("seed %d, round %d: %v is no failed part of %v", seed, round, s.Failed(), assumptions)
		}
	}
}

func TestRandomCallsAgreeWithBacktracking(t *testing.T) {
	var total stats
	for seed := range uint64(1500) {
		s := newSolver([]options{eager, eager, defaults}[seed%3])
		playRandomCalls(t, seed, s)
		total.reductions += s.reductions
		total.eliminated += s.eliminated
		total.restored += s.restored
		total.vivified += s.vivified
	}
	if min(total.reductions, total.eliminated, total.restored, total.vivified) < 20 {
		t.Errorf("some technique was hardly used: %+v", total)
	}
}

func addPigeons(s Solver, pigeons, holes int) {
	in := make([][]Lit, pigeons)
	for p := range in {
		for h := range holes {
			in[p] = append(in[p], s.NewVar())
			for q := range p {
				s.Add(in[p][h].Not(), in[q][h].Not())
			}
		}
		s.Add(in[p]...)
	}
}

func TestPigeonhole(t *testing.T) {
	for _, o := range []options{eager, defaults} {
		for _, pigeons := range []int{7, 8} {
			s := newSolver(o)
			addPigeons(s, pigeons, 7)
			if got, err := s.Solve(t.Context()); err != nil || got != (pigeons == 7) {
				t.Errorf("%d pigeons in 7 holes: got %v, %v", pigeons, got, err)
			}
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

func TestSolvingGoesOnAfterCancellation(t *testing.T) {
	s := New()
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

func BenchmarkPigeonhole(b *testing.B) {
	for b.Loop() {
		s := New()
		addPigeons(s, 9, 8)
		if got, _ := s.Solve(b.Context()); got {
			b.Fatal("9 pigeons fit 8 holes")
		}
	}
}
