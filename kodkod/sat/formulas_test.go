package sat

import (
	"context"
	"math/rand/v2"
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
		var occupants []Lit
		for p := range pigeons {
			occupants = append(occupants, in[p*holes+h])
		}
		addAtMostOne(s, occupants)
	}
	return in
}

// addCircuit defines random conjunctions over inputs.
func addCircuit(s *solver, inputs []Lit, gates int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range gates {
		output := s.NewVar()
		a := inputs[random.IntN(len(inputs))]
		b := output - 1 - Lit(random.IntN(min(int(output), 1000)))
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
			blocking[i] = l
			if s.Value(l) {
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
