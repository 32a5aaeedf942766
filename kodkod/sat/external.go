package sat

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"assay/kodkod/sat/internal/program"
)

// ErrUnknown is wrapped by the error of a Solve whose outside solver gave up, as at a limit of its own.
var ErrUnknown = errors.New("gave up without an answer")

// An external solver runs a program afresh for each Solve, with the assumptions as unit clauses.
type external struct {
	formula
	program program.Program
}

func (e *external) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	e.model = nil
	e.failed = nil
	answer, err := e.runProgram(ctx, assumptions)
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case err != nil:
		return false, fmt.Errorf("the solver %q failed: %w", e.program.Name, err)
	case answer.Verdict == program.Satisfiable:
		e.model = answer.Model
		return true, nil
	case answer.Verdict == program.Unsatisfiable:
		e.failed = slices.Clone(assumptions)
		return false, nil
	}
	return false, fmt.Errorf("the solver %q %w", e.program.Name, ErrUnknown)
}

// runProgram also checks the program's model.
func (e *external) runProgram(ctx context.Context, assumptions []Lit) (program.Answer, error) {
	permanent := len(e.clauses)
	defer func() { e.clauses = e.clauses[:permanent] }()
	for _, l := range assumptions {
		e.Add(l)
	}
	answer, err := e.program.Solve(ctx, program.Problem{Variables: e.variables, WriteDIMACS: e.WriteDIMACS})
	if answer.Verdict == program.Satisfiable {
		err = e.check(ctx, answer.Model)
	}
	return answer, err
}
