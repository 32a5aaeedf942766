package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
)

// eager makes every technique fire on tiny problems.
func eager() options {
	o := defaults
	o.restartMargin, o.restartInterval, o.lubyUnit, o.firstMode, o.rephaseInterval = 1, 1, 2, 3, 2
	o.reduceInterval, o.coreGlue = 1, 1
	o.simplifyInterval, o.simplifyDelay, o.vivifyShare, o.probeShare = 1, 0, 1000, 30
	o.pollInterval = 8
	o.helperWait, o.roundTicks = 0, 4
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
	o.simplifyInterval, o.reduceInterval = 1<<40, 1<<40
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

// A player makes random calls on a solver, and checks each answer.
type player struct {
	*rand.Rand
	t           *testing.T
	seed        uint64
	s           *solver
	reference   func(clauses [][]Lit) bool
	clauses     [][]Lit
	assumptions []Lit
}

func (p *player) lits(n int) (lits []Lit) {
	for range n {
		lits = append(lits, Lit(p.IntN(2*p.s.variables)))
	}
	return lits
}

func (p *player) add(clause ...Lit) {
	p.clauses = append(p.clauses, clause)
	lent := slices.Clone(clause)
	if p.s.Add(lent...); !slices.Equal(lent, clause) {
		p.t.Fatalf("seed %d: Add changed %v to %v", p.seed, clause, lent)
	}
	clear(lent)
}

func (p *player) addRandomClauses(n int) {
	for range n {
		size := []int{3, 3, 3, 3, 3, 3, 3, 4, 4, 5, 2}[p.IntN(11)]
		if p.IntN(200) == 0 {
			size = 1
		}
		p.add(p.lits(size)...)
	}
}

// addGate defines a new variable as a conjunction, at times in one direction only.
func (p *player) addGate() {
	inputs := p.lits(1 + p.IntN(3))
	output := p.s.NewVar() ^ Lit(p.IntN(2))
	converse := []Lit{output}
	for _, l := range inputs {
		p.add(output.Not(), l)
		converse = append(converse, l.Not())
	}
	if p.IntN(4) > 0 {
		p.add(converse...)
	}
}

func (p *player) withUnits(units []Lit) [][]Lit {
	return slices.AppendSeq(slices.Clone(p.clauses), slices.Chunk(units, 1))
}

// solve is at times interrupted first, and may then give up.
func (p *player) solve() (satisfiable bool) {
	if p.IntN(3) == 0 {
		if _, err := p.s.Solve(&impatient{p.t.Context(), p.IntN(60)}, p.assumptions...); err != nil && p.IntN(2) == 0 {
			return false
		}
	}
	satisfiable, err := p.s.Solve(p.t.Context(), p.assumptions...)
	if err != nil {
		p.t.Fatal(err)
	}
	if failed := p.s.Failed(); !satisfiable {
		stray := slices.ContainsFunc(failed, func(l Lit) bool { return !slices.Contains(p.assumptions, l) })
		if stray || p.reference(p.withUnits(failed)) {
			p.t.Fatalf("seed %d: %v is no failed part of %v", p.seed, failed, p.assumptions)
		}
		return false
	}
	required := p.withUnits(p.assumptions)
	if p.IntN(4) == 0 { // the model must outlast these
		if l := p.s.NewVar(); p.s.Value(l) || !p.s.Value(l.Not()) {
			p.t.Fatalf("seed %d: a new variable is not false", p.seed)
		}
		p.addRandomClauses(2)
	}
	for _, clause := range required {
		if !slices.ContainsFunc(clause, p.s.Value) {
			p.t.Fatalf("seed %d: the model breaks %v", p.seed, clause)
		}
	}
	for v := range p.s.variables {
		if p.s.Value(positive(v)) == p.s.Value(positive(v).Not()) {
			p.t.Fatalf("seed %d: variable %d agrees with its negation", p.seed, v)
		}
	}
	return true
}

func (p *player) blockModel() {
	clause := p.lits(2 + p.IntN(12))
	for i, l := range clause {
		if p.s.Value(l) {
			clause[i] = l.Not()
		}
	}
	p.add(clause...)
}

func play(t *testing.T, seed uint64, size int, reference func([][]Lit) bool) stats {
	o := eager()
	if seed%4 == 3 {
		o = defaults
	}
	p := &player{Rand: rand.New(rand.NewPCG(seed, 7)), t: t, seed: seed, s: newSolver(o), reference: reference}
	if seed%5 == 4 {
		p.s.detachedSize = 0
	}
	p.s.paired = seed%3 == 2
	inputs := size/4 + p.IntN(size)
	for range inputs {
		p.s.NewVar()
	}
	p.addRandomClauses(inputs * (25 + p.IntN(15)) / 10)
	for round := 0; round < 30 && !p.s.refuted; round++ {
		if p.IntN(2) == 0 {
			for range p.IntN(size / 4) {
				p.addGate()
			}
			p.addRandomClauses(p.IntN(size / 4))
		}
		if p.IntN(2) == 0 {
			p.assumptions = append(p.assumptions[:p.IntN(len(p.assumptions)+1)], p.lits(p.IntN(4))...)
		}
		if p.solve() {
			for range p.IntN(3) {
				p.blockModel()
			}
		} else if len(p.assumptions) > 0 && p.IntN(4) == 0 {
			p.add(p.assumptions[0].Not())
		}
	}
	p.assumptions = nil
	p.solve()
	return p.s.stats
}

func TestRandomCallsAgreeWithBacktracking(t *testing.T) {
	used := map[string]int{}
	for seed := range uint64(1500) {
		s := play(t, seed, 24, backtracking)
		for technique, count := range map[string]int64{
			"reduction": s.reductions, "compaction": s.compactions, "elimination": s.eliminated,
			"restoration": s.restored, "subsumption": s.subsumed, "strengthening": s.strengthened,
			"vivification": s.vivified, "resumption": s.resumed, "gate": s.gatesFound, "probing": s.failedProbes,
			"sharing": s.imported,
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
		play(t, seed, 200, plainSearch)
	}
}

func TestSameCallsTakeSameSteps(t *testing.T) {
	for seed := range uint64(8) {
		if first, second := play(t, seed, 100, plainSearch), play(t, seed, 100, plainSearch); first != second {
			t.Errorf("seed %d: %+v, and then %+v", seed, first, second)
		}
	}
}

func FuzzCalls(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) {
		play(t, seed, 24, backtracking)
		play(t, seed, 120, plainSearch)
	})
}
