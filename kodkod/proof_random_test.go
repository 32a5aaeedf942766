package kodkod

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/ic3"
	"assay/kodkod/internal/transition"
	"assay/lang/core"
)

var (
	firstSystem = flag.Uint64("system", 0, "the seed of the first random system")
	systems     = flag.Uint64("systems", 200, "how many random systems to try")
)

// maxElementary keeps the tableau small.
const maxElementary = 7

type systemGenerator struct{ *rand.Rand }

func (g systemGenerator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g systemGenerator) stateFormula() string {
	return g.pick("no S", "some T", "S = A", "T = A", "S = T", "S in T", "C in S", "C in T", "one S", "lone T",
		"S & T = A", "T != A - C", "#S > #T", "#S >= 0", "plus[#S, #T] = 1", "no S + T")
}

// counting adds one to the number whose bits are S and T, so that its traces are long.
const counting = "S' = (C in S implies A - S else S + C) and " +
	"T' = (S != A implies T else C in T implies A - T else T + C)"

// transition may leave states with no successor.
func (g systemGenerator) transition() string {
	var events []string
	for range 1 + g.IntN(3) {
		guard := g.pick("some A", "some A", g.stateFormula(), "not "+g.stateFormula())
		onS := g.pick("S' = S", "S' = T", "S' = A - S", "(some a: A | S' = S + a)", "S' = S - C", "#S' = plus[#S, 1]")
		onT := g.pick("T' = T", "T' = T", "T' = S", "T' = T + S", "T' in T", "(one a: A | T' = T + a)")
		effect := onS + " and " + onT
		events = append(events, guard+" and "+g.pick(effect, effect, counting, "S' = S and T' = T"))
	}
	return "(" + strings.Join(events, ") or (") + ")"
}

func (g systemGenerator) formula(depth int, bound bool) *ltl {
	if depth == 0 {
		action := g.pick("S' = S", "T in T'", "some S' - T", "#T' > #T")
		ofAtom := g.stateFormula()
		if bound {
			ofAtom = g.pick("x in S", "x in T", "x in S' - S", "x = C", "x in S - T")
		}
		return apply(g.pick(g.stateFormula(), action, ofAtom, ofAtom))
	}
	switch kind := g.IntN(10); {
	case kind < 4:
		op := g.pick("always", "always", "eventually", "eventually", "after", "before", "once", "historically", "not")
		return apply(op, g.formula(depth-1, bound))
	case kind < 6 && !bound:
		return apply(g.pick("all x: A |", "some x: A |"), g.formula(depth, true))
	}
	op := g.pick("and", "or", "implies", "implies", "iff", "until", "releases", "since", "triggered")
	return apply(op, g.formula(depth-1, bound), g.formula(g.IntN(depth), bound))
}

func (g systemGenerator) fairness() *ltl {
	recurs := func(bound bool) *ltl { return apply("always", apply("eventually", g.formula(0, bound))) }
	switch g.IntN(4) {
	case 0:
		return apply("all x: A |", recurs(true))
	case 1:
		return apply("implies", apply("eventually", apply("always", g.formula(0, false))), recurs(false))
	case 2:
		return apply("implies", recurs(false), recurs(false))
	}
	return recurs(false)
}

func (g systemGenerator) assertion() *ltl {
	response := apply("implies", g.formula(0, true), apply("eventually", g.formula(0, true)))
	property := []*ltl{
		apply("always", g.formula(0, false)),
		apply("always", g.formula(2, false)),
		apply("eventually", apply("always", g.formula(0, false))),
		apply("all x: A |", apply("always", response)),
		g.formula(3, false),
	}[g.IntN(5)]
	if g.IntN(3) == 0 {
		return apply("implies", g.fairness(), property)
	}
	return property
}

// randomSystem gives a model, and whether its check has a counterexample.
func randomSystem(t *testing.T, seed uint64, overflow rel.Overflow) (text string, hasTrace bool) {
	g := systemGenerator{rand.New(rand.NewPCG(seed, 0))}
	for {
		fact := apply(g.pick("no S + T", "no S + T", "no T", g.stateFormula()))
		if g.IntN(4) == 0 {
			fact = apply("and", fact, g.formula(2, false))
		}
		assertion := g.assertion()
		next := g.transition()
		reference := &tableau{t: t, overflow: overflow}
		goal := reference.compile(apply("and", fact, apply("not", assertion)), true, 0)
		if len(reference.operands) <= maxElementary {
			text = fmt.Sprintf("%sfact { %s and always (%s) }\ncheck { %s } for %s, 1.. steps",
				vocabulary, fact, next, assertion, vocabularyScope)
			return text, reference.hasTrace(reference.atomic(next, 0), goal)
		}
	}
}

func TestProofsAgreeWithExplicitStateSearch(t *testing.T) {
	var proved, refuted, deep int
	for seed := *firstSystem; seed < *firstSystem+*systems; seed++ {
		options := Options{Overflow: []rel.Overflow{rel.Forbid, rel.Wrap}[seed%2], KeepSymmetries: seed%3 == 0}
		text, want := randomSystem(t, seed, options.Overflow)
		model := compile(t, text)
		tuning := ic3.Options{NoLifting: seed%5 == 0, NoSymmetry: seed%7 == 0, FirstTurn: int64(seed % 4)}
		if got := proves(t, model, options, tuning, want); got == want {
			t.Fatalf("system %d: proved is %v for\n%s", seed, got, text)
		}
		if got := exportedOutputIsReachable(t, model, options); got != want {
			t.Fatalf("system %d: the AIGER output can be true: %v, for\n%s", seed, got, text)
		}
		found, err := first(t, model, model.Commands[0], options.Overflow)
		switch {
		case err != nil || (found != nil) != want:
			t.Fatalf("system %d: a counterexample: %v, error: %v, for\n%s", seed, found != nil, err, text)
		case found == nil:
			proved++
		case len(found.Instance.States) > core.DefaultSteps:
			deep++
		default:
			refuted++
		}
	}
	if *systems >= 200 && (proved < 20 || refuted < 20 || deep == 0) {
		t.Errorf("the systems are lopsided: %d proved, %d short counterexamples, %d deep ones", proved, refuted, deep)
	}
}

// proves asks the prover directly, since in a search a counterexample could come first and hide a false proof.
// It gives up after a few rounds if it is expected to fail.
func proves(t *testing.T, model *core.Model, options Options, tuning ic3.Options, hopeless bool) bool {
	t.Helper()
	if hopeless {
		tuning.MaxRounds = 5
	}
	verdict, err := ic3.NewProver(systemOf(t, model, model.Commands[0], options), tuning).Prove(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return verdict == ic3.NoTrace
}

func exportedOutputIsReachable(t *testing.T, model *core.Model, options Options) bool {
	t.Helper()
	file, err := AIGER(t.Context(), model, model.Commands[0], options)
	if err != nil {
		t.Fatal(err)
	}
	verdict, err := ic3.NewProver(readAIGER(t, file), ic3.Options{MaxRounds: 1}).Prove(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return verdict != ic3.NoTrace
}

// readAIGER gives a system that is Settled where the output of the file is true.
func readAIGER(t *testing.T, file []byte) *transition.System {
	t.Helper()
	in := bufio.NewReader(bytes.NewReader(file))
	var variables, inputs, latches, gates int
	_, err := fmt.Fscanf(in, "aig %d %d %d 1 %d\n", &variables, &inputs, &latches, &gates)
	if err != nil || variables != inputs+latches+gates {
		t.Fatalf("bad header: %v", err)
	}
	lines := make([]uint64, latches+1)
	for i := range lines {
		if _, err := fmt.Fscanln(in, &lines[i]); err != nil {
			t.Fatal(err)
		}
	}
	s := &transition.System{Circuit: circuit.New()}
	nodes := []circuit.Lit{circuit.False}
	for range inputs + latches {
		nodes = append(nodes, s.Input())
	}
	lit := func(number uint64) circuit.Lit { return nodes[number/2].Xor(number%2 == 1) }
	below := func(number uint64) uint64 {
		difference, err := binary.ReadUvarint(in)
		if err != nil {
			t.Fatal(err)
		}
		return number - difference
	}
	for range gates {
		a := below(uint64(2 * len(nodes)))
		nodes = append(nodes, s.And(lit(a), lit(below(a))))
	}
	s.Initial = circuit.True
	for i, now := range nodes[1+inputs:][:latches] {
		s.Latches = append(s.Latches, transition.Latch{Now: now, Next: lit(lines[i])})
		s.Initial = s.And(s.Initial, now.Not())
	}
	s.Invariant = circuit.True
	s.Step = circuit.True
	s.Enabled = circuit.True
	s.Settled = lit(lines[latches])
	return s
}
