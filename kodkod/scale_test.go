package kodkod

import (
	"fmt"
	"runtime"
	"testing"

	"assay/kodkod/sat"
)

// A counter is a solver that also counts the literals that it is given.
type counter struct {
	sat.Solver
	literals int
}

func (c *counter) Add(clause ...sat.Lit) {
	c.literals += len(clause)
	c.Solver.Add(clause...)
}

// BenchmarkScale shows whether the cost of translation for each literal of the CNF stays level
// at ten times the usual scope.
func BenchmarkScale(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"tree", "sig N { up: lone N } check { no ^up & iden implies some n: N | no n.up }"},
		{"function", "sig A { f: A -> A -> one B } sig B {} run { some A }"},
		{"quantifiers", "sig N { r: set N } check { all a, b, c: N | " +
			"b in a.r and c in b.r implies c in a.r or a = c }"},
		{"trace", "sig N { var r: set N } fact { always some a, b: N | r' = r + a -> b } check { always r.r in r }"},
	} {
		for _, scope := range []int{3, 10, 30} {
			model := compile(b, fmt.Sprint(c.text, " for ", scope))
			b.Run(fmt.Sprint(c.name, "/", scope), func(b *testing.B) {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				sink := &counter{}
				for b.Loop() {
					sink.Solver = sat.New()
					s, err := start(b.Context(), model, model.Commands[0], Options{}, sink)
					if err == nil {
						_, err = s.closed(b.Context(), s.tr.Bounds.MaxSteps)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
				runtime.ReadMemStats(&after)
				b.ReportMetric(float64(sink.literals/b.N), "literals")
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sink.literals), "ns/literal")
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(sink.literals), "B/literal")
			})
		}
	}
}
