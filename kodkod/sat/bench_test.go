package sat

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

var cnfFiles = flag.String("cnf", "", "pattern of the DIMACS files for BenchmarkFiles")

func readFormula(tb testing.TB, path string) (f formula) {
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line[0] == 'c' || line[0] == 'p' {
			continue
		}
		for word := range strings.FieldsSeq(line) {
			n, err := strconv.Atoi(word)
			if err != nil {
				tb.Fatal(err)
			}
			l := positive(n - 1)
			if n <= 0 {
				l = positive(-n - 1).Not() // noLit for 0
			}
			f.clauses = append(f.clauses, l)
			f.variables = max(f.variables, l.Var()+1)
		}
	}
	return f
}

func (f *formula) addTo(s Solver) {
	for range f.variables {
		s.NewVar()
	}
	for clause := range f.clauses.all() {
		s.Add(clause...)
	}
}

func BenchmarkFiles(b *testing.B) {
	paths, _ := filepath.Glob(*cnfFiles)
	for _, path := range paths {
		f := readFormula(b, path)
		for _, threads := range []int{1, 2, 4} {
			b.Run(fmt.Sprintf("%s/threads=%d", filepath.Base(path), threads), func(b *testing.B) {
				for b.Loop() {
					s := NewPortfolio(threads).(*solver)
					f.addTo(s)
					s.Solve(b.Context())
					b.ReportMetric(float64(s.ticks), "ticks")
				}
			})
		}
	}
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

// BenchmarkCancellation reports the longest delay, over moments spread through an elimination on five million clauses.
func BenchmarkCancellation(b *testing.B) {
	o := defaults
	o.simplifyInterval = 0
	o.simplifyDelay = 0
	s := newSolver(o)
	addCircuit(s, newVars(s, 1000), 1_700_000)
	addPigeons(s, 14, 13)
	var longest, limit time.Duration
	for b.Loop() {
		limit = limit%(2*time.Second) + 150*time.Millisecond
		ctx, cancel := context.WithTimeout(b.Context(), limit)
		s.Solve(ctx)
		deadline, _ := ctx.Deadline()
		longest = max(longest, time.Since(deadline))
		cancel()
	}
	b.ReportMetric(longest.Seconds()*1000, "ms-late")
}
