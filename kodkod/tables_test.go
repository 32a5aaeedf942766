package kodkod

import "testing"

// The property tests show that tables lose no instance. This shows which models get them.
func TestKeysGiveASignatureAnAtomForEachValue(t *testing.T) {
	const pool = 5
	const deep = "all a, b, c, d, e, i, j: R | a + b + c + d in e + i + j"
	for fact, want := range map[string]int{
		"all x: A, y: B | lone r: R | r.f = x and r.g = y":                 6,
		"all x: A, y: B | lone f.x & g.y":                                  6,
		"all a, b: R | a = b iff a.f = b.f and a.g = b.g":                  6,
		"no disj a, b: R | a.f = b.f":                                      2,
		"g in R lone -> B":                                                 3,
		"(all x: A, y: B | lone f.x & g.y) and all y: B | one g.y":         3,
		"(all x: A | x in S => one f.x) and (all y: A | y in S or no f.y)": 2,
		"all x: A | x in S => one f.x":                                     pool,
		"(all x: A, y: B | lone f.x & g.y) and " + deep:                    pool,
		"all x: S | lone f.x":                                              pool,
		"all x: A | lone h.x":                                              pool,
		"all a, b: R | a.f = b.f and a.n = b.n and a.g = b.g => a = b":     pool, // too many values
	} {
		model := compile(t, "sig R { f: A, g: B, h: lone A, n: Int } sig A {} sig B {} sig S in A {}\n"+
			"fact { "+fact+" } run {} for 2 A, 3 B, 5 R")
		s, err := start(t.Context(), model, model.Commands[0], Options{}, Options{}.newSolver())
		if err != nil {
			t.Fatal(err)
		}
		if got := len(s.tr.Bounds.Upper[model.Sigs[0]]); got != want {
			t.Errorf("with `%s`, R has %d atoms, and should have %d", fact, got, want)
		}
	}
}

func TestSolutionMovesBetweenPoolAndTable(t *testing.T) {
	const sigs = "sig R { f: A, g: B, n: lone Int } sig A {} sig B { r: set A } "
	const command = "run { #R = 3 and #R.g = 3 and #R.f = 2 and #R.n = 2 and some r } for 3 A, 3 B, 4 R"
	var searches []*Search
	for _, key := range []string{"", "fact { all x: A, y: B | lone f.x & g.y }", "fact { all y: B | lone g.y }"} {
		model := compile(t, sigs+key+command)
		search, err := Start(t.Context(), model, model.Commands[0], Options{KeepSymmetries: true})
		if err != nil {
			t.Fatal(err)
		}
		searches = append(searches, search)
	}
	for i, from := range searches {
		base, err := from.Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for j, to := range searches {
			moved, err := to.Retrace(t.Context(), base)
			if err != nil || moved == nil || len(moved.Instance.Atoms) != len(base.Instance.Atoms) {
				t.Errorf("a solution of search %d is none of search %d (error: %v)", i, j, err)
			}
		}
	}
}
