package sat

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"assay/kodkod/internal/grow"
)

// A formula is what back ends other than the built-in one keep of the calls, and of the latest answer.
type formula struct {
	variables int
	clauses   clauseList
	model     bitModel
	failed    []Lit
}

// A bitModel has the value of each variable. Those past its end are false.
type bitModel []bool

func (m bitModel) holds(l Lit) bool { return (l.Var() < len(m) && m[l.Var()]) != l.Negated() }

func (f *formula) NewVar() Lit {
	f.variables++
	return positive(f.variables - 1)
}

func (f *formula) Add(clause ...Lit) {
	f.clauses = append(append(grow.Room(f.clauses, len(clause)+1), clause...), noLit)
}

func (f *formula) Value(l Lit) bool { return f.model.holds(l) }

func (f *formula) Failed() []Lit { return f.failed }

// An external solver runs a program afresh for each Solve, with the assumptions as unit clauses.
type external struct {
	formula
	program program
}

func (e *external) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	e.model, e.failed = nil, nil
	permanent := len(e.clauses)
	for _, l := range assumptions {
		e.Add(l)
	}
	found, err := e.ask(ctx)
	e.clauses = e.clauses[:permanent]
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case err != nil:
		return false, fmt.Errorf("the solver %q failed: %w", e.program.name, err)
	case found.verdict == satisfiableVerdict:
		e.model = found.model
		return true, nil
	}
	e.failed = slices.Clone(assumptions)
	return false, nil
}

func (e *external) ask(ctx context.Context) (answer, error) {
	file, err := os.CreateTemp("", "assay-*.cnf")
	if err != nil {
		return answer{}, err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(e.WriteDIMACS(ctx, file), file.Close()); err != nil {
		return answer{}, err
	}
	found, err := e.program.run(ctx, file.Name(), e.variables)
	if err == nil && found.verdict == satisfiableVerdict {
		err = e.check(ctx, found.model)
	}
	return found, err
}

// clausesPerPoll is how many clauses are gone through between looks at the context.
const clausesPerPoll = 1 << 12

func (f *formula) check(ctx context.Context, model bitModel) error {
	number := 0
	for clause := range f.clauses.all() {
		if number++; number%clausesPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !slices.ContainsFunc(clause, model.holds) {
			return fmt.Errorf("its model breaks clause %d", number)
		}
	}
	return nil
}
