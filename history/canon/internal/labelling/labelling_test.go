package labelling

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// expectInvariant renames s at random. The key must stay, and the two orders must pair up into an isomorphism.
func expectInvariant(t *testing.T, random *rand.Rand, s shape) {
	t.Helper()
	other := s.renamed(random.Perm(s.points))
	key, order := s.form(t)
	otherKey, otherOrder := other.form(t)
	if key != otherKey {
		t.Fatalf("renaming changed the form of %v", s)
	}
	if !slices.Equal(slices.Sorted(slices.Values(order)), identity(s.points)) {
		t.Fatalf("order %v is no permutation", order)
	}
	isomorphism := make([]int, s.points)
	for i := range order {
		isomorphism[order[i]] = int(otherOrder[i])
	}
	if !s.renamed(isomorphism).equal(other) {
		t.Fatalf("the orders give no isomorphism of %v", s)
	}
}

func TestRenamingKeepsTheForm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		expectInvariant(t, random, randomShape(random, 1+random.IntN(14), random.IntN(8), 1, 2, 3))
	}
}

// Unions of cycles and circulant graphs are regular, so refinement alone tells nothing.
func TestRenamingKeepsTheFormOfRegularGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		n := 4 + random.IntN(24)
		next := random.Perm(n)
		steps := []int{random.IntN(n), random.IntN(n)}
		expectInvariant(t, random, graph(n, func(a, b int) bool { return next[a] == b || next[b] == a }))
		expectInvariant(t, random, graph(n, func(a, b int) bool { return next[a] != b && next[b] != a }))
		expectInvariant(t, random, graph(n, func(a, b int) bool {
			return slices.Contains(steps, (a-b+n)%n) || slices.Contains(steps, (b-a+n)%n)
		}))
	}
}

func TestRenamingKeepsTheFormOfCopies(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		piece := func() shape { return randomShape(random, 1+random.IntN(4), random.IntN(4), 2, 3) }
		s := union(2+random.IntN(3), piece(), piece())
		// The constants become hubs, which tie the copies together until refinement tells the hubs apart.
		for _, r := range s.relations {
			for i, p := range r.Tuples {
				if p >= constant {
					r.Tuples[i] = int32(s.points) + p - constant
				}
			}
		}
		s.points += random.IntN(3)
		for i, r := range s.relations {
			rows := slices.SortedFunc(slices.Chunk(r.Tuples, r.Arity), slices.Compare)
			s.relations[i].Tuples = slices.Concat(slices.CompactFunc(rows, slices.Equal)...)
		}
		expectInvariant(t, random, s)
		expectInvariant(t, random, complement(s))
	}
}

func TestLargeSymmetryGroups(t *testing.T) {
	for name, s := range symmetric {
		t.Run(name, func(t *testing.T) { expectInvariant(t, rand.New(rand.NewPCG(7, 8)), s) })
	}
}

func isomorphic(a, b shape) bool {
	b = b.renamed(nil) // sorted
	var extends func(renaming []int) bool
	extends = func(renaming []int) bool {
		for p := range a.points {
			if !slices.Contains(renaming, p) && extends(append(renaming, p)) {
				return true
			}
		}
		return len(renaming) == a.points && a.renamed(renaming).equal(b)
	}
	return extends(nil)
}

func TestKeysAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	verdicts := map[bool]int{}
	for range 3000 {
		points := 1 + random.IntN(4)
		tuples := 1 + random.IntN(3)
		arities := []int{1 + random.IntN(3), 1}[:1+random.IntN(2)]
		a, b := randomShape(random, points, tuples, arities...), randomShape(random, points, tuples, arities...)
		want := isomorphic(a, b)
		verdicts[want]++
		if (a.key(t) == b.key(t)) != want {
			t.Fatalf("isomorphic is %t for %v and %v, but the keys disagree", want, a, b)
		}
	}
	if min(verdicts[true], verdicts[false]) < 200 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}

// Since renaming keeps the form, as many forms as there are isomorphism classes means that no two classes share one.
func TestFormsCountTheClasses(t *testing.T) {
	directed := func(a, b int) int { return 4*a + b }
	undirected := func(a, b int) int {
		if a == b {
			return 62 // never set
		}
		return max(a, b)*(max(a, b)-1)/2 + min(a, b)
	}
	for _, c := range []struct {
		points, edges, classes int
		bit                    func(a, b int) int
	}{{4, 16, 3044, directed}, {5, 10, 34, undirected}, {6, 15, 156, undirected}} {
		forms := map[string]bool{}
		for edges := range int64(1) << c.edges {
			forms[graph(c.points, func(a, b int) bool { return edges>>c.bit(a, b)&1 == 1 }).key(t)] = true
		}
		if len(forms) != c.classes {
			t.Errorf("%d points: got %d forms, want %d", c.points, len(forms), c.classes)
		}
	}
}

func TestLookalikesDiffer(t *testing.T) {
	shapes := map[string]shape{
		"rook": rook, "shrikhande": shrikhande,
		"two rooks": union(2, rook), "one of each": union(1, rook, shrikhande),
		"hexagon": cycle(6), "two triangles": union(2, cycle(3)),
		"nothing": {}, "a point": {points: 1},
		"two singles":   {2, []Relation{{1, []int32{0, 1}}}},
		"a pair":        {2, []Relation{{2, []int32{0, 1}}}},
		"in the first":  {1, []Relation{{1, []int32{0}}, {1, nil}}},
		"in the second": {1, []Relation{{1, nil}, {1, []int32{0}}}},
		"constant 1":    {1, []Relation{{1, []int32{1}}}},
		"constant 2":    {1, []Relation{{1, []int32{2}}}},
	}
	maps.Copy(shapes, groups)
	random := rand.New(rand.NewPCG(11, 12))
	names := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		expectInvariant(t, random, shapes[name])
		key := shapes[name].key(t)
		if twin, seen := names[key]; seen {
			t.Errorf("%s and %s have one form", twin, name)
		}
		names[key] = name
	}
}

// A countdownContext is cancelled once it has been asked a number of times.
type countdownContext struct {
	context.Context
	left int
}

func (c *countdownContext) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationAtAnyMoment(t *testing.T) {
	s := union(2, cycle(4), cycle(9))
	want := s.key(t)
	for checks := 0; ; checks++ {
		ctx := &countdownContext{t.Context(), checks}
		key, _, err := Form(ctx, s.points, s.relations)
		if ctx.left >= 0 {
			if err != nil || key != want {
				t.Errorf("after cancelled calls, got %q, %v, want %q", key, err, want)
			}
			return
		}
		if !errors.Is(err, context.Canceled) || ctx.left < -10 {
			t.Fatalf("cancelled at check %d: got %v after %d more", checks, err, -ctx.left)
		}
	}
}

func BenchmarkForm(b *testing.B) {
	shapes := map[string]shape{
		"typical":            randomShape(rand.New(rand.NewPCG(1, 2)), 10, 18, 2, 2, 3),
		"typical, symmetric": union(2, randomShape(rand.New(rand.NewPCG(1, 2)), 5, 10, 2, 2, 3)),
		"C2^4":               groups["C2^4"],
		"Q16":                groups["Q16"],
		"shrikhande":         shrikhande,
	}
	maps.Copy(shapes, symmetric)
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			s := shapes[name]
			for b.Loop() {
				s.form(b)
			}
		})
	}
}
