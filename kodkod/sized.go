package kodkod

import (
	"context"
	"math"
	"slices"

	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/refine"
	"assay/kodkod/internal/term"
	"assay/kodkod/internal/translate"
	"assay/kodkod/sat"
	"assay/lang/core"
)

// swapLimit is how many cells the constraint for a swap of two atoms looks at.
const swapLimit = 20

// A sizedSearch goes through the solutions at one size of a scope, with one live solver.
type sizedSearch struct {
	size    int            // its number among those of a growing scope
	bounds  *bounds.Bounds // those of the translator can be looser
	model   *core.Model
	command *core.Command
	options Options
	tr      *translate.Translator
	solver  sat.Solver
	refiner *refine.Refiner // solves with solver

	terms     []*term.Term
	unchecked []translate.Claim // taken from tr, and not yet given to refiner
	tightened bool              // the cells that simple facts decide are constants
	arguments []*translate.Stored
	row       []translate.Segment // for symmetry breaking
	learning  circuit.Lit         // guards what is learnt from duplicates; False until the second solution is asked for

	length  int                 // the shortest that may still have solutions
	lengths map[int]circuit.Lit // those translated so far
	latest  *Solution           // not yet blocked
	solved  bool                // there has been a solution
	proved  bool                // the proof has shown that there is none
	proof   *proof              // nil until one is sought
}

// newSearch lays out the atoms of a command whose scope has one size, and translates nothing yet.
// If retractable is set, facts may be left out later.
func newSearch(
	model *core.Model, command *core.Command, options Options, solver sat.Solver, retractable bool,
) (*sizedSearch, error) {
	b, problem := bounds.New(model, command)
	if problem != nil {
		return nil, problem
	}
	tr := translate.New(model, command, options.loosen(b, model, retractable), solver, translate.Options{
		Overflow:     options.Overflow.OrDefault(command.Wraps),
		Retractable:  retractable,
		Without:      options.without(),
		Recursion:    max(options.Recursion, 0),
		GuessCutoffs: options.guessCutoffs,
	})
	return &sizedSearch{
		bounds:  b,
		model:   model,
		command: command,
		options: options,
		tr:      tr,
		solver:  solver,
		refiner: newRefiner(tr, solver, options),
		length:  b.MinSteps,
		lengths: map[int]circuit.Lit{},
	}, nil
}

// start is newSearch, and then the translation.
func start(
	ctx context.Context, model *core.Model, command *core.Command, options Options, solver sat.Solver,
) (*sizedSearch, error) {
	s, err := newSearch(model, command, options, solver, false)
	if err != nil {
		return nil, err
	}
	if err := s.translate(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *sizedSearch) translate(ctx context.Context) error {
	return s.tr.Do(ctx, func() {
		s.terms = s.tr.Terms()
		s.tr.LayOutTables(s.terms)
		s.tr.Declare(s.terms)
		s.tighten()
		s.assertTerms()
	})
}

func (s *sizedSearch) tighten() {
	s.tr.Tighten(s.terms)
	s.tightened = true
}

func (s *sizedSearch) assertTerms() {
	tr := s.tr
	tr.LimitSizes()
	var pinned []translate.Segment
	// A steered search holds the static part of a trace fixed, and then needs every choice of witnesses.
	if s.options.KeepSymmetries || s.options.skips(term.PinnedWitnesses) || tr.Bounds.Temporal {
		s.assertEachTerm()
	} else {
		pinned = tr.WithPinnedWitnesses(s.assertEachTerm)
	}
	s.arguments = tr.Arguments()
	s.row = append(pinned, s.laidOutRow()...)
	// Breaking symmetry shortens a refutation, but makes a solution harder to find where one is expected.
	if !s.options.KeepSymmetries && s.command.Expect != core.ExpectInstance {
		tr.BreakSwaps(s.row, circuit.True, 1, swapLimit)
	}
}

func (s *sizedSearch) assertEachTerm() {
	order := slices.All(s.terms)
	// The declaration of a huge field takes seconds, while what makes a command too large tends to come later.
	if s.tr.HasHugeField() {
		order = slices.Backward(s.terms)
	}
	for _, t := range order {
		s.tr.Encoder.Assert(s.tr.Holds(t))
	}
}

// laidOutRow orders the cells for symmetry breaking. In a trace the static part
// comes first, so that a steered search can hold it fixed and lose nothing.
func (s *sizedSearch) laidOutRow() []translate.Segment {
	tr := s.tr
	row := tr.Segments(tr.Relations, false, 0)
	if tr.Bounds.Temporal {
		return append(row, tr.Segments(tr.Relations, true, 0)...)
	}
	sets := slices.IndexFunc(row, func(segment translate.Segment) bool { return segment.Arity > 1 })
	if sets < 0 {
		sets = len(row)
	}
	return slices.Insert(row, sets, slices.Concat(tr.WitnessSegments(), tr.UsedSegments())...)
}

// Next gives a solution that differs from all earlier ones, though it may be
// a renaming or an unrolling of one, or nil if there is none. Shorter traces come first.
func (s *sizedSearch) Next(ctx context.Context) (*Solution, error) {
	if s.latest != nil {
		if err := s.tr.Do(ctx, s.blockLatest); err != nil {
			return nil, err
		}
	}
	if s.solved || s.options.skips(term.Proofs) {
		return s.deepen(ctx, math.MaxInt)
	}
	if found, err := s.deepen(ctx, s.lengthsBeforeProof()); found != nil || err != nil || !s.allows(s.length) {
		return found, err
	}
	return s.deepenBesideProof(ctx)
}

// deepen tries each length up to longest.
func (s *sizedSearch) deepen(ctx context.Context, longest int) (*Solution, error) {
	for ; s.allows(s.length) && s.length <= longest; s.length++ {
		found, err := s.solve(ctx, s.length, s.learning)
		if found != nil || err != nil {
			s.latest = found
			s.solved = s.solved || found != nil
			return found, err
		}
		s.tr.Encoder.Assert(s.lengths[s.length].Not())
		if s.options.Cleared != nil && s.tr.Bounds.Temporal {
			s.options.Cleared(s.length)
		}
	}
	return nil, nil
}

// allows reports whether there may be solutions of a length.
func (s *sizedSearch) allows(length int) bool {
	return !s.proved && (s.tr.Bounds.MaxSteps == core.Unset || length <= s.tr.Bounds.MaxSteps)
}

func (s *sizedSearch) blockLatest() {
	s.startLearning()
	s.tr.Encoder.Clause(s.otherThan(s.latest)...)
	s.latest = nil
}

// otherThan is the clause that blocks solution and no other.
func (s *sizedSearch) otherThan(solution *Solution) []circuit.Lit {
	clause := []circuit.Lit{s.lengths[solution.length].Not()}
	for _, l := range solution.identity {
		clause = append(clause, l.Not())
	}
	return clause
}

// closed translates the traces of a length, if that is not done, and gives the literal that selects them.
func (s *sizedSearch) closed(ctx context.Context, length int) (circuit.Lit, error) {
	err := s.tr.Do(ctx, func() {
		if _, ok := s.lengths[length]; ok {
			return
		}
		if !s.tr.Bounds.Temporal {
			s.lengths[length] = circuit.True
		} else {
			s.lengths[length] = s.tr.Close(length)
		}
	})
	return s.lengths[length], err
}

// satisfiable solves at a length, assuming each of guards that is not constant.
func (s *sizedSearch) satisfiable(ctx context.Context, length int, guards ...circuit.Lit) (bool, error) {
	chosen, err := s.closed(ctx, length)
	if err != nil {
		return false, err
	}
	var assumptions []sat.Lit
	for _, guard := range append(guards, chosen) {
		if !guard.IsConstant() {
			assumptions = append(assumptions, s.tr.Encoder.Literal(guard))
		}
	}
	return s.solveRefining(ctx, assumptions)
}

func (s *sizedSearch) solve(ctx context.Context, length int, guard circuit.Lit) (found *Solution, err error) {
	ok, err := s.satisfiable(ctx, length, guard)
	if ok {
		err = s.tr.Do(ctx, func() { found = s.read(length) })
	}
	if err != nil {
		return nil, err
	}
	return found, nil
}
