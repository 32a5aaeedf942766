package canon

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func formOf(t testing.TB, n int, relations ...Relation) (string, []int32) {
	key, order, err := Form(t.Context(), n, relations)
	if err != nil {
		t.Fatal(err)
	}
	return key, order
}

func graph(n int, linked func(a, b int) bool) Relation {
	r := Relation{Arity: 2}
	for a := range n {
		for b := range n {
			if linked(a, b) {
				r.Tuples = append(r.Tuples, int32(a), int32(b))
			}
		}
	}
	return r
}

func renamed(relations []Relation, renaming []int) (result []Relation) {
	for _, r := range relations {
		tuples := slices.Clone(r.Tuples)
		for i, p := range tuples {
			if int(p) < len(renaming) {
				tuples[i] = int32(renaming[p])
			}
		}
		rows := slices.SortedFunc(slices.Chunk(tuples, r.Arity), slices.Compare)
		result = append(result, Relation{r.Arity, slices.Concat(rows...)})
	}
	return result
}

func expectInvariant(t *testing.T, random *rand.Rand, n int, relations ...Relation) {
	t.Helper()
	key, order := formOf(t, n, relations...)
	other := renamed(relations, random.Perm(n))
	otherKey, otherOrder := formOf(t, n, other...)
	if key != otherKey {
		t.Fatalf("renaming changed the form of %v", relations)
	}
	isomorphism := make([]int, n)
	for i := range order {
		isomorphism[order[i]] = int(otherOrder[i])
	}
	if !slices.EqualFunc(renamed(relations, isomorphism), other, func(a, b Relation) bool { return slices.Equal(a.Tuples, b.Tuples) }) {
		t.Fatalf("the orders line up no isomorphism of %v", relations)
	}
}

func TestRenamingKeepsTheForm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		n, density := 1+random.IntN(9), random.Float64()
		edges := graph(n, func(_, _ int) bool { return random.Float64() < density*density })
		const constant = 100
		expectInvariant(t, random, n, edges, Relation{3, []int32{int32(random.IntN(n)), constant, int32(random.IntN(n))}})
	}
}

// Unions of cycles and circulant graphs are regular, so refinement alone tells nothing.
func TestRenamingKeepsTheFormOfRegularGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		n := 4 + random.IntN(24)
		next, steps := random.Perm(n), []int{random.IntN(n), random.IntN(n)}
		expectInvariant(t, random, n, graph(n, func(a, b int) bool { return next[a] == b || next[b] == a }))
		expectInvariant(t, random, n, graph(n, func(a, b int) bool { return slices.Contains(steps, (a-b+n)%n) || slices.Contains(steps, (b-a+n)%n) }))
	}
}

// With forms that renaming keeps, the right number of them means that no two classes share one.
func TestFormsCountTheClasses(t *testing.T) {
	const points, classes = 4, 3044 // OEIS A000595
	forms := map[string]bool{}
	for edges := range 1 << (points * points) {
		key, _ := formOf(t, points, graph(points, func(a, b int) bool { return edges>>(a*points+b)&1 == 1 }))
		forms[key] = true
	}
	if len(forms) != classes {
		t.Errorf("got %d forms, want %d", len(forms), classes)
	}
}

func TestStronglyRegularTwinsDiffer(t *testing.T) {
	offsets := func(steps ...[2]int) Relation {
		return graph(16, func(a, b int) bool { return slices.Contains(steps, [2]int{(a/4 - b/4) & 3, (a - b) & 3}) })
	}
	rook := offsets([2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{1, 0}, [2]int{2, 0}, [2]int{3, 0})
	shrikhande := offsets([2]int{0, 1}, [2]int{0, 3}, [2]int{1, 0}, [2]int{3, 0}, [2]int{1, 1}, [2]int{3, 3})
	a, _ := formOf(t, 16, rook)
	if b, _ := formOf(t, 16, shrikhande); a == b {
		t.Error("the rook's graph and Shrikhande's have one form")
	}
	expectInvariant(t, rand.New(rand.NewPCG(5, 6)), 16, shrikhande)
}

var symmetric = map[string]func(a, b int) bool{
	"empty":     func(_, _ int) bool { return false },
	"complete":  func(a, b int) bool { return a != b },
	"pairs":     func(a, b int) bool { return a^1 == b },
	"triangles": func(a, b int) bool { return a/3 == b/3 && (a+1)%3 == b%3 },
}

func TestLargeSymmetryGroups(t *testing.T) {
	for _, linked := range symmetric {
		expectInvariant(t, rand.New(rand.NewPCG(7, 8)), 60, graph(60, linked))
	}
}

func BenchmarkThirtyAtoms(b *testing.B) {
	for name, linked := range symmetric {
		edges := graph(30, linked)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				formOf(b, 30, edges)
			}
		})
	}
}
