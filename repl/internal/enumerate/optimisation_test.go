package enumerate

import (
	"fmt"
	"testing"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// largerModel is beyond brute force, and large enough for every encoding to be used.
func (g *generator) largerModel() string {
	g.sets = []string{"A", "S"}
	g.relations = []string{"r", "s", "(^r)", "(^(r + s))"}
	return fmt.Sprintf("sig A { r: set A, s: lone A }\nsig S in A {}\nrun { %s and %s and all x, y: A | %s } for 5",
		g.formula(3), g.formula(3),
		g.fill(2, "x in y.$R implies $F", "x in $S or y in x.$R", "x -> y in $R and some y.$R or x = y"))
}

// selectingModel joins with atoms that the solver picks, so that it has multiplexers.
func (g *generator) selectingModel() string {
	g.sets = []string{"A", "S", "x", "y", "x", "y", "x.f", "y.s", "x.f.s", "y.(x.t)", "O.o", "(S & x.f)"}
	g.relations = []string{"r", "f", "s", "(f.s)", "(x.t)", "(f ++ x -> y)", "(x -> y)"}
	overAnAtom := g.fill(2, "no v: lone A | $S in v and some v.f & $S", "all v: lone A | v.s = $S implies $F", "no none")
	return fmt.Sprintf("sig A { r: set A, f: A, s: lone A, t: A -> lone A }\nsig S in A {}\none sig O { o: lone A }\n"+
		"run { some x: A, y: %s A | %s and %s and %s and %s } for 4",
		g.pick("one", "one", "lone"), g.formula(2), g.formula(2), overAnAtom,
		g.fill(2, "some x.r", "some x.$R & $S", "some (x + y).f", "x.f = $S", "y.f != $S", "some f.$R", "x in $S.f"))
}

// invariantModel checks something of the form that induction is for, on a system that takes some steps to go wrong.
func (g *generator) invariantModel() string {
	g.sets = []string{"A", "S", "T"}
	g.relations = []string{"(S -> T)"}
	step := func() string {
		return g.pick("S' = S", "S in S' and lone S' - S", "some a: A | S' = S + a", "S' = T", "S' in S") + " and " +
			g.pick("T' = T", "T' = S", "T' in S and lone T' - T", "T in T' and lone T' - T",
				"(T' = T or S = A and T' = A)")
	}
	invariant := g.pick("T != A", "T in S", "lone T", "no T", "S & T != A",
		g.formula(1), "not (T = A and "+g.formula(1)+")")
	g.temporal = true
	check := g.pick("always "+invariant, "all a: A | always (a in T implies "+invariant+")",
		g.formula(2)+" implies always "+invariant,
		"always (("+invariant+") or "+g.formula(2)+")")
	return fmt.Sprintf("sig A {}\nvar sig S, T in A {}\nfact { no S + T and always ((%s) or (%s)) and %s }\n"+
		"check { %s } for exactly 4 A, %s steps",
		step(), step(), g.pick("some A", "some A", g.formula(2)), check, g.pick("16", "16", "9..16"))
}

// firstLength is 0 if there is no instance. The interpreter has checked any that there is.
func firstLength(t *testing.T, model *core.Model, options kodkod.Options) int {
	t.Helper()
	found, err := start(t, model, options).Next(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if found == nil {
		return 0
	}
	return len(found.States)
}

func sameWithoutEachOptimisation(t *testing.T, model *core.Model, overflow rel.Overflow) int {
	want := firstLength(t, model, kodkod.Options{Overflow: overflow})
	for _, one := range kodkod.EachOptimisation() {
		if got := firstLength(t, model, kodkod.Options{Overflow: overflow, Without: one}); got != want {
			t.Errorf("without optimisation %b the first instance has %d states, and with it %d", one, got, want)
		}
	}
	return want
}

func TestOptimisationsKeepVerdicts(t *testing.T) {
	forRandomModels(t, (*generator).largerModel, sameWithoutEachOptimisation)
}

func TestOptimisationsKeepVerdictsOnSelections(t *testing.T) {
	forRandomModels(t, (*generator).selectingModel, sameWithoutEachOptimisation)
}

func TestOptimisationsKeepVerdictsOnInvariants(t *testing.T) {
	forRandomModels(t, (*generator).invariantModel, sameWithoutEachOptimisation)
}
