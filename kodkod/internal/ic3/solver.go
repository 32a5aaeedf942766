package ic3

import (
	"cmp"
	"context"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
	"assay/kodkod/sat"
)

// maxRetired is how many temporary clauses and lemmas a solver takes before it is replaced by a clean one.
const maxRetired = 4000

// A frameSolver holds one step of the system, and the lemmas of all frames, each under the literal of its frame.
// One solver for them all shares what it learns about the step, which in a relational model is most of the work.
type frameSolver struct {
	sat.Solver
	steps *transition.Steps

	first     sat.Lit   // the step is the first of the path
	levels    []sat.Lit // each switches on the lemmas of a frame, and implies the next
	now, next []sat.Lit // by literal
	target    sat.Lit
	notFirst  []bool // by literal: no initial state has it
	retired   int
	buffer    []sat.Lit
}

// prepareSolver makes sure that there is a solver, and that it is not clogged.
func (e *engine) prepareSolver(ctx context.Context) error {
	if e.solver != nil && e.solver.retired < maxRetired {
		return nil
	}
	system := e.system
	s := &frameSolver{Solver: sat.New()}
	s.steps = transition.NewSteps(system, s.Solver)
	s.first = s.steps.Implying(e.lifter.first)
	s.steps.AssertIf(e.lifter.first, system.Initial)
	s.target = s.steps.Implying(e.target)
	initial := system.InitialValues()
	for l := range literal(2 * len(system.Latches)) {
		s.now = append(s.now, s.steps.Implying(l.now(system)))
		s.next = append(s.next, s.steps.Implying(l.next(system)))
		s.notFirst = append(s.notFirst, initial[l.now(system).Not()])
	}
	if err := s.steps.Flush(ctx); err != nil {
		return err
	}
	for _, l := range slices.Concat(e.frames...) {
		s.exclude(l.cube, l.level)
	}
	s.retired = 0
	e.solver = s
	e.worked(int64(system.Size()))
	return nil
}

func (s *frameSolver) level(k int) sat.Lit {
	for len(s.levels) <= k {
		s.levels = append(s.levels, s.NewVar())
		if last := len(s.levels) - 1; last > 0 {
			s.Add(s.levels[last-1].Not(), s.levels[last])
		}
	}
	return s.levels[k]
}

// exclude adds the clause of a lemma.
func (s *frameSolver) exclude(c cube, level int) {
	s.excludeIf(s.level(level), c)
	s.retired++
}

func (s *frameSolver) excludeIf(guard sat.Lit, c cube) {
	clause := append(s.buffer[:0], guard.Not())
	for _, l := range c {
		clause = append(clause, s.now[l].Not())
	}
	if !slices.ContainsFunc(c, func(l literal) bool { return s.notFirst[l] }) {
		clause = append(clause, s.first)
	}
	s.Add(clause...)
	s.buffer = clause
}

// foundFirstStep reports whether the step found last starts from an initial state.
func (s *frameSolver) foundFirstStep() bool { return s.Value(s.first) }

// holds reports whether l holds before the step found last.
func (s *frameSolver) holds(l literal) bool { return s.Value(s.now[l]) }

// solve looks for a step from a frame.
func (e *engine) solve(ctx context.Context, level int, conditions []sat.Lit) (bool, error) {
	s := e.solver
	assumptions := []sat.Lit{s.first, s.level(e.lastFrame()).Not()}
	if level > 0 {
		assumptions = []sat.Lit{s.level(level), s.level(level - 1).Not()}
	}
	before := sat.Effort(s.Solver)
	possible, err := s.Solve(ctx, append(assumptions, conditions...)...)
	if err == nil {
		e.worked(sat.Effort(s.Solver) - before)
	}
	return possible, err
}

func (e *engine) meetsTarget(ctx context.Context, level int) (bool, error) {
	if err := e.prepareSolver(ctx); err != nil {
		return false, err
	}
	return e.solve(ctx, level, []sat.Lit{e.solver.target})
}

// isUnreachable reports whether no step leads into c from the frame before level.
// If so, core is a part of c for which the same holds. If not, the solver has such a step.
func (e *engine) isUnreachable(ctx context.Context, c cube, level int) (core cube, holds bool, err error) {
	if err := e.prepareSolver(ctx); err != nil {
		return nil, false, err
	}
	return e.refuteEntry(ctx, c, level, nil)
}

// isInductive is like isUnreachable for the steps that start outside c.
func (e *engine) isInductive(ctx context.Context, c cube, level int) (core cube, holds bool, err error) {
	if level == 1 {
		return e.isUnreachable(ctx, c, level)
	}
	if err := e.prepareSolver(ctx); err != nil {
		return nil, false, err
	}
	s := e.solver
	outside := s.NewVar()
	s.excludeIf(outside, c)
	core, holds, err = e.refuteEntry(ctx, c, level, []sat.Lit{outside})
	s.Add(outside.Not())
	s.retired++
	return core, holds, err
}

func (e *engine) refuteEntry(ctx context.Context, c cube, level int, conditions []sat.Lit) (cube, bool, error) {
	s := e.solver
	order := e.byActivity(c)
	for _, l := range slices.Backward(order) { // the core tends to be among the first
		conditions = append(conditions, s.next[l])
	}
	possible, err := e.solve(ctx, level-1, conditions)
	if possible || err != nil {
		return nil, false, err
	}
	failed := s.Failed()
	return c.filter(func(l literal) bool { return slices.Contains(failed, s.next[l]) }), true, nil
}

// byActivity lists the literals of c, first those that lemmas have had the least use for.
func (e *engine) byActivity(c cube) []literal {
	order := slices.Clone(c)
	slices.SortStableFunc(order, func(a, b literal) int {
		return cmp.Compare(e.activity[a.latch()], e.activity[b.latch()])
	})
	return order
}

func (e *engine) inNextState(c cube) []circuit.Lit {
	lits := make([]circuit.Lit, len(c))
	for i, l := range c {
		lits[i] = l.next(e.system)
	}
	return lits
}
