package enumerate

import (
	"fmt"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// recursiveDefinitions gives a predicate p and a function f, which end if r and s have no cycle.
func (g *generator) recursiveDefinitions() string {
	predicate := g.pick(
		"no x or (x in S and p[x.r])",
		"p[x.r] and x not in S or no x",
		"x in S implies no x.r else (p[x.r] iff p[x.s])",
		"all y: x.(r + s) | y != x and (y in S or not p[y])",
		"some y: x.r + x.s | y in S or p[y] and x not in S",
		"one { y: x.^r | p[y] }",
		"no x or some y: x | y in S and p[x - y]",
		"no x or some f[x.r] and x in S",
		"no x or let next = p[x.s] | x in S implies next else not next",
	)
	function := g.pick(
		"no x implies none else x & S + f[x.r]",
		"no x implies S else f[x.r] - f[x.s] + x",
		"{ y: x.r + x.s | y in S or some f[y] }",
		"(no x or p[x.r]) implies x else f[x.s]",
		"no x.r implies x else f[f[x.r] & x.^r]",
	)
	number := g.pick(
		"no x implies 0 else plus[1, n[x.r]]",
		"no x implies 0 else plus[n[x.r], minus[n[x.s], 1]]",
		"plus[#(x & S), sum y: x.r | n[y]]",
		"#{ y: x.r + x.s | n[y] = 0 }",
		"down[#x.^r, x]",
	)
	return fmt.Sprintf(`
		pred p[x: set A] { %s }
		fun f[x: set A]: set A { %s }
		fun n[x: set A]: Int { %s }
		fun down[i: Int, x: set A]: Int { i =< 0 implies #(x & S) else minus[down[minus[i, 1], x.r], 1] }`,
		predicate, function, number)
}

func (g *generator) recursiveGoal() string {
	claim := func() string {
		text := g.pick("p[a]", "p[a.s]", "a in f[a]", "f[a] = a.r",
			"lone f[a.r]",
			"n[a] = 1", "n[a] < n[a.r]", "p[f[a]]")
		return g.pick("", "not ") + text
	}
	return fmt.Sprintf("%s a: A | %s %s %s", g.pick("all", "some", "one"), claim(), g.pick("and", "or", "iff"), claim())
}

// structuralModel recurses down fields that have no cycle.
func (g *generator) structuralModel() string {
	return fmt.Sprintf(`
		sig A { r, s: lone A }
		sig S in A {}
		fact { no iden & ^(r + s) }
		%s
		run { some A and %s } for 2 but 2 Int`, g.recursiveDefinitions(), g.recursiveGoal())
}

// cyclicModel may recurse without end.
func (g *generator) cyclicModel() string {
	return strings.Replace(g.structuralModel(), "no iden & ^(r + s)", g.pick("some A", "some r & iden"), 1)
}

// recursiveTraceModel recurses through time, or has arguments that change with it.
func (g *generator) recursiveTraceModel() string {
	predicate := g.pick(
		"some x or after p[x]",
		"x != x' or p[x']",
		"no x or some y: x | after y in S and p[x - y]",
		"once some x and all y: x | p[x - y]",
		"x = A or (x in x' and after p[x + S])",
	)
	goal := g.pick("p[S]", "always p[S]", "p[A - S] and not p[S]", "eventually not p[S]", "all a: A | after p[a & S]")
	return fmt.Sprintf("sig A {}\nvar sig S in A {}\npred p[x: set A] { %s }\nrun { %s } for 2 but 2 Int, 2 steps",
		predicate, goal)
}

func TestRecursionIsUnrolledFarEnough(t *testing.T) {
	forRandomModels(t, (*generator).structuralModel, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		count := agreesWithBruteForce(t, model, overflow)
		if count == 0 {
			warning := start(t, model, kodkod.Options{Overflow: overflow}).CutoffWarning(t.Context())
			if warning != nil {
				t.Errorf("the recursion always ends, but: %v", warning)
			}
		}
		return count
	})
}

// cutoffIsSafe checks that no instance is false, and that no "no instance" is false without a warning.
func cutoffIsSafe(t *testing.T, model *core.Model, overflow rel.Overflow) int {
	want := bruteForce(t, model, overflow)
	for _, depth := range []int{1, 0} {
		e := start(t, model, kodkod.Options{Overflow: overflow, Recursion: depth})
		got := everyInstance(t, e)
		for _, found := range got {
			if want[formOf(t, model, found.Instance)] == nil {
				t.Fatalf("depth %d gives an instance that brute force lacks", depth)
			}
		}
		if len(got) == 0 && len(want) > 0 && e.CutoffWarning(t.Context()) == nil {
			t.Fatalf("depth %d misses all %d instances, and gives no warning", depth, len(want))
		}
	}
	return len(want)
}

func TestNoAnswerDependsOnTheCutoff(t *testing.T) {
	forRandomModels(t, (*generator).cyclicModel, cutoffIsSafe)
}

func TestNoTraceDependsOnTheCutoff(t *testing.T) {
	forRandomModels(t, (*generator).recursiveTraceModel, cutoffIsSafe)
}

func TestRecursiveVerdicts(t *testing.T) {
	const definitions = `
		sig N { left, right: lone N }
		pred tree { no iden & ^(left + right) and no left & right and all n: N | lone (left + right).n }
		fun size[n: lone N]: Int { no n implies 0 else plus[1, plus[size[n.left], size[n.right]]] }
		pred finite[n: lone N] { no n or (finite[n.left] and finite[n.right]) }
		fun fib[i: Int]: Int { i < 2 implies i else plus[fib[minus[i, 1]], fib[minus[i, 2]]] }
		pred even[i: Int] { i = 0 or odd[minus[i, 1]] }
		pred odd[i: Int] { i != 0 and even[minus[i, 1]] }
		fun length[s: seq N]: Int { no s implies 0 else plus[1, length[s.rest]] }
		fun spread[s: set N]: set N { no s implies none else s + spread[s.~left] + spread[s.~right] }
		`
	for _, c := range []struct {
		command string
		depth   int
		want    string
	}{
		{"check { tree implies all n: N | size[n] = #n.*(left + right) } for 4", 0, "none"},
		{"check { all n: N | size[n] != 0 } for 2", 0, "cut off"},
		{"run { some n: N | N in n.*left and finite[n] } for exactly 16 N", 0, "found"},
		{"run { some n: N | tree and no right and size[n] = 4 } for 4", 3, "cut off"},
		{"run { some n: N | tree and no right and size[n] = 4 } for 4", 4, "found"},
		{"run { some n: N | no N and size[n] = 4 }", 1, "none"},
		{"run { some i: Int | fib[i] = 21 } for 0 but 6 Int", 0, "found"},
		{"check { fib[10] = 55 } for 0 but 7 Int", 0, "none"},
		{"check { all i: Int | i >= 0 implies (even[i] iff rem[i, 2] = 0) }", 0, "none"},
		{"check { all s: seq N | length[s] = #s }", 0, "none"},
		{"run { some n: N | tree and #spread[n] = 3 } for 20 but exactly 3 N", 0, "found"},
		{"pred ends[n: lone N] { no n or ends[n.left] } run ends", 0, "found"},
	} {
		t.Run(c.command, func(t *testing.T) {
			e := start(t, compile(t, definitions+c.command), kodkod.Options{Recursion: c.depth})
			found, err := e.Next(t.Context())
			got := "none"
			switch {
			case err != nil:
				got = err.Error()
			case found != nil:
				got = "found"
			case e.CutoffWarning(t.Context()) != nil:
				got = "cut off"
			}
			if got != c.want {
				t.Errorf("%s at depth %d: got %s, want %s", c.command, c.depth, got, c.want)
			}
		})
	}
}
