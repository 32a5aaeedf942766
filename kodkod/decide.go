package kodkod

import (
	"context"
	"slices"

	"assay/eval/rel"
	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/translate"
	"assay/lang/core"
	"assay/lang/source"
)

// Decide gives the value of a formula on a given instance of model. It is for quantifiers
// over more sets than an interpreter could try. Its error is that of ctx or of the solver, or a *source.Diagnostic.
func Decide(ctx context.Context, model *core.Model, question rel.Question, options Options) (rel.Answer, error) {
	quantifier := question.Formula
	for quantifier.Op == core.OpLet {
		quantifier = quantifier.Args[1]
	}
	d := decision{model: model, Question: question, options: options}
	// The value that needs only a witness is tried first.
	first := quantifier.Op == core.OpForSome
	for _, value := range []bool{first, !first} {
		s, found, err := d.solve(ctx, value)
		if err != nil {
			return rel.Answer{}, err
		}
		switch {
		case found:
			return rel.Answer{Holds: value, Bindings: d.hints(s)[quantifier]}, nil
		case s.tr.Cutoff != nil && value != first:
			warning := cutoffWarning(s.tr.Cutoff)
			return rel.Answer{}, warning.Span.Error(warning.Code, warning.Message)
		case quantifier.Op == core.OpForOne: // it has a witness if it is true, too
		case s.tr.Cutoff == nil && !s.tr.MayOverflow:
			return rel.Answer{Holds: !value}, nil
		}
	}
	return rel.Answer{Undefined: true}, nil
}

// A decision is the work on one Question.
type decision struct {
	rel.Question
	model   *core.Model
	options Options
	atoms   []int // of the universe, for those of the instance
}

// solve reports whether the formula surely has the value.
func (d *decision) solve(ctx context.Context, value bool) (s *sizedSearch, found bool, err error) {
	b, atoms, ok := bounds.OfInstance(d.model, d.Instance)
	if !ok {
		return nil, false, d.Formula.Span.Error(source.Limit, "the signatures of this instance overlap")
	}
	d.atoms = atoms
	goal := d.Formula
	if !value {
		goal = &core.Expr{Op: core.OpNot, Args: []*core.Expr{goal}}
	}
	for range d.Time {
		goal = &core.Expr{Op: core.OpAfter, Args: []*core.Expr{goal}}
	}
	model := &core.Model{Sigs: d.model.Sigs, Fields: d.model.Fields}
	command := &core.Command{Goal: goal, Span: d.Formula.Span}
	solver := d.options.newSolver()
	tr := translate.New(model, command, b, solver, translate.Options{
		Overflow:    d.Overflow,
		Retractable: true, // the instance need not meet the declarations
		Without:     d.options.without(),
		Recursion:   max(d.options.Recursion, 0),
	})
	s = &sizedSearch{tr: tr, solver: solver, refiner: newRefiner(tr, solver, d.options), lengths: map[int]circuit.Lit{}}
	err = tr.Do(ctx, func() {
		tr.DeclareFixed(d.Instance, atoms)
		tr.Encoder.Assert(tr.Holds(tr.Terms()[0]))
		tr.Encoder.Assert(tr.LoopsTo(d.Instance.Loop))
	})
	if err == nil {
		found, err = s.satisfiable(ctx, len(d.Instance.States))
	}
	return s, found, err
}

// hints gives the witnesses in the latest solution of s.
func (d *decision) hints(s *sizedSearch) map[*core.Expr][][]rel.TupleSet {
	b := s.tr.Bounds
	r := reader{
		Solution: &Solution{Instance: &rel.Instance{}},
		command:  &core.Command{},
		tr:       s.tr,
		answer:   s.tr.Encoder.Model(s.solver),
		atoms:    slices.Repeat([]rel.Atom{absent}, b.Size()),
	}
	for i, atom := range d.atoms {
		r.atoms[atom] = rel.Atom(i)
	}
	r.nameIntegers()
	r.readWitnesses()
	return r.Instance.Hints
}
