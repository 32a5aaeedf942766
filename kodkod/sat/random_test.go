package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
)

// tinyLimits makes every technique fire on tiny problems.
func tinyLimits() options {
	o := defaults
	o.pollInterval = 8
	o.stepMask = 15
	o.restartMargin = 1
	o.restartInterval = 1
	o.lubyUnit = 2
	o.firstMode = 3
	o.rephaseInterval = 2
	o.reduceInterval = 1
	o.coreGlue = 1
	o.simplifyInterval = 1
	o.simplifyDelay = 0
	o.vivifyShare = 1000
	o.probeShare = 30
	o.coldInterval = 2
	o.variablesPerCold = 1
	o.helperWait = 0
	o.roundTicks = 4
	return o
}

// backtracking is the reference: it tries both values of one variable after another.
func backtracking(clauses [][]Lit) bool {
	if len(clauses) == 0 {
		return true
	}
	shortest := slices.MinFunc(clauses, func(a, b []Lit) int { return len(a) - len(b) })
	if len(shortest) == 0 {
		return false
	}
	for _, choice := range []Lit{shortest[0], shortest[0].Not()} {
		rest := make([][]Lit, 0, len(clauses))
		for _, clause := range clauses {
			if slices.Contains(clause, choice) {
				continue
			}
			if slices.Contains(clause, choice.Not()) {
				clause = slices.DeleteFunc(slices.Clone(clause), func(l Lit) bool { return l == choice.Not() })
			}
			rest = append(rest, clause)
		}
		if backtracking(rest) {
			return true
		}
	}
	return false
}

// plainSearch is the reference for larger problems: a new solver that never simplifies or forgets.
func plainSearch(clauses [][]Lit) bool {
	o := defaults
	o.simplifyInterval = never
	o.reduceInterval = never
	o.coldInterval = never
	s := newSolver(o)
	for _, clause := range clauses {
		for _, l := range clause {
			for s.variables <= l.Var() {
				s.NewVar()
			}
		}
		s.Add(clause...)
	}
	satisfiable, _ := s.Solve(context.Background())
	return satisfiable
}

// A driver makes random calls on a solver, and checks each answer.
type driver struct {
	*rand.Rand
	t           *testing.T
	seed        uint64
	s           *solver
	reference   func(clauses [][]Lit) bool
	clauses     [][]Lit
	assumptions []Lit
}

func (d *driver) lits(n int) (lits []Lit) {
	for range n {
		lits = append(lits, Lit(d.IntN(2*d.s.variables)))
	}
	return lits
}

func (d *driver) add(clause ...Lit) {
	d.clauses = append(d.clauses, clause)
	argument := slices.Clone(clause)
	d.s.Add(argument...)
	if !slices.Equal(argument, clause) {
		d.t.Fatalf("seed %d: Add changed %v to %v", d.seed, clause, argument)
	}
	clear(argument) // which Add must not have kept
}

func (d *driver) addRandomClauses(n int) {
	for range n {
		size := []int{3, 3, 3, 3, 3, 3, 3, 4, 4, 5, 2}[d.IntN(11)]
		if d.IntN(200) == 0 {
			size = 1
		}
		d.add(d.lits(size)...)
	}
}

// addGate defines a new variable as a conjunction, at times in one direction only.
func (d *driver) addGate() {
	inputs := d.lits(1 + d.IntN(3))
	output := d.s.NewVar() ^ Lit(d.IntN(2))
	converse := []Lit{output}
	for _, l := range inputs {
		d.add(output.Not(), l)
		converse = append(converse, l.Not())
	}
	if d.IntN(4) > 0 {
		d.add(converse...)
	}
}

func (d *driver) withUnits(units []Lit) [][]Lit {
	return slices.AppendSeq(slices.Clone(d.clauses), slices.Chunk(units, 1))
}

// solve is at times interrupted first, and may then give up.
func (d *driver) solve() (satisfiable bool) {
	if d.IntN(3) == 0 {
		_, err := d.s.Solve(&pollLimit{d.t.Context(), d.IntN(60)}, d.assumptions...)
		if err != nil && d.IntN(2) == 0 {
			return false
		}
	}
	satisfiable, err := d.s.Solve(d.t.Context(), d.assumptions...)
	if err != nil {
		d.t.Fatal(err)
	}
	if !satisfiable {
		failed := d.s.Failed()
		stray := slices.ContainsFunc(failed, func(l Lit) bool { return !slices.Contains(d.assumptions, l) })
		if stray || d.reference(d.withUnits(failed)) {
			d.t.Fatalf("seed %d: %v is no failed part of %v", d.seed, failed, d.assumptions)
		}
		return false
	}
	required := d.withUnits(d.assumptions)
	if d.IntN(4) == 0 { // the model must outlast these
		if l := d.s.NewVar(); d.s.Value(l) || !d.s.Value(l.Not()) {
			d.t.Fatalf("seed %d: a new variable is not false", d.seed)
		}
		d.addRandomClauses(2)
	}
	for _, clause := range required {
		if !slices.ContainsFunc(clause, d.s.Value) {
			d.t.Fatalf("seed %d: the model breaks %v", d.seed, clause)
		}
	}
	for v := range d.s.variables {
		if d.s.Value(positive(v)) == d.s.Value(positive(v).Not()) {
			d.t.Fatalf("seed %d: variable %d agrees with its negation", d.seed, v)
		}
	}
	return true
}

func (d *driver) blockModel() {
	clause := d.lits(2 + d.IntN(12))
	for i, l := range clause {
		if d.s.Value(l) {
			clause[i] = l.Not()
		}
	}
	d.add(clause...)
}

// runCalls checks a random sequence of calls on a problem of about size variables.
func runCalls(t *testing.T, seed uint64, size int, reference func([][]Lit) bool) stats {
	o := tinyLimits()
	if seed%4 == 3 {
		o = defaults
	} else if seed%2 == 1 {
		o.strategy = helperStrategies[seed/4%uint64(len(helperStrategies))]
	}
	d := &driver{Rand: rand.New(rand.NewPCG(seed, 7)), t: t, seed: seed, s: newSolver(o), reference: reference}
	if seed%3 > 0 {
		d.s.helpers = 1 + int(seed%5/2)
	}
	inputs := size/4 + d.IntN(size)
	for range inputs {
		d.s.NewVar()
	}
	d.addRandomClauses(inputs * (25 + d.IntN(15)) / 10)
	for round := 0; round < 30 && !d.s.refuted; round++ {
		if d.IntN(2) == 0 {
			for range d.IntN(size / 4) {
				d.addGate()
			}
			d.addRandomClauses(d.IntN(size / 4))
		}
		if d.IntN(2) == 0 {
			d.assumptions = append(d.assumptions[:d.IntN(len(d.assumptions)+1)], d.lits(d.IntN(4))...)
		}
		if d.solve() {
			for range d.IntN(3) {
				d.blockModel()
			}
		} else if len(d.assumptions) > 0 && d.IntN(4) == 0 {
			d.add(d.assumptions[0].Not())
		}
	}
	d.assumptions = nil
	d.solve()
	return d.s.stats
}

func TestRandomCallsAgreeWithBacktracking(t *testing.T) {
	used := map[string]int{}
	for seed := range uint64(1500) {
		s := runCalls(t, seed, 24, backtracking)
		for technique, count := range map[string]int64{
			"reduction": s.reductions, "compaction": s.compactions, "elimination": s.eliminated,
			"restoration": s.restored, "subsumption": s.subsumed, "strengthening": s.strengthened,
			"vivification": s.vivified, "resumption": s.resumed, "gate": s.gatesFound, "probing": s.failedProbes,
			"sharing": s.imported, "a cold restart": s.coldRestarts,
		} {
			used[technique] += int(min(count, 1))
		}
	}
	for technique, sequences := range used {
		if sequences < 100 {
			t.Errorf("only %d sequences used %s", sequences, technique)
		}
	}
}

func TestLargerCallsAgreeWithPlainSearch(t *testing.T) {
	for seed := range uint64(40) {
		runCalls(t, seed, 200, plainSearch)
	}
}

func TestSameCallsTakeSameSteps(t *testing.T) {
	for seed := range uint64(8) {
		first := runCalls(t, seed, 100, plainSearch)
		second := runCalls(t, seed, 100, plainSearch)
		if first != second {
			t.Errorf("seed %d: %+v, and then %+v", seed, first, second)
		}
	}
}

func FuzzCalls(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) {
		runCalls(t, seed, 24, backtracking)
		runCalls(t, seed, 120, plainSearch)
	})
}
