package enumerate

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"assay/kodkod"
)

// listedModel has facts that list the rows of a field, among others that only look as if they did.
func (g *generator) listedModel() string {
	g.use("r", "A", "P", "Q")
	some := func() string { return g.pick("P", "Q", "P + Q", "A - P", "A - P - Q", "none", "P + Q.r") }
	rows := func() string {
		return g.pick("P.r = "+some(), some()+" = Q.r", "P.r in "+some(), "no (P + Q).r", "no Q.r", "P.r != "+some(),
			"r = P -> Q + Q -> ("+some()+")", "r in (P + Q) -> ("+some()+")", "(all x: A | x.r in "+some()+")",
			"(all x: A - P - Q | no P.r)", "(some Q.r or no P.r)", "(no x: A | x in x.^r)", "(some x: A | x in ^r.x)",
			"some ^r & iden", "P.^r = "+some())
	}
	field, fact := "", "some A"
	switch g.IntN(4) {
	case 0:
		field = "t: (P + Q) -> lone (P + Q)"
		fact = g.pick("P.t = P -> Q", "P.t[Q] = P", "no P.(P.t)", "(all x: P + Q | no x.(x.t))", "t = P -> Q -> P")
	case 1:
		field = "n: lone Int"
		fact = g.pick("P.n = 1", "P.n in 0 + -1", "n = P -> 1", "P.n = 2", "no n")
	}
	return fmt.Sprintf("sig A { r: lone A }\none sig P extends A { %s }\none sig Q extends A {}\n"+
		"fact { %s and %s }\nrun { %s and (some r or %s) } for 3 but 2 Int", field, fact, rows(), rows(), g.formula(1))
}

func (g *generator) listedTraceModel() string {
	rows := func() string {
		return g.pick("", "always ", "eventually ", "after ", "some Q.r releases ") +
			g.pick("P.r = Q", "no P.r", "r in P -> A", "(all x: A | x.r in P)", "P.r' = Q")
	}
	return fmt.Sprintf("abstract sig A { var r: lone A }\none sig P, Q extends A {}\n"+
		"fact { %s }\nrun { %s } for 2 but 1 Int, 2 steps", rows(), rows())
}

func TestListedRowsAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).listedModel, agreesWithBruteForce)
}

func TestListedRowsOfTracesAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).listedTraceModel, agreesWithBruteForce)
}

// dependencyList has packages that each need three earlier ones, written in one of several styles.
func dependencyList(style string, packages int) string {
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	var rows, pairs []string
	text.WriteString("abstract sig Pkg { needs: set Pkg }\nsig Chosen in Pkg {}\n")
	text.WriteString("one sig P0 extends Pkg {} { no needs }\n")
	for i := 1; i < packages; i++ {
		var needs []string
		for range 3 {
			needs = append(needs, fmt.Sprint("P", i-1-random.IntN(min(i, 100))))
			pairs = append(pairs, fmt.Sprint("P", i, " -> ", needs[len(needs)-1]))
		}
		rows = append(rows, fmt.Sprint("P", i, ".needs = ", strings.Join(needs, " + ")))
		fmt.Fprintf(&text, "one sig P%d extends Pkg {}\n", i)
		if style == "signatures" {
			fmt.Fprintf(&text, "{ needs = %s }\n", strings.Join(needs, " + "))
		}
	}
	switch style {
	case "rows":
		fmt.Fprintf(&text, "fact { %s }\n", strings.Join(rows, "\n"))
	case "pairs":
		fmt.Fprintf(&text, "fact { needs = %s }\n", strings.Join(pairs, " +\n"))
	}
	return text.String()
}

var (
	dependencyStyles   = []string{"signatures", "rows", "pairs"}
	dependencyCommands = []struct {
		name, text  string
		hasInstance bool
	}{
		{"acyclic", "check { no p: Pkg | p in p.^needs }", false},
		{"closed", "run { P99 in Chosen and Chosen.needs in Chosen and no ^needs & iden }", true},
	}
)

func solveDependencies(t testing.TB, text string, hasInstance bool) {
	model := compile(t, text)
	e, err := Start(t.Context(), model, model.Commands[0], kodkod.Options{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := e.Next(t.Context())
	if err != nil || (found != nil) != hasInstance {
		t.Fatalf("found an instance: %v, error: %v", found != nil, err)
	}
}

// With a cell for each pair of 3,000 packages, the field would be refused.
func TestListedFieldHasCellsOnlyForItsTuples(t *testing.T) {
	for i, style := range dependencyStyles {
		command := dependencyCommands[i%len(dependencyCommands)]
		solveDependencies(t, dependencyList(style, 3000)+command.text, command.hasInstance)
	}
}

// BenchmarkDependencyList loads, solves and re-checks a model of 10,000 packages.
func BenchmarkDependencyList(b *testing.B) {
	for _, style := range dependencyStyles {
		for _, command := range dependencyCommands {
			text := dependencyList(style, 10_000) + command.text
			b.Run(style+"/"+command.name, func(b *testing.B) {
				for b.Loop() {
					solveDependencies(b, text, command.hasInstance)
				}
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.Sys>>20), "peak-MB")
			})
		}
	}
}
