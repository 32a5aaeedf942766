package repl

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/alloyxml"
	"assay/kodkod"
	"assay/lang"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
)

func benchmarkEvaluation(b *testing.B, model *lang.Model, instance *rel.Instance, texts ...string) {
	names := lang.Names{Instance: instance.Names()}
	for _, text := range texts {
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				entry, found := model.Read(context.Background(), &source.File{Name: "input", Text: text}, names)
				if found.Failed() {
					b.Fatal(found[0])
				}
				if _, err := eval.Evaluate(b.Context(), entry.Expr, instance, 0, rel.Forbid); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func startExample(b *testing.B, name string) (*lang.Model, *enumerate.Explorer) {
	model, found := lang.Load(context.Background(), "../testdata/"+name+".als", lang.Detected)
	if model == nil {
		b.Fatal(found[0])
	}
	e, err := enumerate.Start(b.Context(), model.Model, model.Commands[0], kodkod.Options{})
	if err != nil {
		b.Fatal(err)
	}
	return model, e
}

// BenchmarkSmallExpression covers parsing, typing and evaluating.
func BenchmarkSmallExpression(b *testing.B) {
	model, e := startExample(b, "kitchen")
	found, err := e.Next(b.Context())
	if found == nil {
		b.Fatal(err)
	}
	benchmarkEvaluation(b, model, found.Instance,
		"Special.uses.carries", "Special.contains & Nuts", "#Food",
		"{d: Dish | some d.warns}", "all s: Staple | one uses.s")
}

// BenchmarkNext gives the median over the first 50 instances of a command, each told from the others and re-checked.
func BenchmarkNext(b *testing.B) {
	for _, name := range []string{"kitchen", "mutex", "seating", "groups"} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				_, e := startExample(b, name)
				for i := range 50 {
					start := time.Now()
					found, err := e.Next(b.Context())
					if err != nil {
						b.Fatal(err)
					}
					if i > 0 {
						times = append(times, time.Since(start))
					}
					if found == nil {
						break
					}
				}
			}
			slices.Sort(times)
			b.ReportMetric(float64(times[len(times)/2].Microseconds()), "median-µs/next")
		})
	}
}

// BenchmarkLargeInstance has 10,000 atoms and 100,000 random pairs.
func BenchmarkLargeInstance(b *testing.B) {
	const atoms, degree = 10_000, 10
	model, _ := lang.Compile(context.Background(), &source.File{Name: "large.als", Text: "sig N { r: set N }"},
		lang.Detected)
	var xml strings.Builder
	xml.WriteString(`<alloy><instance bitwidth="4" maxseq="4"><sig label="this/N" ID="4" parentID="2">`)
	for i := range atoms {
		fmt.Fprintf(&xml, "<atom label=\"N$%d\"/>\n", i)
	}
	xml.WriteString(`</sig><field label="r" ID="5" parentID="4">`)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range atoms * degree {
		fmt.Fprintf(&xml, "<tuple> <atom label=\"N$%d\"/> <atom label=\"N$%d\"/> </tuple>\n", i/degree,
			random.IntN(atoms))
	}
	xml.WriteString(`</field></instance></alloy>`)
	read := func(b *testing.B) *rel.Instance {
		instance, _, err := alloyxml.Read(xml.String(), model.Model)
		if err != nil {
			b.Fatal(err)
		}
		return instance
	}
	b.Run("XML", func(b *testing.B) {
		for b.Loop() {
			read(b)
		}
	})
	benchmarkEvaluation(b, model, read(b), "N$0.^r", "{x: N | N$1 in x.r}", "all x: N | some x.r",
		"all x: N | lone r.x or some x.r")
}
