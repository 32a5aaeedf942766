package enumerate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// overSets writes a quantifier over sets or relations, with a body that uses its variable.
func (g *generator) overSets(depth int) string {
	sets := g.sets
	relations := g.relations
	g.setQuantifiers--
	defer func() {
		g.sets = sets
		g.relations = relations
		g.setQuantifiers++
	}()
	g.variables++
	v := fmt.Sprint("s", g.variables)
	small := func() string { return g.pick("A", "A", "(A & "+g.set(1)+")", "(A - "+g.set(0)+")") }
	var declaration, guard string
	if g.chance(30) {
		arrow := g.pick(" -> ", " -> ", " -> one ", " lone -> ", " one -> one ", " some -> lone ")
		declaration = v + ": " + small() + arrow + small()
		guard = g.fill(1, v+" in $R", "$R in "+v, v+" = ~"+v, "no "+v+" & $R", "some "+v)
		g.relations = append(slices.Clone(relations), v, v)
	} else {
		multiplicity := g.pick("set ", "set ", "some ", "lone ")
		declaration = v + ": " + multiplicity + small()
		if !g.temporal && g.setQuantifiers == 0 && g.chance(25) { // a bound that can be undefined, and is then large
			declaration = v + ": " + multiplicity + "Int[plus[#A, 1]]"
		}
		guard = g.fill(2, v+" in $S", "$S + $S in "+v, "no $S & "+v, v+" = $S", "#"+v+" < $N", v+".$R in "+v)
		g.sets = append(slices.Clone(sets), v, v, v)
		if g.chance(25) {
			second := v + "b"
			declaration = g.pick(declaration+", "+second+": "+g.pick("set ", "", "lone ")+v,
				"disj "+second+", "+declaration)
			g.sets = append(g.sets, second, second)
		}
	}
	if g.chance(60) {
		declaration += " when " + guard
	}
	quantifier := g.pick("all", "all", "some", "some", "no", "lone", "one")
	return fmt.Sprintf("(%s %s | %s)", quantifier, declaration, g.formula(depth-1))
}

func (g *generator) modelOverSets() string {
	g.setQuantifiers = 3
	g.use("r", "A", "S")
	goal := g.overSets(4)
	switch g.IntN(6) {
	case 0:
		goal = g.formula(1) + " iff " + goal
	case 1:
		name, body := g.bound(func() string { return g.overSets(3) })
		goal = fmt.Sprintf(g.pick("#{%s: A | %s} = 1", "S = {%s: A | %s}", "all %s: A | %s"), name, body)
	case 2:
		goal = "not " + goal
	}
	return fmt.Sprintf("sig A { r: %s A }\nsig S in A {}\nrun { %s } for 2 but 2 Int", g.pick("set", "lone"), goal)
}

func (g *generator) tracesOverSets() string {
	g.setQuantifiers = 2
	return g.temporalModel()
}

// agreesOverSets also tries two halves of the optimisations, since these small quantifiers
// are refined only with one of them off, and the others bear on how.
func agreesOverSets(t *testing.T, model *core.Model, overflow rel.Overflow) int {
	random := rand.New(rand.NewPCG(uint64(model.Commands[0].Span.End), 1))
	var halves [2]kodkod.Optimisations
	for _, optimisation := range kodkod.EachOptimisation() {
		halves[random.IntN(2)] |= optimisation
	}
	want := bruteForce(t, model, overflow)
	for _, options := range []kodkod.Options{{}, {Without: halves[0]}, {Without: halves[1], KeepSymmetries: true}} {
		options.Overflow = overflow
		expectEachOnce(t, model, everyInstance(t, start(t, model, options)), want)
	}
	return len(want)
}

func TestQuantifiersOverSetsAgreeWithBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).modelOverSets, agreesOverSets)
}

func TestQuantifiersOverSetsInTracesAgreeWithBruteForce(t *testing.T) {
	forRandomModels(t, (*generator).tracesOverSets, agreesOverSets)
}

func TestTheFinderDecidesFormulasAsTheInterpreterDoes(t *testing.T) {
	write := func(g *generator) string {
		atoms := 2 + g.IntN(2) // with three, the interpreter prunes at every depth of its search
		g.setQuantifiers = map[int]int{2: 3, 3: 1}[atoms]
		g.temporal = true
		g.use("r", "A", "S")
		return fmt.Sprintf(`sig A { var r: set A }
			var sig S in A {}
			pred p { %s }
			run { some S and not lone r and r != r' } for exactly %d A, 2 Int, 3 steps`, g.overSets(4), atoms)
	}
	forRandomModels(t, write, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		formula := model.Funcs[0].Body
		for formula.Op == core.OpAnd || formula.Op == core.OpNot {
			formula = formula.Args[0]
		}
		explorer := start(t, model, kodkod.Options{})
		for time := range 4 {
			found, err := explorer.Next(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			want, err := eval.Evaluate(t.Context(), formula, found.Instance, time, overflow)
			if err != nil {
				t.Fatal(err)
			}
			question := rel.Question{Formula: formula, Instance: found.Instance, Time: time, Overflow: overflow}
			options := kodkod.Options{Without: kodkod.AllOptimisations * kodkod.Optimisations(time%2)}
			got, err := kodkod.Decide(t.Context(), model, question, options)
			if err != nil || got.Holds != want.Holds || got.Undefined != want.Undefined {
				t.Fatalf("at time %d the finder has %+v, %v, and the interpreter %+v", time, got, err, want)
			}
		}
		return 1
	})
}

// cliqueModel asks for a largest clique of a random graph in which each edge has even odds.
func cliqueModel(nodes int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var names, edges []string
	for i := range nodes {
		names = append(names, fmt.Sprint("N", i))
		for j := range i {
			if random.IntN(2) == 0 {
				edges = append(edges, fmt.Sprintf("N%d->N%d", i, j))
			}
		}
	}
	return fmt.Sprintf(`abstract sig N { e: set N }
		one sig %s extends N {}
		fact { let half = %s | e = half + ~half }
		pred clique[s: set N] { all disj a, b: s | a in b.e }
		pred largest[s: set N] { clique[s] and no t: set N | clique[t] and #t > #s }
		run largest for 7 Int`, strings.Join(names, ", "), strings.Join(edges, " + "))
}

// cliqueNumber finds the size of a largest clique among candidates by plain backtracking.
func cliqueNumber(edges map[[2]rel.Atom]bool, candidates []rel.Atom) int {
	most := 0
	for i, node := range candidates {
		isApart := func(other rel.Atom) bool { return !edges[[2]rel.Atom{node, other}] }
		most = max(most, 1+cliqueNumber(edges, slices.DeleteFunc(slices.Clone(candidates[:i]), isApart)))
	}
	return most
}

func findLargestClique(ctx context.Context, t testing.TB, text string) {
	model := compile(t, text)
	explorer, err := Start(ctx, model, model.Commands[0], kodkod.Options{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := explorer.Next(ctx)
	if found == nil {
		t.Fatal("no clique was found: ", err)
	}
	edges := map[[2]rel.Atom]bool{}
	for edge := range found.States[0].Fields[model.Fields[0]].All() {
		edges[[2]rel.Atom(edge)] = true
	}
	nodes := slices.Concat(slices.Collect(found.States[0].Sigs[model.Fields[0].Owner].All())...)
	if got, want := found.Witnesses[0].Tuples.Len(), cliqueNumber(edges, nodes); got != want {
		t.Errorf("the clique has %d nodes, and the largest %d", got, want)
	}
}

func TestLargestClique(t *testing.T) { findLargestClique(t.Context(), t, cliqueModel(16)) }

// The time covers loading, solving, and the interpreter's check.
func BenchmarkLargestClique(b *testing.B) {
	text := cliqueModel(50)
	for b.Loop() {
		findLargestClique(b.Context(), b, text)
	}
}
