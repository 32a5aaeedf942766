package kodkod

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"assay/kodkod/sat"
)

func TestScopeSaysWhichSizeAnswered(t *testing.T) {
	for command, want := range map[string]string{
		"run { #A = 3 } for 1..5 A":            "up to 3 A (out of 1, 2, 3, 4, 5)",
		"check { #A != 4 } for exactly 2:2 A":  "exactly 4 A (out of 2, 4, ...)",
		"check { #A < 4 } for 1..4:2 A":        "up to 3 A (tried 1, 3)",
		"run { some A and no A } for 0..6 A":   "up to 6 A (tried 0, 1, ..., 6)",
		"run { some A and no A } for 2..3:5 A": "up to 2 A (tried 2)",
	} {
		model := compile(t, "sig A {} "+command)
		search, err := Start(t.Context(), model, model.Commands[0], Options{})
		if err == nil {
			_, err = search.Next(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := search.Scope(); got != want+", integers -8..7" {
			t.Errorf("%s gives %q, want %q", command, got, want)
		}
	}
}

func TestOnlyTheLastSizeClearsALength(t *testing.T) {
	model := compile(t, "sig A {} var sig S in A {} run { #A = 3 and S != S' } for 1..3 A, 2 steps")
	var cleared []int
	options := Options{Cleared: func(length int) { cleared = append(cleared, length) }}
	search, err := Start(t.Context(), model, model.Commands[0], options)
	if err != nil {
		t.Fatal(err)
	}
	if found, err := search.Next(t.Context()); found == nil || !slices.Equal(cleared, []int{1}) {
		t.Errorf("got %v, %v, with the lengths %v cleared", found, err, cleared)
	}
}

func TestCNFCoversEverySize(t *testing.T) {
	for count, want := range []bool{false, true, false, true, false, true, false} {
		model := compile(t, fmt.Sprintf("sig A { r: one A } run { #r = %d } for exactly 1..5:2 A", count))
		clauses, err := CNF(t.Context(), model, model.Commands[0], Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := isSatisfiable(t, clauses); got != want {
			t.Errorf("%d tuples: satisfiable is %v", count, got)
		}
	}
}

// isSatisfiable solves the clauses as they are written out.
func isSatisfiable(t *testing.T, clauses *sat.Recorder) bool {
	var text strings.Builder
	if err := clauses.WriteDIMACS(t.Context(), &text); err != nil {
		t.Fatal(err)
	}
	_, body, _ := strings.Cut(text.String(), "\n")
	solver := sat.New()
	var variables, clause []sat.Lit
	for word := range strings.FieldsSeq(body) {
		n, err := strconv.Atoi(word)
		if err != nil {
			t.Fatal(err)
		}
		for len(variables) < max(n, -n) {
			variables = append(variables, solver.NewVar())
		}
		switch {
		case n > 0:
			clause = append(clause, variables[n-1])
		case n < 0:
			clause = append(clause, variables[-n-1].Not())
		default:
			solver.Add(clause...)
			clause = nil
		}
	}
	satisfiable, err := solver.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return satisfiable
}
