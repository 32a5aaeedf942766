package sat

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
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
			f.clauses, f.variables = append(f.clauses, l), max(f.variables, l.Var()+1)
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
		for _, kind := range []struct {
			name string
			make func() Solver
		}{{"single", New}, {"pair", NewPair}} {
			b.Run(filepath.Base(path)+"/"+kind.name, func(b *testing.B) {
				for b.Loop() {
					s := kind.make().(*solver)
					f.addTo(s)
					s.Solve(b.Context())
					b.ReportMetric(float64(s.ticks), "ticks")
				}
			})
		}
	}
}
