package circuit

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"assay/kodkod/sat"
)

func TestArithmeticIsExact(t *testing.T) {
	c := New()
	for a := int64(-17); a <= 16; a++ {
		for b := int64(-17); b <= 16; b++ {
			x, y := Gated(a, True), Gated(b, True)
			expect := func(op string, got Word, want int64) {
				if c.Equal(got, Gated(want, True)) != True {
					t.Fatalf("%d %s %d gives the bits %v, want %d", a, op, b, got, want)
				}
			}
			expect("+", c.Add(x, y), a+b)
			expect("-", c.Subtract(x, y), a-b)
			expect("*", c.Multiply(x, y), a*b)
			if b != 0 {
				quotient, remainder := c.Divide(x, y)
				expect("/", quotient, a/b)
				expect("%", remainder, a%b)
			}
			if (c.Less(x, y) == True) != (a < b) || (c.Equal(x, y) == True) != (a == b) {
				t.Fatalf("%d and %d compare wrongly", a, b)
			}
		}
	}
}

// Each gate is built beside its truth table over six inputs, and the clauses must allow just the table's rows.
func TestClausesMatchTruthTables(t *testing.T) {
	const inputs, rows = 6, 64
	const exclusive = 3 // of the inputs, in every other round
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		c := New()
		solver := sat.New()
		lits := []Lit{True}
		tables := []uint64{^uint64(0)}
		for i := range inputs {
			var table uint64
			for row := range rows {
				table |= uint64(row>>i&1) << row
			}
			lits = append(lits, c.Input())
			tables = append(tables, table)
		}
		pick := func() (Lit, uint64) {
			i := len(lits) - 1 - random.IntN(min(len(lits), 9))
			if random.IntN(2) == 0 {
				return lits[i], tables[i]
			}
			return lits[i].Not(), ^tables[i]
		}
		add := func(gate Lit, table uint64) {
			lits = append(lits, gate)
			tables = append(tables, table)
		}
		for range 15 {
			a, x := pick()
			b, y := pick()
			d, z := pick()
			switch random.IntN(7) {
			case 5, 6: // cases, which may share a condition
				i, j, k := 1+random.IntN(exclusive), 1+random.IntN(exclusive), 1+random.IntN(exclusive+1)
				add(c.Any([]Lit{c.And(lits[i], a), c.And(lits[j], b), c.And(lits[k], d)}),
					tables[i]&x|tables[j]&y|tables[k]&z)
			case 0:
				add(c.And(a, b), x&y)
			case 1:
				add(c.Any([]Lit{a, b, d}), x|y|z)
			case 2:
				add(c.If(a, b, d), x&y|^x&z)
			case 3:
				add(c.Xor(a, b), x^y)
			default:
				add(c.AtMostOne([]Lit{a, b, d}), ^(x&y | x&z | y&z))
			}
		}
		e := NewEncoder(c, solver)
		want := ^uint64(0)
		if round%2 == 0 {
			e.Exclusive(lits[1 : 1+exclusive])
			e.Assert(c.AtMostOne(lits[1 : 1+exclusive]))
			want = ^(tables[1]&tables[2] | tables[1]&tables[3] | tables[2]&tables[3])
		}
		for range 2 {
			l, table := pick()
			e.Assert(l)
			want &= table
			if err := e.Flush(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		for row := range rows {
			var assumptions []sat.Lit
			for i := range inputs {
				assumptions = append(assumptions, e.Variable(lits[1+i].Xor(row>>i&1 == 0)))
			}
			if got, _ := solver.Solve(t.Context(), assumptions...); got != (want>>row&1 == 1) {
				t.Fatalf("row %d is allowed: %v, against the table %x", row, got, want)
			}
		}
	}
}

func TestCounting(t *testing.T) {
	const n = 10 // more than pairwiseLimit
	c := New()
	for row := range uint(1 << n) {
		lits := make([]Lit, n)
		for i := range lits {
			lits[i] = Lit(row >> i & 1)
		}
		if (c.AtMostOne(lits) == True) != (bits.OnesCount(row) <= 1) {
			t.Fatalf("AtMostOne is wrong on %b", row)
		}
		for limit := range n + 2 {
			thresholds := c.Thresholds(lits, limit)
			if len(thresholds) != limit+1 {
				t.Fatalf("there are %d thresholds up to %d", len(thresholds), limit)
			}
			for threshold, reached := range thresholds {
				if (reached == True) != (bits.OnesCount(row) >= threshold) {
					t.Fatalf("threshold %d of %d is wrong on %b", threshold, limit, row)
				}
			}
		}
	}
}

func TestAMultiplexerTakesNoVariables(t *testing.T) {
	const cases = 5
	c := New()
	var clauses sat.Recorder
	e := NewEncoder(c, &clauses)
	var conditions, selected []Lit
	for range cases {
		conditions = append(conditions, c.Input())
		selected = append(selected, c.And(conditions[len(conditions)-1], c.Input()))
	}
	e.Exclusive(conditions)
	e.Assert(c.Any(selected))
	if err := e.Flush(t.Context()); err != nil {
		t.Fatal(err)
	}
	if got := clauses.NewVar().Var(); got != 2*cases {
		t.Errorf("there are %d variables, for %d inputs", got, 2*cases)
	}
}
