package labelling

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type shape struct {
	points    int
	relations []Relation
}

func (s shape) form(t testing.TB) (key string, order []int32) {
	key, order, err := Form(t.Context(), s.points, s.relations)
	if err != nil {
		t.Fatal(err)
	}
	return key, order
}

func (s shape) key(t testing.TB) string {
	key, _ := s.form(t)
	return key
}

// renamed sorts the tuples too, so that results can be compared.
func (s shape) renamed(renaming []int) shape {
	result := shape{points: s.points}
	for _, r := range s.relations {
		tuples := slices.Clone(r.Tuples)
		for i, p := range tuples {
			if int(p) < len(renaming) {
				tuples[i] = int32(renaming[p])
			}
		}
		rows := slices.SortedFunc(slices.Chunk(tuples, r.Arity), slices.Compare)
		result.relations = append(result.relations, Relation{r.Arity, slices.Concat(rows...)})
	}
	return result
}

func (s shape) equal(other shape) bool {
	sameTuples := func(a, b Relation) bool { return slices.Equal(a.Tuples, b.Tuples) }
	return slices.EqualFunc(s.relations, other.relations, sameTuples)
}

func graph(n int, linked func(a, b int) bool) shape {
	edges := Relation{Arity: 2}
	for a := range n {
		for b := range n {
			if linked(a, b) {
				edges.Tuples = append(edges.Tuples, int32(a), int32(b))
			}
		}
	}
	return shape{n, []Relation{edges}}
}

func cycle(n int) shape {
	return graph(n, func(a, b int) bool { return (a+1)%n == b || (b+1)%n == a })
}

// torus links the squares of a 4x4 board that are one of the steps apart, either way.
func torus(steps ...[2]int) shape {
	leads := func(a, b int) bool { return slices.Contains(steps, [2]int{(a/4 - b/4) & 3, (a - b) & 3}) }
	return graph(16, func(a, b int) bool { return leads(a, b) || leads(b, a) })
}

// These are strongly regular with the same parameters, so refinement cannot tell them apart.
var (
	rook       = torus([2]int{0, 1}, [2]int{0, 2}, [2]int{1, 0}, [2]int{2, 0})
	shrikhande = torus([2]int{0, 1}, [2]int{1, 0}, [2]int{1, 1})
)

// table is a multiplication table, as a ternary relation.
func table(n int, times func(a, b int) int) shape {
	products := Relation{Arity: 3}
	for a := range n {
		for b := range n {
			products.Tuples = append(products.Tuples, int32(a), int32(b), int32(times(a, b)))
		}
	}
	return shape{n, []Relation{products}}
}

// twisted is the group of r and s with r^m = 1, s^2 = r^square and sr = r^power s. Element 2i+j is r^i s^j.
func twisted(m, power, square int) shape {
	return table(2*m, func(a, b int) int {
		turns := b / 2
		if a%2 == 1 {
			turns = turns*power + b%2*square
		}
		return (a/2+turns)%m*2 + (a+b)%2
	})
}

// groups has no two that are isomorphic.
var groups = map[string]shape{
	"C8": twisted(4, 1, 1), "C4xC2": twisted(4, 1, 0), "D4": twisted(4, 3, 0), "Q8": twisted(4, 3, 2),
	"C12": twisted(6, 1, 1), "D6": twisted(6, 5, 0), "Dic3": twisted(6, 5, 3),
	"C16": twisted(8, 1, 1), "C8xC2": twisted(8, 1, 0), "D8": twisted(8, 7, 0), "Q16": twisted(8, 7, 4),
	"SD16": twisted(8, 3, 0), "M16": twisted(8, 5, 0),
	"C2^3": table(8, func(a, b int) int { return a ^ b }),
	"C2^4": table(16, func(a, b int) int { return a ^ b }),
}

// union sets copies of the shapes side by side. Their constants must be above all the points.
func union(copies int, shapes ...shape) (whole shape) {
	for _, r := range shapes[0].relations {
		whole.relations = append(whole.relations, Relation{Arity: r.Arity})
	}
	for _, s := range slices.Repeat(shapes, copies) {
		shift := make([]int, s.points)
		for p := range shift {
			shift[p] = whole.points + p
		}
		for i, r := range s.renamed(shift).relations {
			whole.relations[i].Tuples = append(whole.relations[i].Tuples, r.Tuples...)
		}
		whole.points += s.points
	}
	return whole
}

func complement(s shape) shape {
	linked := map[[2]int]bool{}
	for edge := range slices.Chunk(s.relations[0].Tuples, 2) {
		linked[[2]int{int(edge[0]), int(edge[1])}] = true
	}
	return graph(s.points, func(a, b int) bool { return !linked[[2]int{a, b}] })
}

var symmetric = map[string]shape{
	"200 atoms":       graph(200, func(_, _ int) bool { return false }),
	"complete 30":     graph(30, func(a, b int) bool { return a != b }),
	"complete 200":    graph(200, func(a, b int) bool { return a != b }),
	"bipartite 60":    graph(60, func(a, b int) bool { return a%2 != b%2 }),
	"15 sides of 2":   graph(30, func(a, b int) bool { return a/2 != b/2 }),
	"100 pairs":       graph(200, func(a, b int) bool { return a^1 == b }),
	"40 pentagons":    union(40, cycle(5)),
	"mixed cycles":    union(8, cycle(3), cycle(4), cycle(5), cycle(6), cycle(7)),
	"all but cycles":  complement(union(4, cycle(3), cycle(4), cycle(5), cycle(6), cycle(7))),
	"cycle 200":       cycle(200),
	"binary tree":     graph(255, func(a, b int) bool { return b > 0 && (b-1)/2 == a }),
	"6-cube":          graph(64, func(a, b int) bool { return a != b && (a^b)&((a^b)-1) == 0 }),
	"rook+shrikhande": union(4, rook, shrikhande),
}

// constant is wide, so that three columns of it do not fit a machine word.
const constant = 1 << 30

// randomShape has a relation of each arity, made from the given number of tuples with repeats dropped.
func randomShape(random *rand.Rand, points, tuples int, arities ...int) shape {
	s := shape{points: points}
	for _, arity := range arities {
		var rows [][]int32
		for range tuples {
			row := make([]int32, arity)
			for i := range row {
				row[i] = random.Int32N(int32(points))
				if random.IntN(8) == 0 {
					row[i] = constant + random.Int32N(2)
				}
			}
			if !slices.ContainsFunc(rows, func(r []int32) bool { return slices.Equal(r, row) }) {
				rows = append(rows, row)
			}
		}
		s.relations = append(s.relations, Relation{arity, slices.Concat(rows...)})
	}
	return s
}
