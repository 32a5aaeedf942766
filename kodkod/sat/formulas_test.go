package sat

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"
)

func newVars(s *solver, n int) []Lit {
	vars := make([]Lit, n)
	for i := range vars {
		vars[i] = s.NewVar()
	}
	return vars
}

func addAtMostOne(s *solver, lits []Lit) {
	for i, a := range lits {
		for _, b := range lits[:i] {
			s.Add(a.Not(), b.Not())
		}
	}
}

// addPigeons puts each pigeon in a hole of its own, and gives the variables.
func addPigeons(s *solver, pigeons, holes int) []Lit {
	in := newVars(s, pigeons*holes)
	for p := range pigeons {
		s.Add(in[p*holes : (p+1)*holes]...)
	}
	for h := range holes {
		var guests []Lit
		for p := range pigeons {
			guests = append(guests, in[p*holes+h])
		}
		addAtMostOne(s, guests)
	}
	return in
}

// addCircuit defines random conjunctions over inputs.
func addCircuit(s *solver, inputs []Lit, gates int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range gates {
		output := s.NewVar()
		a, b := inputs[random.IntN(len(inputs))], output-1-Lit(random.IntN(min(int(output), 1000)))
		s.Add(output.Not(), a)
		s.Add(output.Not(), b)
		s.Add(output, a.Not(), b.Not())
	}
}

func countModels(ctx context.Context, s *solver, vars []Lit) (count int) {
	blocking := make([]Lit, len(vars))
	for ; ; count++ {
		if found, _ := s.Solve(ctx); !found {
			return count
		}
		for i, l := range vars {
			if blocking[i] = l; s.Value(l) {
				blocking[i] = l.Not()
			}
		}
		s.Add(blocking...)
	}
}

// stepsToFill unrolls a system that sets one bit a step, until all its bits can be set.
func stepsToFill(ctx context.Context, s *solver, bits int) int {
	state := newVars(s, bits)
	for _, l := range state {
		s.Add(l.Not())
	}
	for steps := 0; steps <= 2*bits; steps++ {
		goal := s.NewVar()
		for _, l := range state {
			s.Add(goal.Not(), l)
		}
		if found, _ := s.Solve(ctx, goal); found {
			return steps
		}
		s.Add(goal.Not())
		chosen, next := newVars(s, bits), newVars(s, bits)
		addAtMostOne(s, chosen)
		for i := range bits {
			s.Add(next[i].Not(), state[i], chosen[i])
			s.Add(next[i], state[i].Not())
			s.Add(next[i], chosen[i].Not())
		}
		state = next
	}
	return -1
}

func BenchmarkEasyCircuit(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		s := newSolver(defaults)
		addCircuit(s, newVars(s, 1000), 100_000)
		if found, _ := s.Solve(b.Context()); !found {
			b.Fatal("no model")
		}
	}
}

func BenchmarkPigeonhole(b *testing.B) {
	for b.Loop() {
		s := newSolver(defaults)
		addPigeons(s, 9, 8)
		if found, _ := s.Solve(b.Context()); found {
			b.Fatal("9 pigeons fit 8 holes")
		}
	}
}

func BenchmarkUnrolling(b *testing.B) {
	for b.Loop() {
		if steps := stepsToFill(b.Context(), newSolver(defaults), 10); steps != 10 {
			b.Fatalf("got %d steps", steps)
		}
	}
}

func BenchmarkEnumeration(b *testing.B) {
	for b.Loop() {
		s := newSolver(defaults)
		vars := addPigeons(s, 8, 8)
		addCircuit(s, vars, 2000)
		if count := countModels(b.Context(), s, vars); count != 40320 {
			b.Fatalf("got %d models", count)
		}
	}
}

// BenchmarkCancellation reports the longest wait, over moments spread through the elimination of five million clauses.
func BenchmarkCancellation(b *testing.B) {
	o := defaults
	o.simplifyInterval, o.simplifyDelay = 0, 0
	s := newSolver(o)
	addCircuit(s, newVars(s, 1000), 1_700_000)
	addPigeons(s, 14, 13)
	var longest, limit time.Duration
	for b.Loop() {
		s.straggler.wait()
		limit = limit%(2*time.Second) + 150*time.Millisecond
		ctx, cancel := context.WithTimeout(b.Context(), limit)
		s.Solve(ctx)
		deadline, _ := ctx.Deadline()
		longest = max(longest, time.Since(deadline))
		cancel()
	}
	b.ReportMetric(longest.Seconds()*1000, "ms-late")
}
