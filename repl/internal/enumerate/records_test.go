package enumerate

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// keyFact makes the atoms of R unique by some of their fields, or only looks as if it did.
func (g *generator) keyFact() string {
	condition := g.pick("x in S", "y in S", "x = y")
	if g.chance(30) {
		return g.pick(
			"all x: S, y: A | lone a: R | a.f = x and a.g = y",
			"all disj x, y: A | lone f.x & g.y",
			"all x: A | lone f.x & g.x",
			"all x, y: A | lone f.x & g.y & h.A",
			"all a, b: R | a.f = b.g implies a = b",
			"all a, b: R | a.h = b.h and some a.h implies a = b",
			"all x: A | lone h.x",
			"all a, b: R | a.f = b.f implies a = b or a.f in S",
			"all x, y: A | "+condition+" implies lone f.x & g.y",
			"(all x, y: A | "+condition+" implies lone f.x & g.y) and (all x, y: A | x in S or no f.y & g.x)",
			"some S or all x: A | lone f.x")
	}
	return g.pick(
		"all x, y: A | lone a: R | a.f = x and y = a.g",
		"all x, y: A | lone f.x & g.y",
		"all x: A | one a: R | a.g = x",
		"all a, b: R | a = b iff a.f = b.f and a.g = b.g",
		"no disj a, b: R | a.f = b.f",
		"all disj a, b: R | no a.g & b.g",
		"f in R lone -> A",
		"(all x, y: A | "+condition+" implies one f.x & g.y) and "+
			"(all x, y: A | not "+condition+" implies no a: R | a.f = x and a.g = y)")
}

func (g *generator) recordModelOf(scope string) string {
	g.use("f", "A", "R", "S", "R.f")
	g.use("g")
	g.use("(~f.g)")
	opening := g.pick("", "", "", "open util/ordering[A]\n")
	goal := g.pick("some R", "not lone R", "some a: R | a.f != a.g", "all a: R | a.g in S", g.formula(2), g.formula(2))
	fact := g.keyFact()
	fields := "f, g: A"
	if strings.Contains(fact, "h") || g.chance(10) {
		fields += ", h: lone A"
	}
	return fmt.Sprintf("%ssig R { %s }\nsig A {}\nsig S in A {}\nfact { %s }\nrun { %s } for %s",
		opening, fields, fact, goal, scope)
}

func (g *generator) recordModel() string {
	return g.recordModelOf(g.pick("2 but 2 Int", "2 but exactly 2 R, 2 Int"))
}

func TestRecordsAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).recordModel, agreesWithBruteForce)
}

// comparisonModel compares the integers of atoms that the solver picks, or fails to pick.
func (g *generator) comparisonModel() string {
	number := func() string {
		return g.pick("B.p.n", "B.q.n", "B.p.n", "B.q.n", "x.n", "plus[B.q.n, 1]", "0", "A.n", "(A - x).n")
	}
	comparison := func() string {
		return g.pick("some", "all") + " x: A | " + number() + g.pick(" < ", " >= ", " = ", " != ") + number()
	}
	return fmt.Sprintf("sig A { n: %s Int }\none sig B { p: A, q: lone A }\nrun { (%s) and (%s) } for 2 but 2 Int",
		g.pick("one", "lone"), comparison(), comparison())
}

func TestComparisonsAreThoseOfBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).comparisonModel, agreesWithBruteForce)
}

// With three atoms in a class, a renaming need not be a swap.
func TestLargerTablesHaveTheInstancesOfPools(t *testing.T) {
	const text = "sig R { f, g: A }\nsig A {}\nfact { all x, y: A | lone f.x & g.y }\nrun {} for 3 but %d R"
	for records, digraphs := range map[int]int{9: 1 + 2 + 10 + 104, 2: 1 + 2 + 7 + 11} {
		model := compile(t, fmt.Sprintf(text, records))
		if got := len(everyInstance(t, start(t, model, kodkod.Options{}))); got != digraphs {
			t.Errorf("the finder has %d digraphs of up to 3 nodes and %d edges, of %d", got, records, digraphs)
		}
	}
}

func TestOptimisationsKeepVerdictsOnRecords(t *testing.T) {
	write := func(g *generator) string { return g.recordModelOf("3 but 4 R") }
	forRandomModels(t, write, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		want := firstLength(t, model, kodkod.Options{Overflow: overflow, Without: kodkod.AllOptimisations})
		if got := firstLength(t, model, kodkod.Options{Overflow: overflow}); got != want {
			t.Errorf("the first instance has %d states, and without optimisations %d", got, want)
		}
		return want
	})
}

// largePoolModel has a pool that is sorted by which of its atoms are referred to.
func (g *generator) largePoolModel() string {
	goal := g.pick("some A", "some b: B | b not in A.r", "some disj a, b: A | a.r = b.r", "A.r in S",
		"some b: S | one r.b")
	return fmt.Sprintf("sig A { r: %s B }\nsig B {}\nsig S in B {}\nfact { lone S }\nrun { %s } for 2 but %s B, 1 Int",
		g.pick("one", "lone"), goal, g.pick("5", "exactly 5"))
}

func TestLargePoolsAreThoseOfBruteForce(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(*firstSeed, 1))}
	for range 6 {
		text := g.largePoolModel()
		if agreesWithBruteForce(t, compile(t, text), rel.Wrap) == 0 {
			t.Errorf("there is no instance of\n%s", text)
		}
	}
}
