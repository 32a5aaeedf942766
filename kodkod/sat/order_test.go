package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The reference is a scan of all free variables.
func TestNextVariableIsTheBestFreeOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	s := newSolver(defaults)
	newVars(s, 40)
	s.grow()
	for step := range 20_000 {
		next := s.nextVariable()
		for v := range s.variables {
			if s.isFree(v) && (next == noVar || s.precedes(v, next) && !tiedInHeap(s, v, next)) {
				t.Fatalf("step %d: got %d, though %d comes first", step, next, v)
			}
		}
		action := random.IntN(100)
		switch {
		case action < 2:
			s.backtrack(0)
			s.useQueue(!s.usesQueue)
		case action < 3:
			s.restartCold()
		case action < 20 || next == noVar:
			var bumped []int32
			for _, l := range s.trail {
				if random.IntN(4) == 0 {
					bumped = append(bumped, int32(l.Var()))
				}
			}
			s.order.bump(bumped, s.decay)
			s.backtrack(random.IntN(s.level() + 1))
		default:
			s.decide(positive(next))
		}
	}
}

// tiedInHeap reports whether the heap may give a and b in either order.
func tiedInHeap(s *solver, a, b int) bool {
	return !s.usesQueue && s.heap.activity[a] > 0 && s.heap.activity[a] == s.heap.activity[b]
}

func TestQueueKeepsTheOrderOfBumpedVariables(t *testing.T) {
	var q bumpQueue
	q.grow(5)
	for _, vars := range [][]int32{{0}, {1}, {2}, {3}, {2, 4, 0}} {
		q.bump(vars)
	}
	q.closeHoles()
	if want := []int32{1, 3, 4, 0, 2}; !slices.Equal(q.vars, want) {
		t.Errorf("got %v, want %v", q.vars, want)
	}
}
